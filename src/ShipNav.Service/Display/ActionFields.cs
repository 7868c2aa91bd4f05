using System.Text.Json;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>An action that cannot be taken, with the reason in the operator's words.</summary>
internal sealed class RefusedActionException(string message) : Exception(message);

/// <summary>The members of an action's body, each as text.</summary>
internal sealed class ActionFields
{
    private readonly Dictionary<string, string> fields = [];

    public ActionFields(JsonElement body)
    {
        if (body.ValueKind != JsonValueKind.Object) throw new RefusedActionException("An action is a JSON object.");
        try
        {
            foreach (JsonProperty member in body.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null))
            {
                if (member.Value.ValueKind is not (JsonValueKind.String or JsonValueKind.Number)
                    || !fields.TryAdd(member.Name, $"{member.Value}"))
                {
                    throw new RefusedActionException($"{Spelling.Quote(member.Name)} must be given once, as text or a number.");
                }
            }
        }
        catch (InvalidOperationException)
        {
            throw new RefusedActionException("The body is not valid UTF-8.");
        }
    }

    public string? this[string name] => fields.GetValueOrDefault(name);

    public string Required(string name) => this[name] ?? throw new RefusedActionException($"'{name}' is missing.");

    /// <summary>Refuses other members: misspelt, one could turn the acknowledgement of one alarm into that of all.</summary>
    public ActionFields Allow(params string[] names) => fields.Keys.Except([.. names, "action"]).FirstOrDefault() is string stray
        ? throw new RefusedActionException($"This action takes {string.Join(", ", names)}; not {Spelling.Quote(stray)}.")
        : this;
}

using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Navigation.Configuration;

/// <summary>Turns <c>--input [NAME=]ADDRESS</c> into inputs. Those with no name are called input, input2 and so on.</summary>
internal static class InputArguments
{
    public static List<InputSettings> Add(
        IEnumerable<InputSettings> configured, IEnumerable<string> sourceNames, IEnumerable<string> arguments)
    {
        List<InputSettings> inputs = [.. configured];
        var given = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string? name, Endpoint endpoint) in arguments.Select(Parse).OrderBy(input => input.Name is null))
        {
            string chosen = name is null
                ? Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? "input" : $"input{count}").First(free => IndexOf(free) < 0)
                : sourceNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;
            if (!given.Add(chosen)) throw endpoint.Error($"{chosen} is given twice.");

            if (IndexOf(chosen) is >= 0 and int index) inputs[index] = inputs[index] with { Endpoint = endpoint };
            else inputs.Add(new(chosen, endpoint, InputSettings.DefaultSilence));
            if (inputs.Count > Settings.MostSources) throw endpoint.Error($"there can be at most {Settings.MostSources} inputs.");
        }

        return inputs;

        int IndexOf(string name) => inputs.FindIndex(input => input.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static (string? Name, Endpoint Endpoint) Parse(string argument)
    {
        // The = of "?baud=4800" comes after the scheme's colon; that of a name comes before it.
        string origin = $"--input {Spelling.Quote(argument)}";
        int mark = argument.AsSpan().IndexOfAny("=:?");
        string? name = mark >= 0 && argument[mark] == '=' ? argument[..mark] : null;
        if (name is not null && SourceReader.NameProblem(name, hasInput: true) is { } badName)
            throw CommandException.Usage($"{origin}: {badName}");

        return FeedAddress.TryParse(name is null ? argument : argument[(mark + 1)..], out FeedAddress? address, out string? problem)
            ? (name, new(address, origin))
            : throw CommandException.Usage($"{origin}: this is not an address. {problem}");
    }
}

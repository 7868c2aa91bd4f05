using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Navigation.Configuration;

/// <summary>
/// One key of the configuration, present or not. Reading it gives null if it is absent, and an error that locates it if it is wrong.
/// </summary>
internal sealed class Section
{
    private readonly IConfiguration configuration;
    private readonly JsonOutline outline;
    private readonly Section? parent;
    private readonly string path;

    private Section(IConfiguration configuration, JsonOutline outline, Section? parent, string key)
    {
        (this.configuration, this.outline, this.parent, Key) = (configuration, outline, parent, key);
        path = parent is { path.Length: > 0 } ? $"{parent.path}:{key}" : key;
    }

    public string Key { get; }

    /// <summary>Whether the key is written at all, even as null.</summary>
    public bool IsWritten => outline[path] is not null;

    public bool HasValue => Kind != JsonTokenType.Null;

    public bool IsFlag => Kind is JsonTokenType.True or JsonTokenType.False;

    public bool IsBlank => !HasValue || (Kind == JsonTokenType.String && string.IsNullOrWhiteSpace(configuration[path]));

    /// <summary>The file, the line and the key, as a message starts.</summary>
    public string Origin => $"{outline.FileName}{(Line is { } line ? $", line {line}" : "")}: {Spelling.Printable(path)}";

    private JsonTokenType Kind => outline[path]?.Kind ?? JsonTokenType.Null;

    private int? Line => path.Length == 0 ? null : outline[path]?.Line ?? parent?.Line;

    public Section this[string key] => new(configuration, outline, this, key);

    public static Section Parse(string fileName, string text)
    {
        JsonOutline outline = JsonOutline.Read(fileName, text);
        using var stream = new MemoryStream(outline.Utf8);
        return new(new ConfigurationBuilder().AddJsonStream(stream).Build(), outline, null, "");
    }

    public CommandException Error(string cause) => CommandException.Usage($"{Origin}: {cause}");

    /// <summary>This key, which must be there.</summary>
    public Section Required() => HasValue ? this : throw Error("this key is missing.");

    /// <summary>This object, which may hold only these keys.</summary>
    public Section WithKeys(params string[] known)
    {
        if (Members().FirstOrDefault(member => !known.Contains(member.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
            throw unknown.Error($"there is no such key.{Suggestion.For(unknown.Key, known)} The keys here are {string.Join(", ", known)}.");
        return this;
    }

    /// <summary>The members of an object, in the order written.</summary>
    public IReadOnlyList<Section> Members(int most = int.MaxValue) =>
        Kind is JsonTokenType.StartObject or JsonTokenType.Null ? Children(most) : throw Error("this must be an object, in { }.");

    /// <summary>The items of a list. A lone value is a list of one.</summary>
    public IReadOnlyList<Section> Items(int most) => Kind == JsonTokenType.StartArray ? Children(most) : IsBlank ? [] : [this];

    public string? Text()
    {
        if (!HasValue) return null;
        if (Kind is not (JsonTokenType.String or JsonTokenType.Number)) throw Error("this must be text, in quotes.");

        string text = configuration[path]!.Trim();
        return text.Length == 0 ? throw Error("this is empty. Give a value, or leave the key out.")
            : text.Any(char.IsControl) ? throw Error($@"{Spelling.Quote(text)} holds a control character. Write each \ as \\.")
            : text;
    }

    /// <summary>Text in which spaces and control characters count, as in a pattern.</summary>
    public string? ExactText() => Kind == JsonTokenType.String ? configuration[path] : Text();

    public string? Choice(params string[] choices) => Text() is not { } text ? null
        : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"{Spelling.Quote(text)} is not one of {string.Join(", ", choices)}.");

    public bool? Flag() =>
        !HasValue ? null : bool.TryParse(configuration[path], out bool flag) ? flag : throw Error("this must be true or false.");

    public double? Number(double least, double most)
    {
        if (!HasValue) return null;
        if (Kind is not (JsonTokenType.String or JsonTokenType.Number)) throw Error("this must be a number.");

        string text = configuration[path]!;
        if (!double.TryParse(Spelling.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            throw Error($"{Spelling.Quote(text)} is not a number. Write it like 12.5, with a point and no unit.");
        return value >= least && value <= most
            ? value
            : throw Error(FormattableString.Invariant($"{Spelling.Quote(text)} must be from {(decimal)least} to {(decimal)most}."));
    }

    public double RequiredNumber(double least, double most) => Number(least, most) ?? throw Error("this key is missing.");

    public Endpoint? Address(ConfigurationFiles files)
    {
        if (Text() is not { } text) return null;
        if (!FeedAddress.TryParse(text, out FeedAddress? address, out string? problem))
            throw Error($"{Spelling.Quote(text)} is not an address. {problem}");
        return new(address is UnixAddress unix ? new UnixAddress(files.Resolve(unix.Path)) : address, Origin);
    }

    private Section[] Children(int most)
    {
        List<string> keys = outline[path]?.Children ?? [];
        return keys.Count <= most
            ? [.. keys.Select(key => this[key])]
            : throw Error($"there are {keys.Count} here, and the limit is {most}.");
    }
}

using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Telegrams;

/// <summary>Fixed-width range and bearing telegrams that look alike but mean different things, so that the user must name one.</summary>
internal static class TelegramPresets
{
    // A range of zero means no reply, and then the bearing is void too.
    private const string HasRange = "^0*[1-9][0-9]* ";

    private static readonly Dictionary<string, TelegramOptions[]> Presets = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Ascii17"] = SeventeenColumns("1", "REL"),
        ["Artemis"] = SeventeenColumns("(?<mark>[0-9A-Za-z])", "AZI"),
        ["ArtemisRelative"] = SeventeenColumns("(?<mark>[0-9A-Za-z])", "REL"),
        ["Nautronix"] =
        [
            new() { Pattern = "^(?<mark>[0-9]{2})[0-9]{5}(?<value>[0-9]{5})$", Kind = "SLR", Scale = 0.1 },
            new() { Line = "^.{7}0*[1-9]", Pattern = "^(?<mark>[0-9]{2})(?<value>[0-9]{5})[0-9]{5}$", Kind = "REL", Scale = 0.01 },
        ],
    };

    public static IEnumerable<string> Names => Presets.Keys;

    /// <summary>The preset's rule for the range, then that for the bearing.</summary>
    public static TelegramOptions[]? Find(string name) => Presets.GetValueOrDefault(name);

    private static TelegramOptions[] SeventeenColumns(string lastColumn, string bearingKind) =>
    [
        new() { Pattern = $"^(?<value>[0-9]{{6}}) [0-9]{{6}} {lastColumn}$", Kind = "SLR", Scale = 0.1 },
        new() { Line = HasRange, Pattern = $"^[0-9]{{6}} (?<value>[0-9]{{6}}) {lastColumn}$", Kind = bearingKind, Scale = 0.001 },
    ];
}

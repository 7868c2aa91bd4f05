using System.Text;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Configuration;

/// <summary>Reads the entries under <c>Sources</c>.</summary>
internal static class SourceReader
{
    private const string Reserved = @"$*,!\^~:=";

    /// <summary>
    /// Why a source cannot have this name, which must stand in the journal's TAG blocks and in NAME= arguments; null if it can.
    /// </summary>
    public static string? NameProblem(string name, bool hasInput) =>
        name.Length is 0 or > 32 || Encoding.UTF8.GetByteCount(name) > 64 || name != Spelling.Printable(name).Trim()
            || name.Any(Reserved.Contains)
            ? $"a source's name has 1 to 32 printable characters, none of {Reserved} and no space at either end."
        : hasInput && name.Contains('/')
            ? "a name with a slash stands for one talker or TAG of another source, so it has no input of its own."
        : null;

    public static SourceSettings Read(Section source, MarkList marks)
    {
        source.WithKeys("Input", "SilenceSeconds", "Offset", "Sigma", "Mark", "Telegrams");
        if (NameProblem(source.Key, source["Input"].HasValue) is { } problem) throw source.Error(problem);

        return new()
        {
            Offset = Offset(source["Offset"].WithKeys("Forward", "Starboard", "Up")),
            Sigma = SigmaSettings.Read(source["Sigma"]),
            Mark = source["Mark"].HasValue ? marks.Find(source["Mark"]) : null,
            Telegrams = [.. source["Telegrams"].Items(16).Select(Telegram)],
        };
    }

    public static List<InputSettings> ReadInputs(Section sources, ConfigurationFiles files)
    {
        List<InputSettings> inputs = [];
        foreach (Section source in sources.Members())
        {
            TimeSpan silence = source["SilenceSeconds"].Number(1, 86400) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : InputSettings.DefaultSilence;
            if (source["Input"].Address(files) is { } endpoint) inputs.Add(new(source.Key, endpoint, silence));
        }

        return inputs;
    }

    private static ShipOffset? Offset(Section offset)
    {
        return offset.Members().Any(part => part.HasValue) ? new(Part("Forward"), Part("Starboard"), Part("Up")) : null;

        double Part(string key) => offset[key].Number(-1000, 1000) ?? 0;
    }

    private static TelegramOptions Telegram(Section telegram)
    {
        telegram.WithKeys("Preset", "Pattern", "Line", "Kind", "Scale", "Offset", "Mark", "SecondMark", "Missing", "RepeatLanes");
        var options = new TelegramOptions
        {
            Preset = telegram["Preset"].Text(),
            Pattern = telegram["Pattern"].ExactText(),
            Line = telegram["Line"].ExactText(),
            Kind = telegram["Kind"].Text(),
            Scale = telegram["Scale"].Number(-1e9, 1e9) ?? 1,
            Offset = telegram["Offset"].Number(-1e9, 1e9) ?? 0,
            Mark = telegram["Mark"].Text(),
            SecondMark = telegram["SecondMark"].Text(),
            Missing = telegram["Missing"].Number(-1e15, 1e15),
            RepeatLanes = telegram["RepeatLanes"].Number(1, 1e9),
        };
        return TelegramPattern.TryCreate(options, out _, out string error)
            ? options
            : throw telegram.Error($"{Spelling.Printable(error).TrimEnd('.')}.");
    }
}

using ShipNav.Filter.Acoustics;
using static System.FormattableString;

namespace ShipNav.Navigation.Tables;

/// <summary>Reads a sound-speed profile as a spreadsheet or an instrument wrote it.</summary>
internal static class ProfileTable
{
    public const int LargestBytes = 32 << 20;

    /// <summary>A cast with more samples is averaged into layers: that keeps its travel times, and tracing costs by the layer.</summary>
    private const int MostSamples = 120;

    private const double DeepestMetres = 12_500;

    public static Column Depth { get; } = Column.Optional("depth", "z", "dep", "depths", "water depth", "depSM", "depFM", "height", "up");

    public static Column Pressure { get; } = Column.Optional("pressure", "pres", "press", "pressure dbar", "dbar", "prDM", "prSM");

    public static Column Speed { get; } = Column.Required(
        "speed", "sound speed", "speed of sound", "velocity", "sound velocity", "sound vel", "vel", "sv", "svel", "ss", "sos", "c", "v",
        "svCM", "svDM", "svWM", "calculated sound velocity");

    /// <param name="name">The file's name, for messages.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="warn">Is told what had to be assumed.</param>
    /// <param name="isRecorded">Whether it comes from a journal.</param>
    /// <exception cref="CommandException">The content is no profile.</exception>
    public static SoundSpeedProfile Parse(string name, byte[] content, Action<string>? warn = null, bool isRecorded = false)
    {
        string text = TextFile.Decode(name, content).Text;
        List<Sample> read = HasHeader(name, text) ? FromTable(name, content, warn, isRecorded) : InstrumentCast.Read(name, text);

        // A probe in air reads about 340 m/s or nothing, and instruments flag a bad scan with a negative number or with nines.
        List<Sample> wet = read.FindAll(s => s.Speed is not (<= 0 or (> 300 and < 360) or (>= 9999 and < 10_000) or 99_999));
        if (wet.Count == 0) throw CommandException.NoResult($"{name} has no row with a depth and a speed of sound in water.");
        if (wet.Count < read.Count)
            warn?.Invoke($"{name}: {read.Count - wet.Count} samples were empty, in air or flagged as bad, and were left out.");
        foreach (Sample sample in wet)
        {
            if (!IsWaterSpeed(sample.Speed))
                throw Refusal(
                    name, sample, Invariant($"{sample.Speed} m/s is no speed of sound in water. Put any other unit in the heading."));
            if (Math.Abs(sample.Depth) > DeepestMetres) throw Refusal(name, sample, Invariant($"no sea is {sample.Depth} m deep."));
        }

        double sign = wet.Sum(s => s.Depth) < 0 ? -1 : 1;
        List<Sample> samples = Average(wet.Select(s => s with { Depth = sign * s.Depth }), s => Math.Round(s.Depth, 3));
        if (samples.Count > MostSamples) samples = InLayers(samples);
        return new([.. samples.Select(s => s.Depth)], [.. samples.Select(s => s.Speed)]);
    }

    public static bool IsWaterSpeed(double metresPerSecond) => metresPerSecond is >= 1300 and <= 1900;

    /// <summary>Saunders's formula at 45° of latitude, which is within 0.3% anywhere.</summary>
    public static double DepthOfPressure(double decibars) => decibars * (0.991455 - (2.21e-6 * Math.Abs(decibars)));

    private static CommandException Refusal(string name, Sample sample, string cause) =>
        CommandException.NoResult($"{name}, line {sample.Line}: {cause}");

    private static bool HasHeader(string name, string text)
    {
        try
        {
            return TableHeader.Find(name, text, [Depth, Pressure, Speed]).Headings.Count > 1;
        }
        catch (CommandException)
        {
            return false;
        }
    }

    private static List<Sample> FromTable(string name, byte[] content, Action<string>? warn, bool isRecorded)
    {
        Table table = Table.Parse(name, content, Depth, Pressure, Speed);
        table.IgnoresUnknownUnits = isRecorded;
        bool hasDepth = table.Has(Depth);
        foreach (string warning in table.Warnings) warn?.Invoke(warning);

        return [.. table.Rows.Select(row => row.OptionalText(Speed) is null or "NaN" or "nan" or "NA" ? new(row.Line, 0, 0) : Read(row))];

        Sample Read(TableRow row) =>
            new(row.Line, hasDepth ? row.Metres(Depth) : DepthOfPressure(row.Number(Pressure, Quantity.Pressure)),
                row.Number(Speed, Quantity.Speed));
    }

    // Layers are even in the square root of depth, so they are thinnest near the surface, where the water changes most.
    private static List<Sample> InLayers(List<Sample> samples)
    {
        (double top, double span) = (samples[0].Depth, samples[^1].Depth - samples[0].Depth);
        List<Sample> layers = Average(samples[1..^1], s => Math.Floor((MostSamples - 2) * Math.Sqrt((s.Depth - top) / span)));
        return [samples[0], .. layers, samples[^1]];
    }

    private static List<Sample> Average(IEnumerable<Sample> samples, Func<Sample, double> layer) =>
    [
        .. samples.GroupBy(layer).OrderBy(group => group.Key)
            .Select(group => new Sample(group.First().Line, group.Average(s => s.Depth), group.Average(s => s.Speed))),
    ];

    /// <summary>One row of a cast, in metres and metres a second.</summary>
    internal sealed record Sample(int Line, double Depth, double Speed);
}

using System.Text;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Readings;

/// <summary>The unit in which instruments state a line of position. A reading has radians for degrees, and the others as stated.</summary>
internal enum LineUnit
{
    Metres,

    /// <summary>A direction or an angle, which is wrapped to lie from 0 up to 2π.</summary>
    Degrees,

    Seconds,

    MetresPerSecond,
}

/// <summary>Describes one <see cref="LineKind"/>. A new kind needs a row here, and nothing else in this project.</summary>
/// <param name="Code">Its name in PSNLP and in telegram patterns.</param>
/// <param name="Kind">The kind.</param>
/// <param name="Unit">The unit of the stated value and sigma.</param>
/// <param name="Least">The least possible value, in that unit. Where it is above zero, a zero means no reading.</param>
/// <param name="Most">The greatest possible value.</param>
internal sealed record LineCode(string Code, LineKind Kind, LineUnit Unit, double Least, double Most)
{
    private const double ShortestRangeMetres = 0.001; // Instruments send zero for "no reply".
    private const double LongestRangeMetres = 20_000_000;

    public static readonly LineCode[] All =
    [
        new("RNG", LineKind.Range, LineUnit.Metres, ShortestRangeMetres, LongestRangeMetres),
        new("SLR", LineKind.SlantRange, LineUnit.Metres, ShortestRangeMetres, LongestRangeMetres),
        new("BRG", LineKind.GyroBearing, LineUnit.Degrees, -360, 360) { MayBeByEye = true },
        new("REL", LineKind.RelativeBearing, LineUnit.Degrees, -360, 360) { MayBeByEye = true },
        new("TRU", LineKind.TrueBearing, LineUnit.Degrees, -360, 360) { MayBeByEye = true },
        new("HBC", LineKind.HandBearing, LineUnit.Degrees, -360, 360) { MayBeByEye = true },
        new("AZI", LineKind.ShoreAzimuth, LineUnit.Degrees, -360, 360) { MayBeByEye = true },
        new("ANG", LineKind.Angle, LineUnit.Degrees, -360, 360) { HasSecondMark = true, MayBeByEye = true },
        new("SXT", LineKind.InclinedAngle, LineUnit.Degrees, -360, 360) { HasSecondMark = true, MayBeByEye = true },
        new("RDF", LineKind.RangeDifference, LineUnit.Metres, -LongestRangeMetres, LongestRangeMetres) { HasSecondMark = true },
        new("TWT", LineKind.TwoWayTime, LineUnit.Seconds, 1e-6, 600),
        new("TDF", LineKind.TravelTimeDifference, LineUnit.Seconds, -300, 300) { HasSecondMark = true },
        new("DOP", LineKind.RangeRate, LineUnit.MetresPerSecond, -50, 50),
        new("ALT", LineKind.Altitude, LineUnit.Degrees, -2, 91) { MayBeByEye = true, HasLimb = true },
    ];

    private static readonly LineCode[] ByKind = [.. Enum.GetValues<LineKind>().Select(kind => All.Single(row => row.Kind == kind))];

    public bool HasSecondMark { get; init; }

    /// <summary>Whether the second mark's field, which may then be empty, names the limb of a body.</summary>
    public bool HasLimb { get; init; }

    /// <summary>Whether a person may take it with a hand instrument, and type it in minutes later.</summary>
    public bool MayBeByEye { get; init; }

    public bool IsAngle => Unit == LineUnit.Degrees;

    public static LineCode Of(LineKind kind) => ByKind[(int)kind];

    public static LineCode? Find(ReadOnlySpan<byte> code)
    {
        foreach (LineCode candidate in All)
        {
            if (Ascii.EqualsIgnoreCase(code, candidate.Code)) return candidate;
        }

        return null;
    }

    /// <summary>Checks a reading whose value and sigma are still in their stated unit, and gives it to the sink.</summary>
    public Outcome Give(in LineReading stated, IReadingSink sink)
    {
        if (stated.Value == 0 && Least > 0) return Refusal.NoData;
        if (!(stated.Value >= Least && stated.Value <= Most) || stated.Sigma < 0 || stated.Sigma > Most) return Refusal.OutOfRange;
        if (HasSecondMark && (stated.SecondMark.IsEmpty || stated.SecondMark.SequenceEqual(stated.Mark))) return Refusal.BadField;

        sink.OnLine(stated with
        {
            Kind = Kind,
            SecondMark = HasSecondMark || HasLimb ? stated.SecondMark : default,
            Value = IsAngle ? Units.Wrap(stated.Value * Units.Degree) : stated.Value,
            Sigma = stated.Sigma > 0 ? stated.Sigma * (IsAngle ? Units.Degree : 1) : null,
        });
        return Outcome.Decoded;
    }
}

using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>All that Navigation, the surveys and the display know of one kind of line of position. A new kind is one row here.</summary>
/// <param name="Kind">The kind, as the decoder gives it.</param>
/// <param name="SigmaKey">The key under a source's <c>Sigma</c> that states its noise.</param>
/// <param name="NewModel">
/// Makes the navigator's model of it; null for an altitude and a range rate, which have readers of their own.
/// </param>
internal sealed record LineDescriptor(LineKind Kind, SigmaKey SigmaKey, Func<LineSetup, LineOfPosition>? NewModel)
{
    private const double RoughRangeMetres = 15;
    private const double RoughBearingRadians = 0.8 * Math.PI / 180;

    public static IReadOnlyList<LineDescriptor> All { get; } =
    [
        new(LineKind.Range, SigmaKey.Range, line => new RangeModel(line.Source, line.Mark, slant: false, line.Sigma))
        {
            RoughSigma = RoughRangeMetres, Figure = LineFigure.Distance, Typed = new("range", "RNG"),
        },
        new(LineKind.SlantRange, SigmaKey.Range, line => new RangeModel(line.Source, line.Mark, slant: true, line.Sigma))
        {
            RoughSigma = RoughRangeMetres, Figure = LineFigure.SlantDistance,
        },
        new(LineKind.GyroBearing, SigmaKey.Bearing, line => new BearingModel(line.Source, line.Mark, fromBow: false, line.Sigma))
        {
            RoughSigma = RoughBearingRadians, Figure = LineFigure.Bearing, MayBeByEye = true, Typed = new("bearing", "BRG", 360),
        },
        new(LineKind.RelativeBearing, SigmaKey.Bearing, line => new BearingModel(line.Source, line.Mark, fromBow: true, line.Sigma))
        {
            RoughSigma = RoughBearingRadians, Figure = LineFigure.BearingFromBow, MayBeByEye = true,
            Typed = new("relative-bearing", "REL", 360),
        },
        new(LineKind.TrueBearing, SigmaKey.Bearing, line => new TrueBearingModel(line.Source, line.Mark, byHand: false, line.Sigma))
        {
            MayBeByEye = true, Typed = new("true-bearing", "TRU", 360),
        },
        new(LineKind.HandBearing, SigmaKey.Bearing, line => new TrueBearingModel(line.Source, line.Mark, byHand: true, line.Sigma))
        {
            MayBeByEye = true, Typed = new("magnetic-bearing", "HBC", 360),
        },
        new(LineKind.ShoreAzimuth, SigmaKey.Azimuth, line => new ShoreAzimuthModel(line.Source, line.Mark, line.Sigma))
        {
            Figure = LineFigure.BearingFromMark, MayBeByEye = true,
        },
        new(LineKind.Angle, SigmaKey.Angle, line => new AngleModel(line.Source, line.Mark, line.Second!, inclined: false, line.Sigma))
        {
            HasSecondMark = true, Figure = LineFigure.Angle, MayBeByEye = true, Typed = new("angle", "ANG", 180),
        },
        new(LineKind.InclinedAngle, SigmaKey.Angle, line => new AngleModel(line.Source, line.Mark, line.Second!, true, line.Sigma))
        {
            HasSecondMark = true, Figure = LineFigure.InclinedAngle, MayBeByEye = true, Typed = new("inclined-angle", "SXT", 180),
        },
        new(LineKind.RangeDifference, SigmaKey.Range, line => new RangeDifferenceModel(line.Source, line.Mark, line.Second!, line.Sigma))
        {
            HasSecondMark = true, Figure = LineFigure.DistanceDifference,
        },
        new(LineKind.TwoWayTime, SigmaKey.TravelTime, line => new TwoWayTimeModel(line.Source, line.Mark, line.Profile, line.Sigma)),
        new(LineKind.TravelTimeDifference, SigmaKey.TravelTime, line =>
            new TravelTimeDifferenceModel(line.Source, line.Mark, line.Second!, line.Profile, line.Sigma))
        {
            HasSecondMark = true,
        },
        new(LineKind.Altitude, SigmaKey.Altitude, NewModel: null) { MayBeByEye = true },
        new(LineKind.RangeRate, SigmaKey.RangeRate, NewModel: null),
    ];

    private static readonly LineDescriptor?[] ByKind =
        [.. Enum.GetValues<LineKind>().Select(kind => All.SingleOrDefault(each => each.Kind == kind))];

    public bool HasSecondMark { get; private init; }

    /// <summary>Whether a person may have taken it, and typed it in minutes later.</summary>
    public bool MayBeByEye { get; private init; }

    /// <summary>The default sigma when it comes from a radar or from the operator, if that differs from the model's own.</summary>
    public double? RoughSigma { get; private init; }

    /// <summary>What it is in a survey network; null if a survey cannot use it.</summary>
    public LineFigure? Figure { get; private init; }

    /// <summary>How the operator enters it; null if it cannot be typed.</summary>
    public TypedLine? Typed { get; private init; }

    public static LineDescriptor Of(LineKind kind) =>
        ByKind[(int)kind] ?? throw new InvalidOperationException($"{kind} has no row in {nameof(LineDescriptor)}.");

    /// <summary>One sigma that the navigator would give a reading that states none, were its marks listed.</summary>
    public static double SigmaOf(Sighting line, SigmaSettings sigma) => Of(line.Kind)
        .Create(new(new(line.Source), new("first", default), new("second", default), null), sigma, line.IsRadarTarget)!.Sigma;

    /// <summary>The model; null if the kind needs a second mark and has none.</summary>
    public LineOfPosition? Create(LineSetup line, SigmaSettings sigma, bool isRadar)
    {
        bool isRough = isRadar || line.Source.Name == SourceNaming.Operator;
        if (HasSecondMark && line.Second is null) return null;
        return NewModel?.Invoke(line with { Sigma = sigma[SigmaKey] ?? (isRough ? RoughSigma : null) });
    }
}

/// <summary>What a model of a line is made from. A null sigma leaves the model's default.</summary>
internal sealed record LineSetup(Instrument Source, Mark Mark, Mark? Second, SoundSpeedProfile? Profile, double? Sigma = null);

/// <summary>A kind's name in the operator's action, its code in PSNLP, and for an angle its largest value.</summary>
internal sealed record TypedLine(string Name, string Code, int? MostDegrees = null);

/// <summary>The plain geometry that a line measures.</summary>
internal enum LineFigure
{
    Distance,
    SlantDistance,
    DistanceDifference,
    Bearing,
    BearingFromBow,
    BearingFromMark,
    Angle,
    InclinedAngle,
}

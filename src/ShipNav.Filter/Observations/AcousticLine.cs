using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A line of position by sound, whose speed is known only to a scale that is an unknown of the stage (Rinner's 11a).</summary>
public abstract class AcousticLine : LineOfPosition
{
    private readonly SoundSpeedProfile profile;

    private protected AcousticLine(
        Instrument source,
        ObservationKind kind,
        (Mark First, Mark? Second) marks,
        SoundSpeedProfile? profile,
        double? statedSigma,
        double defaultSigma)
        : base(source, kind, marks.First, marks.Second, statedSigma, defaultSigma)
    {
        this.profile = profile ?? SoundSpeedProfile.Uniform(TravelTime.UsualMetresPerSecond);
        double scaleSigma = profile is null ? 0.015 : 0.002;
        Scale = source.SoundScale ??= new(source.Name, "travel-time scale", ObservationUnit.Ratio, scaleSigma, 10 * Bias.Day);
    }

    internal override double ReachMetres => 30e3;

    private protected Bias Scale { get; }

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        base.Prepare(reading, unknowns, conditions);
        unknowns.Need(Scale);
    }

    /// <summary>Seconds along the bent ray between the transducer and a transponder.</summary>
    private protected Prediction? OneWay(GeoPoint transducer, double heightMetres, GeoPoint place, Mark mark) =>
        TravelTime.Trace(profile, Sight.OnEllipsoid(transducer, place), (heightMetres, mark.HeightMetres))?.Seconds;
}

using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>
/// A sextant altitude above the sea horizon, in radians. Its mark is the body's ground point, and its line a circle about it.
/// </summary>
internal sealed class AltitudeModel(Sextant sextant, CelestialPlace body, double dipRadians, double refractionRadians)
    : LineOfPosition(
        sextant.Source, AltitudeKind, new(body.Name, body.GroundPoint), null, sextant.SigmaRadians, Sextant.DefaultSigmaRadians)
{
    /// <summary>The longest that a sight may take to be entered.</summary>
    public const double LatestSeconds = 1800;

    private const double EarthRadiusMetres = 6_371_000;

    /// <summary>Refraction goes with the air's density, which at sea is about this far from the standard's.</summary>
    private const double RefractionShareUnknown = 0.05;

    public static ObservationKind AltitudeKind { get; } = new("altitude", ObservationUnit.Radians);

    public override Locus Locus => Locus.Circle;

    internal override double ReachMetres => 10_500e3;

    internal override double OldestSeconds => LatestSeconds + 5;

    internal override bool CanBeSurveyed => false;

    internal override double? DistanceOf(in Observation observation) => ((Math.PI / 2) - observation.Value) * EarthRadiusMetres;

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions) => unknowns.Need(sextant.ConstantError);

    /// <summary>What the sextant should read at a place, and the variance of that reading's noise.</summary>
    internal (Prediction Altitude, double Variance) Expect(GeoPoint place, double? sigma)
    {
        Prediction airless = body.AltitudeFrom(place);
        return (airless with { Value = airless.Value + dipRadians + refractionRadians }, Variance(sigma));
    }

    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        Expect(antenna, null).Altitude;

    private protected override bool TryIncludeErrors(Row row, Reading reading, ShipState ship, double geometric, out double errors)
    {
        errors = ship.Include(row, sextant.ConstantError);
        return true;
    }

    private protected override double LineVariance(Reading reading, double geometric) => Variance(reading.Observation.Sigma);

    private double Variance(double? sigma) => Math.Pow(sigma ?? Sigma, 2) + Math.Pow(RefractionShareUnknown * refractionRadians, 2);
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Survey.Acoustics;
using static System.FormattableString;

namespace ShipNav.Survey.Seafloor;

/// <summary>A finished calibration with all that its outputs need.</summary>
/// <param name="Name">The input's name.</param>
/// <param name="Survey">The input. Its origin is that of the result.</param>
/// <param name="Result">The result, in the datum if there is one.</param>
/// <param name="Datum">The transformation that took it there.</param>
/// <param name="Warnings">What was assumed, and the findings in words.</param>
internal sealed record SolvedSurvey(
    string Name, ShotSurvey Survey, CalibrationResult Result, DatumTransformation? Datum, IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<Transponder> Transponders => Result.Array.Transponders;

    public int Used => Result.Fits.Count(fit => fit.IsUsed);

    /// <summary>The shots that had no part in the result, for whatever reason.</summary>
    public int Rejected => Survey.Shots.Count - Used;

    /// <summary>What north, east and up are measured from.</summary>
    public string Frame =>
        Survey.Origin is { LatitudeDegrees: var latitude, LongitudeDegrees: var longitude }
            ? Invariant($"North and east are metres from {latitude:0.0########}°, {longitude:0.0########}°.")
        : Datum is not null ? "North, east and up are in the control points' frame."
        : Survey.Pings is null ? "North, east and up are in the frame of the ship's places."
        : "From ranges alone the array's place and north are arbitrary, and it may be mirrored; --datum settles them.";

    private double UnstatedDelaySeconds => Result.Findings.Where(f => f.Kind == FindingKind.UnstatedDelay).Sum(f => f.Value);

    public GeoPoint? PlaceOf(Transponder transponder) => Survey.Origin?.Move(transponder.Place.Horizontal);

    public IEnumerable<ShotFit> FitsOf(Transponder transponder) => Result.Fits.Where(fit => fit.Shot.Transponder == transponder.Name);

    public (int Used, int Rejected, double RmsSeconds) Tally(Transponder transponder)
    {
        CalibrationResult own = Result with { Fits = [.. FitsOf(transponder).Where(fit => fit.IsUsed)] };
        return (own.Fits.Count, Survey.Shots.Count(shot => shot.Transponder == transponder.Name) - own.Fits.Count, own.RmsSeconds);
    }

    public IEnumerable<Mark> Marks(Turnarounds turnarounds) =>
        Transponders.Select(transponder => new Mark(transponder.Name, PlaceOf(transponder)!.Value)
        {
            HeightMetres = transponder.Place.Up,
            SigmaMetres = transponder.Covariance.LargestSigmaMetres,
            TurnaroundSeconds = Math.Max(0, turnarounds.SecondsOf(transponder.Name) + UnstatedDelaySeconds),
        });
}

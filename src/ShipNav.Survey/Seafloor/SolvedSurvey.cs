using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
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
    /// <summary>The grid that the places are given on. It must cover them, and the survey must have an origin.</summary>
    public MapGrid? Grid { get; init; }

    /// <summary>The unit in which the tables give the places.</summary>
    public Unit Lengths => Grid?.Unit ?? Unit.Metre;

    public IReadOnlyList<Transponder> Transponders => Result.Array.Transponders;

    public int Used => Result.Fits.Count(fit => fit.IsUsed);

    /// <summary>The shots that had no part in the result, for whatever reason.</summary>
    public int Rejected => Survey.Shots.Count - Used;

    /// <summary>What north, east and up are measured from.</summary>
    public string Frame =>
        Grid is not null ? $"North and east are on {Grid.Name}. Lengths are in {Lengths.Symbol}."
        : Survey.Origin is { LatitudeDegrees: var latitude, LongitudeDegrees: var longitude }
            ? Invariant($"North and east are metres from {latitude:0.0########}°, {longitude:0.0########}°.")
        : Datum is not null ? "North, east and up are in the control points' frame."
        : Survey.Pings is null ? "North, east and up are in the frame of the ship's places."
        : "From ranges alone the array's place and north are arbitrary, and it may be mirrored; --datum settles them.";

    private double UnstatedDelaySeconds => Result.Findings.Where(f => f.Kind == FindingKind.UnstatedDelay).Sum(f => f.Value);

    public GeoPoint? PlaceOf(Transponder transponder) => Survey.Origin?.Move(transponder.Place.Horizontal);

    /// <summary>A transponder as it is published: on the grid if there is one, with its errors along the grid's axes.</summary>
    public Transponder Shown(Transponder transponder)
    {
        if (Grid?.FromWgs84(PlaceOf(transponder)!.Value) is not NorthEast place) return transponder;
        NorthEast north = NorthEast.Towards(Grid.DistortionAt(place).ConvergenceRadians), east = north.Right;
        (double nn, double ne, double ee) = transponder.Covariance;
        double Between(NorthEast a, NorthEast b) => a.Dot(new((nn * b.North) + (ne * b.East), (ne * b.North) + (ee * b.East)));
        NorthEast withUp = transponder.CovarianceWithUp.Horizontal;
        return new(
            transponder.Name,
            new(place.North, place.East, transponder.Place.Up),
            new(Between(north, north), Between(north, east), Between(east, east)),
            new(withUp.Dot(north), withUp.Dot(east), transponder.CovarianceWithUp.Up));
    }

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
            SigmaMetres = double.Hypot(transponder.Covariance.LargestSigmaMetres, Survey.DatumShiftMetres ?? 0),
            TurnaroundSeconds = Math.Max(0, turnarounds.SecondsOf(transponder.Name) + UnstatedDelaySeconds),
        });
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Survey.Networks.Voyages;

/// <summary>One line of position of a voyage, with where the smoothed track puts the instrument at that moment.</summary>
/// <param name="Time">When it was valid.</param>
/// <param name="Antenna">Where the instrument was.</param>
/// <param name="Covariance">The covariance of that place.</param>
/// <param name="Kind">What it measures. A bearing is by gyro; a direction is not allowed.</param>
/// <param name="Mark">The mark, or the first of two.</param>
/// <param name="Value">In metres or radians. A bearing from the bow comes with the heading added.</param>
/// <param name="Sigma">The noise of this one reading, in the same unit.</param>
internal sealed record PlacedSighting(
    DateTimeOffset Time, GeoPoint Antenna, PositionCovariance Covariance, SurveyKind Kind, SightedMark Mark, double Value, double Sigma)
{
    /// <summary>The second mark of an angle or a difference.</summary>
    public SightedMark? SecondMark { get; init; }

    /// <summary>The instrument's name. Each instrument has a zero error of its own for each kind of reading.</summary>
    public string Source { get; init; } = "";

    /// <summary>The instrument's height above the sea, for slant ranges and inclined angles.</summary>
    public double HeightMetres { get; init; }

    /// <summary>Whether it is a true azimuth of the ship measured at the mark, rather than a gyro bearing of the mark.</summary>
    public bool IsFromMark { get; init; }

    internal SightedMark[] Marks => SecondMark is { } second ? [Mark, second] : [Mark];
}

/// <summary>A mark that was sighted.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Listed">Its entry in the list of marks, if it has one.</param>
internal sealed record SightedMark(string Name, Mark? Listed = null);

/// <summary>The marks as a voyage's sightings place them.</summary>
/// <param name="Result">The adjustment. Its points are the marks and then the instrument's places; null if no mark can be placed.</param>
/// <param name="Sightings">The sighting behind each of its observations.</param>
/// <param name="Unplaced">The unlisted marks that the sightings do not fix, with the reason for each.</param>
internal sealed record VoyageResult(
    AdjustedNetwork? Result, IReadOnlyList<PlacedSighting> Sightings, IReadOnlyList<(string Mark, NetworkFailure Reason)> Unplaced);

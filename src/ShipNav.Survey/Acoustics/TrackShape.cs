using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>What the ship's track can fix, judged by its shape.</summary>
/// <remarks>
/// Ranges from one line leave a transponder anywhere on a circle about that line. A covariance does not show this, because errors in
/// the ship's places give the line a width that it does not have.
/// </remarks>
internal static class TrackShape
{
    private const double LeastWidthMetres = 3;
    private const double LeastWidthPerRange = 0.01;

    /// <summary>Why these shots cannot fix their transponder; null if they can.</summary>
    public static Finding? Fault(string transponder, IReadOnlyList<Shot> shots, double shipSigmaMetres)
    {
        if (shots.Count < 3) return new(FindingKind.TooFewReplies, transponder, shots.Count);

        double[] ranges = [.. shots.Select(shot => shot.TravelSeconds * Water.UsualMetresPerSecond / 2).Order()];
        double least = Math.Max(Math.Max(LeastWidthMetres, 3 * shipSigmaMetres), LeastWidthPerRange * ranges[ranges.Length / 2]);
        (double length, double width) = Size([.. shots.Select(shot => shot.Midpoint.Horizontal)]);
        return width >= least
            ? null
            : new(length < least ? FindingKind.OnePlace : FindingKind.StraightTrack, transponder, ranges[ranges.Length / 10]);
    }

    /// <summary>Whether all the shots came from within two thirds of a half circle, seen from a place.</summary>
    public static bool IsOneSided(LocalPoint place, IEnumerable<Shot> shots)
    {
        double[] azimuths = [.. shots.Select(shot => (shot.Midpoint - place).Horizontal.AzimuthRadians).Order()];
        return azimuths.Zip([.. azimuths[1..], azimuths[0] + Math.Tau], (a, b) => b - a).Max() > Math.Tau * 2 / 3;
    }

    /// <summary>The root mean square extent along and across, without the one place in fifty that lies farthest out.</summary>
    private static (double Length, double Width) Size(NorthEast[] places)
    {
        (NorthEast centre, ErrorEllipse shape) = Moments(places);
        NorthEast across = NorthEast.Towards(shape.OrientationRadians).Right;
        int kept = places.Length - (places.Length / 50);
        ErrorEllipse trimmed = Moments([.. places.OrderBy(place => Math.Abs(across.Dot(place - centre))).Take(kept)]).Shape;
        return (trimmed.SemiMajorMetres, trimmed.SemiMinorMetres);
    }

    private static (NorthEast Centre, ErrorEllipse Shape) Moments(NorthEast[] places)
    {
        NorthEast centre = 1.0 / places.Length * places.Aggregate((a, b) => a + b);
        PositionCovariance sum = default;
        foreach (NorthEast place in places)
        {
            (double north, double east) = place - centre;
            sum += new PositionCovariance(north * north, north * east, east * east);
        }

        return (centre, (1.0 / places.Length * sum).Ellipse(1));
    }
}

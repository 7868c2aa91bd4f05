using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Initialisation;

/// <summary>A place that fits the lines, once the omitted marks are left out.</summary>
internal sealed record Candidate(GeoPoint Place, PositionCovariance Covariance, double Misfit, int Lines, Mark[] Omitted)
{
    public bool Fits => Misfit < 10 + (2.5 * (Lines - 2));

    /// <summary>Whether its ellipse is small enough for the lines to be straight across it.</summary>
    public bool IsSharp { get; init; }

    /// <summary>The prior that a solution starts from: wide, because the same readings will be used again.</summary>
    public PositionCovariance Prior => (9 * Covariance) + PositionCovariance.FromSigma(20);
}

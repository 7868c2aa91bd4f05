using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Initialisation;

/// <summary>The search for the ship's place from one start. A step must lower the misfit and lose no line.</summary>
/// <param name="start">The first guess.</param>
/// <param name="evaluate">The normal equations at a place.</param>
internal sealed class Descent(GeoPoint start, Func<GeoPoint, Normals> evaluate) : ILeastSquaresProblem
{
    /// <summary>χ² of a step of a hundredth of a sigma, which ends a descent.</summary>
    private const double SettledStep = 1e-4;

    private const double LongestStepMetres = 500e3;

    private NorthEast step;

    public GeoPoint Place { get; private set; } = start;

    public Normals Normals { get; private set; } = evaluate(start);

    public PositionCovariance Covariance { get; private set; }

    public bool HasConverged { get; private set; }

    public bool TrySolve(out double share)
    {
        share = 0;
        if (Normals.Count < 2) return false;
        step = Normals.Solve(out PositionCovariance covariance);
        (Covariance, HasConverged) = (covariance, covariance.NormalisedSquare(step) < SettledStep);
        share = Math.Min(1, LongestStepMetres / step.Length);
        return !HasConverged;
    }

    public bool TryStep(double share)
    {
        if (!double.IsFinite(step.Length)) return false;
        GeoPoint place = Place.Move(share * step);
        Normals next = evaluate(place);
        bool isBetter = next.Count >= Normals.Count && next.Misfit < Normals.Misfit;
        if (isBetter) (Place, Normals) = (place, next);
        return isBetter;
    }
}

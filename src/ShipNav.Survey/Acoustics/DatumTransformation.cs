using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ShipNav.Survey.Acoustics;

/// <summary>A transponder's known place in a datum.</summary>
/// <param name="Name">The transponder.</param>
/// <param name="Place">Its place there.</param>
/// <param name="SigmaMetres">One sigma of each coordinate; zero if none is stated.</param>
internal sealed record ControlPoint(string Name, LocalPoint Place, double SigmaMetres);

/// <summary>The seven-parameter transformation y = c + μ R x of an array into a datum (Rinner, Annex 4).</summary>
/// <remarks>
/// Rinner solves it from exactly seven coordinates. This is the least-squares fit to three or more whole points, in closed form for any
/// angle: R comes from the singular value decomposition of Σ y xᵀ, with both sets about their centroids.
/// </remarks>
internal sealed class DatumTransformation
{
    private const int Parameters = 7;

    private readonly ControlPoint[] control;
    private readonly Matrix<double> rotation;
    private readonly Matrix<double> linear;

    private DatumTransformation(LocalPoint[] from, ControlPoint[] control, bool isMirrored)
    {
        (this.control, IsMirrored) = (control, isMirrored);
        Matrix<double> mirror = Matrix<double>.Build.DenseOfDiagonalArray([1, isMirrored ? -1 : 1, 1]);
        LocalPoint[] to = [.. control.Select(point => point.Place)];
        (Matrix<double> x, Matrix<double> y) = (mirror * Centred(from), Centred(to));
        Svd<double> svd = y.TransposeAndMultiply(x).Svd();
        rotation = svd.U * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, Math.Sign((svd.U * svd.VT).Determinant())]) * svd.VT;
        Scale = (rotation * x).TransposeAndMultiply(y).Trace() / Math.Pow(x.FrobeniusNorm(), 2);
        linear = Scale * rotation * mirror;
        Shift = LocalPoint.Mean(to) - Turn(LocalPoint.Mean(from));
        Residuals = [.. control.Zip(from, (point, place) => (point.Name, point.Place - Apply(place)))];
    }

    /// <summary>The shift c in metres, which is where the array's origin lies in the datum.</summary>
    public LocalPoint Shift { get; }

    /// <summary>The scale μ.</summary>
    public double Scale { get; }

    /// <summary>Whether east was turned into west first, because the array was found as its own mirror image.</summary>
    public bool IsMirrored { get; }

    /// <summary>
    /// The rotation's three angles, in the order applied: the east side raised, the north side raised, and a clockwise turn.
    /// </summary>
    public (double EastUpRadians, double NorthUpRadians, double AzimuthRadians) Angles => (
        Math.Atan2(rotation[2, 1], rotation[2, 2]),
        Math.Asin(Math.Clamp(rotation[2, 0], -1, 1)),
        Math.Atan2(rotation[1, 0], rotation[0, 0]));

    /// <summary>Each control point's known place less its transformed one, in metres.</summary>
    public IReadOnlyList<(string Name, LocalPoint Metres)> Residuals { get; }

    /// <summary>Fits the array to the control points that it has. Null if there are fewer than three, or they lie on a line.</summary>
    public static DatumTransformation? Fit(TransponderArray array, IEnumerable<ControlPoint> control)
    {
        Dictionary<string, LocalPoint> places = array.Transponders.ToDictionary(t => t.Name, t => t.Place);
        ControlPoint[] shared = [.. control.Where(point => places.ContainsKey(point.Name))];
        LocalPoint[] from = [.. shared.Select(point => places[point.Name])];
        if (shared.Length < 3 || IsLine(from) || IsLine([.. shared.Select(point => point.Place)])) return null;

        // A flat array fits its mirror image well enough when it is turned over, so the fit that stays upright is the true one.
        return new DatumTransformation[] { new(from, shared, false), new(from, shared, true) }.MaxBy(fit => fit.rotation[2, 2]);
    }

    /// <summary>A place of the array's frame, in the datum.</summary>
    public LocalPoint Apply(LocalPoint place) => Shift + Turn(place);

    /// <summary>
    /// The whole calibration in the datum. The array's own errors of place, tilt and size give way to the control points'.
    /// </summary>
    public CalibrationResult Apply(CalibrationResult result)
    {
        string[] names = [.. result.Array.Transponders.Select(t => t.Name)];
        LocalPoint[] places = [.. result.Array.Transponders.Select(t => Apply(t.Place))];
        Matrix<double> turn = Matrix<double>.Build.DenseIdentity(names.Length).KroneckerProduct(linear);
        Matrix<double> covariance = Covariance(names, places, turn * result.Array.Covariance * turn.Transpose());
        return result with
        {
            Array = new(names, places, covariance, result.Array.ShrinkPerMetre),
            Fits = [.. result.Fits.Select(fit => fit with { Shot = Apply(fit.Shot) })],
            MeanSoundSpeed = Scale * result.MeanSoundSpeed,
        };
    }

    private static Matrix<double> Centred(LocalPoint[] places)
    {
        LocalPoint centre = LocalPoint.Mean(places);
        return Matrix<double>.Build.Dense(3, places.Length, (axis, i) => (places[i] - centre)[axis]);
    }

    private static bool IsLine(LocalPoint[] places)
    {
        Vector<double> extents = Centred(places).Svd(computeVectors: false).S;
        return extents[1] <= 0.01 * extents[0];
    }

    // With G from equation 7a and S picking out the control points, K = G (S G)⁺ carries their misfit to every transponder.
    private Matrix<double> Covariance(string[] names, LocalPoint[] places, Matrix<double> own)
    {
        LocalPoint centre = LocalPoint.Mean(places);
        Matrix<double> g = Matrix<double>.Build.Dense(own.RowCount, Parameters, (row, parameter) =>
        {
            LocalPoint arm = places[row / 3] - centre;
            var axis = new LocalPoint(parameter % 3 == 0 ? 1 : 0, parameter % 3 == 1 ? 1 : 0, parameter % 3 == 2 ? 1 : 0);
            return (parameter < 3 ? axis : parameter < 6 ? axis.Cross(arm) : arm)[row % 3];
        });
        Matrix<double> s = Matrix<double>.Build.Dense(
            3 * control.Length, own.RowCount, (i, j) => control[i / 3].Name == names[j / 3] && i % 3 == j % 3 ? 1 : 0);
        Matrix<double> k = g * (s * g).PseudoInverse();
        Matrix<double> kept = Matrix<double>.Build.DenseIdentity(own.RowCount) - (k * s);

        // A control point is no better than the fit shows the points to be.
        double shown = Residuals.Sum(residual => residual.Metres.Dot(residual.Metres)) / (s.RowCount - Parameters);
        Matrix<double> known = Matrix<double>.Build.DenseDiagonal(
            s.RowCount, s.RowCount, i => Math.Max(shown, Math.Pow(control[i / 3].SigmaMetres, 2)));
        return (kept * own * kept.Transpose()) + (k * known * k.Transpose());
    }

    private Shot Apply(Shot shot) => shot with { Sent = Apply(shot.Sent), Received = Apply(shot.Received) };

    private LocalPoint Turn(LocalPoint place) => LocalPoint.At(linear * Vector<double>.Build.Dense(3, axis => place[axis]), 0);
}

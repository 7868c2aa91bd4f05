using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Smoothing;

namespace ShipNav.Filter.Tests.Sequential;

/// <summary>A simulated passage run stage by stage, and beside it the same equations as one dense least-squares problem.</summary>
/// <remarks>
/// The dense unknowns u are the first prior's error and each step's noise, as unit normals, since some of those have no variance and
/// so no weight. At each stage, X less its point of linearisation is G u + c.
/// </remarks>
internal sealed class JointAdjustment
{
    /// <summary>Stages that settle heading and speed, so that each later one is linearised once, at a point that we can see.</summary>
    public const int WarmUp = 12;

    private const int Count = 10;
    private const int Width = 330;

    private static readonly GeoPoint Start = GeoPoint.FromDegrees(53.75, 14.41);

    private readonly Normal noise = new(0, 1, new Random(7));
    private readonly HeadingModel gyro = new(new("gyro"));
    private readonly WaterSpeedModel log = new(new("log"));
    private readonly PositionModel gps = new(new("gps", new(-15, 2, 10)));
    private readonly RangeModel range = new(new("ranger", new(8, 0, 5)), new("pier", Start.Move(new(4000, -2500))) { SigmaMetres = 2 });
    private readonly BearingModel bearing = new(new("radar"), new("light", Start.Move(new(-1500, 3000))));
    private readonly List<(Vector<double> Row, double Value)> equations = [];
    private int columns;

    public JointAdjustment(Smoother? smoother = null)
    {
        Rig = new(smoother);
        for (int t = 1; t <= WarmUp; t++)
        {
            Rig.Hear(t, Read(t));
            Rig.Carry();
            Rig.Adjust();
            Publish();
        }

        Matrix<double> g = Draw(Rig.Dense(Rig.Solution.Q));
        Vector<double> c = CreateVector.Dense<double>(g.RowCount);
        for (int t = WarmUp + 1; t <= WarmUp + Count; t++)
        {
            Rig.Hear(t, Read(t));
            (Matrix<double> f, Matrix<double> w) = Rig.Transition(1);
            Rig.Carry();
            (g, c) = ((f * g) + Draw(w), f * c);
            foreach (Row row in Rig.Readings.SelectMany(Rig.Rows))
            {
                (Vector<double> h, double sigma) = (Rig.Dense(row, g.RowCount), Math.Sqrt(row.NoiseVariance + row.ModelVariance));
                equations.Add((h * g / sigma, (row.Residual - (h * c)) / sigma));
            }

            Vector<double> point = Rig.X(Rig.Solution);
            Assert.Equal(Manoeuvre.None, Rig.Adjust());
            Publish();
            var staged = new Solution();
            staged.CopyFrom(Rig.Solution);
            Stages.Add(new(staged, g, point + c, equations.Count));
            c += point - Rig.X(staged);
        }
    }

    public Rig Rig { get; }

    public List<Step> Stages { get; } = [];

    /// <summary>The unknowns of any stage with their cofactors, from all readings up to the last stage given.</summary>
    public Func<Step, (Vector<double> X, Matrix<double> Q)> Solve(Step last)
    {
        Matrix<double> a = CreateMatrix.DenseOfRowVectors(equations.Take(last.Equations).Select(equation => equation.Row));
        Vector<double> l = CreateVector.DenseOfEnumerable(equations.Take(last.Equations).Select(equation => equation.Value));
        Cholesky<double> normals = (a.TransposeThisAndMultiply(a) + CreateMatrix.DenseIdentity<double>(Width)).Cholesky();
        Vector<double> u = normals.Solve(l * a);
        return stage => (stage.Free + (stage.G * u), stage.G * normals.Solve(stage.G.Transpose()));
    }

    /// <summary>Takes new columns of u for an error of this covariance.</summary>
    private Matrix<double> Draw(Matrix<double> covariance)
    {
        Evd<double> evd = covariance.Evd(Symmetricity.Symmetric);
        Matrix<double> g = CreateMatrix.Dense<double>(covariance.RowCount, Width);
        g.SetSubMatrix(0, columns, evd.EigenVectors * evd.D.PointwiseMaximum(0).PointwiseSqrt());
        columns += covariance.RowCount;
        return g;
    }

    private void Publish()
    {
        Solution main = Rig.Solution;
        new EpochRecorder()
            .Record(new(main.Position, main.Covariance, Rig.Ship.GroundVelocity, main.X[StateIndex.Heading], main.Current), Rig.Ship);
    }

    /// <summary>
    /// A slow turn at 5 m/s. The lines begin late, which adds unknowns; GNSS has a gap, and returns with another kind of fix,
    /// which resets its errors; and one stage has no readings.
    /// </summary>
    private Observation[] Read(int t)
    {
        if (t == WarmUp + 5) return [];
        List<Observation> all = [gyro.Read(t - 0.2, Heading(t - 0.2) + Noise(0.002)), log.Read(t - 0.4, 5 + Noise(0.04))];
        double sigma = t < WarmUp + 3 ? 1.5 : 0.5;
        if (t is < WarmUp + 3 or > WarmUp + 7) all.Add(gps.Read(t, At(t, gps).Move(new(Noise(0.2), Noise(0.2))), new(sigma, sigma)));
        if (t <= WarmUp + 1) return [.. all];
        all.Add(range.Read(t - 2.5, At(t - 2.5, range).OffsetTo(range.Mark.Place).Length + Noise(3)));
        all.Add(bearing.Read(t - 0.7, At(t - 0.7, bearing).OffsetTo(bearing.Mark.Place).AzimuthRadians + Noise(0.008)));
        return [.. all];

        double Noise(double size) => size * noise.Sample();
        static double Heading(double t) => 1 + (0.003 * t);
        static GeoPoint At(double t, ObservationModel model) =>
            Start.Move((5 * t * NorthEast.Towards(Heading(t / 2))) + (model.Source.Offset ?? default).Along(NorthEast.Towards(Heading(t))));
    }

    /// <param name="Staged">The solution after this stage.</param>
    /// <param name="G">The derivatives of its unknowns by u.</param>
    /// <param name="Free">Its unknowns where u is zero.</param>
    /// <param name="Equations">How many observation equations there are so far.</param>
    internal sealed record Step(Solution Staged, Matrix<double> G, Vector<double> Free, int Equations);
}

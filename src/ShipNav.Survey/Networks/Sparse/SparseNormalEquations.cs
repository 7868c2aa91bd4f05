using MathNet.Numerics.LinearAlgebra;

namespace ShipNav.Survey.Networks.Sparse;

/// <summary>N = AᵀA of any rank: its null space, and a generalised inverse N⁻.</summary>
/// <remarks>
/// A small pivot alone cannot tell a rank defect (a freedom) from a weak direction, because rounding in a large network inflates it.
/// So every doubtful column is regularised, giving M = N + R with R diagonal. The null space of N lies in the span of M⁻¹ R, and
/// there each mode u is judged by |A u|², which suffers no cancellation. With uᵀM u = 1 and μ = |A u|², the regularisation is removed
/// from the modes that are only weak: N⁻ = M⁻¹ + Σ (1/μ − 1) u uᵀ.
/// </remarks>
internal sealed class SparseNormalEquations(DesignMatrix design)
{
    public const int MostFreedoms = 500;

    /// <summary>A mode is free when uᵀN u is under this share of uᵀD u, with D the scales. Rounding leaves about 10⁻²².</summary>
    private const double FreeEigenvalue = 1e-18;

    /// <summary>A worse-conditioned M would cost the covariances too many digits.</summary>
    private const double WeakestFactor = 1e-11;

    private const int MostProbes = 24;

    private readonly SparseCholesky factor = new(design);
    private readonly HashSet<int> forced = [];
    private readonly List<double[]> weakModes = [];
    private readonly List<double[]> freedoms = [];
    private double smallestPivot = 1e-9;
    private int probes;
    private SelectedInverse? inverse;

    /// <summary>A basis of the null space.</summary>
    public IReadOnlyList<double[]> Freedoms => freedoms;

    /// <summary>Factors the design matrix as it now stands.</summary>
    /// <param name="knownDefect">The defect of a nearby matrix factored just before; that many of the weakest modes count as free.</param>
    public void Factor(int knownDefect = 0)
    {
        if (knownDefect > 0) forced.UnionWith(factor.Regularised);
        double[] scales = design.Scales();
        do
        {
            factor.Factor(scales, smallestPivot, forced);
        }
        while (TightenPivots() || RegulariseWeakMode(scales));

        inverse = null;
        weakModes.Clear();
        freedoms.Clear();
        foreach (double[] mode in RegularisedModes(scales))
        {
            double[] change = design.Times(mode);
            double eigenvalue = Vectors.Dot(change, change);
            if (freedoms.Count < knownDefect || eigenvalue < FreeEigenvalue * ScaledSquare(mode, scales)) freedoms.Add(mode);
            else weakModes.Add(Array.ConvertAll(mode, element => element * Math.Sqrt(Math.Max(0, (1 / eigenvalue) - 1))));
        }
    }

    /// <summary>N⁻ b.</summary>
    public double[] Solve(double[] b)
    {
        double[] x = factor.Solve(b);
        foreach (double[] mode in weakModes) Vectors.Add(x, Vectors.Dot(mode, b), mode);
        return x;
    }

    /// <summary>The element of N⁻ for two columns that share a row.</summary>
    public double Cofactor(int a, int b)
    {
        double element = (inverse ??= new(factor))[a, b];
        foreach (double[] mode in weakModes) element += mode[a] * mode[b];
        return element;
    }

    /// <summary>a N⁻ aᵀ for a row a: the variance of an adjusted observation over that of the observation. No datum changes it.</summary>
    public double Leverage(int row)
    {
        inverse ??= new(factor);
        ReadOnlySpan<int> columns = design.Columns(row);
        ReadOnlySpan<double> values = design.Values(row);
        double sum = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j <= i; j++) sum += (i == j ? 1 : 2) * values[i] * values[j] * inverse[columns[i], columns[j]];
        }

        foreach (double[] mode in weakModes)
        {
            double change = 0;
            for (int i = 0; i < columns.Length; i++) change += values[i] * mode[columns[i]];
            sum += change * change;
        }

        return Math.Max(sum, 0);
    }

    private static double ScaledSquare(double[] x, double[] scales)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++) sum += scales[i] * x[i] * x[i];
        return sum;
    }

    /// <summary>Very unequal sigmas give many small pivots that are sound. The network is refused only if too many remain.</summary>
    private bool TightenPivots()
    {
        const double tightest = 1e-13;
        if (factor.Regularised.Count <= MostFreedoms) return false;
        if (smallestPivot == tightest) throw new NetworkException(NetworkFailure.TooManyFreedoms);

        smallestPivot = tightest;
        return true;
    }

    /// <summary>One step of inverse iteration finds a weak mode that the pivots missed, and regularises its largest column.</summary>
    private bool RegulariseWeakMode(double[] scales)
    {
        if (probes == MostProbes) return false;

        var random = new Random(1);
        double[] load = Array.ConvertAll(scales, scale => Math.Sqrt(scale) * (random.NextDouble() - 0.5));
        double[] response = factor.Solve(load);
        if (!(Vectors.Dot(response, load) < WeakestFactor * ScaledSquare(response, scales))) return false;

        probes++;
        return forced.Add(Enumerable.Range(0, scales.Length).MaxBy(i => scales[i] * response[i] * response[i]));
    }

    /// <summary>The basis of M⁻¹ R that makes M the identity and N diagonal, weakest first.</summary>
    private List<double[]> RegularisedModes(double[] scales)
    {
        List<int> columns = factor.Regularised;
        if (columns.Count == 0) return [];

        List<double[]> responses = columns.ConvertAll(column =>
        {
            double[] load = new double[scales.Length];
            load[column] = Math.Sqrt(scales[column]);
            return factor.Solve(load);
        });
        if (responses.Exists(response => !double.IsFinite(Vectors.Dot(response, response)))) return [];

        List<double[]> changes = responses.ConvertAll(design.Times);
        int count = columns.Count;
        Matrix<double> inM = Matrix<double>.Build.Dense(count, count, (i, j) => Math.Sqrt(scales[columns[i]]) * responses[j][columns[i]]);
        Matrix<double> inN = Matrix<double>.Build.Dense(count, count, (i, j) => Vectors.Dot(changes[i], changes[j]));
        var evd = inM.Evd(Symmetricity.Symmetric);
        Matrix<double> whiten = evd.EigenVectors.MapIndexed((_, j, element) => element / Math.Sqrt(Math.Max(evd.D[j, j], 1e-12)));
        Matrix<double> mix = whiten * (whiten.Transpose() * inN * whiten).Evd(Symmetricity.Symmetric).EigenVectors;
        return [.. mix.EnumerateColumns().Select(shares =>
        {
            double[] mode = new double[scales.Length];
            for (int i = 0; i < count; i++) Vectors.Add(mode, shares[i], responses[i]);
            return mode;
        })];
    }
}

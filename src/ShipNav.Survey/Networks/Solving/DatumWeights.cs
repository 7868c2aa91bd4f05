using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>Szubrycht and Wiśniewski's Pₓ, and the places from which their increments X are counted.</summary>
internal sealed class DatumWeights
{
    /// <summary>
    /// A point that should not define the datum keeps this share of a weight, so that Pₓ still settles its own inner freedom.
    /// </summary>
    private const double Token = 1e-8;

    private readonly Site[] references;
    private readonly NorthEast[][] whitenings;
    private readonly Equations? classical;

    /// <param name="network">The points. One with no covariance has a sigma of 1 m.</param>
    /// <param name="references">The listed places, and first guesses for the rest.</param>
    /// <param name="misplaced">Points that do not define the datum, like those with no listed place.</param>
    /// <param name="classical">A classical adjustment, whose places and full inverse covariance replace its unknowns' own.</param>
    public DatumWeights(Network network, Site[] references, IEnumerable<int> misplaced, NetworkSolution? classical = null)
    {
        (this.references, this.classical) = ([.. references], classical?.Equations);
        double largest = network.Points.Where(p => p.Place is not null).Select(p => p.Covariance?.LargestSigmaMetres ?? 1).Append(1).Max();
        NorthEast[] token = PriorFactor.Whitening(PositionCovariance.FromSigma(largest / Math.Sqrt(Token)));
        whitenings =
            [.. network.Points.Select(
                p => p.Place is null ? token : PriorFactor.Whitening(p.Covariance ?? PositionCovariance.FromSigma(1)))];
        foreach (int point in misplaced) whitenings[point] = token;
        foreach (int point in classical?.Equations.Points ?? [])
            (this.references[point], whitenings[point]) = (classical!.State.Places[point], []);
    }

    /// <summary>X, in the columns of some equations.</summary>
    public double[] Increments(Equations equations, NetworkState state)
    {
        double[] increments = new double[equations.Design.ColumnCount];
        foreach ((int i, int point) in equations.Points.Index())
            (increments[2 * i], increments[(2 * i) + 1]) = references[point].OffsetTo(state.Places[point]);
        return increments;
    }

    /// <summary>Pₓ x. Zero errors have no weight.</summary>
    public double[] Times(Equations equations, double[] x)
    {
        double[] product = new double[x.Length];
        foreach ((int i, int point) in equations.Points.Index())
        {
            NorthEast sum = default;
            foreach (NorthEast row in whitenings[point]) sum += row.Dot(new(x[2 * i], x[(2 * i) + 1])) * row;
            (product[2 * i], product[(2 * i) + 1]) = sum;
        }

        if (classical is not null) AddClassical(classical, equations, x, product);
        return product;
    }

    /// <summary>The inverse covariance of the classical places is their normal matrix with the zero errors eliminated.</summary>
    private static void AddClassical(Equations classical, Equations equations, double[] x, double[] product)
    {
        DesignMatrix design = classical.Design;
        int?[] columns = Array.ConvertAll(classical.Points, equations.ColumnOf);
        double[] own = new double[design.ColumnCount];
        for (int c = 0; c < design.PairedColumns; c++) own[c] = columns[c / 2] is { } column ? x[column + (c % 2)] : 0;

        // No two sets share a row, so each is eliminated alone.
        (double[] pull, double[] scales) = (design.TransposeTimes(design.Times(own)), design.Scales());
        for (int c = design.PairedColumns; c < own.Length; c++) own[c] = -pull[c] / scales[c];

        pull = design.TransposeTimes(design.Times(own));
        for (int c = 0; c < design.PairedColumns; c++)
        {
            if (columns[c / 2] is { } column) product[column + (c % 2)] += pull[c];
        }
    }
}

using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>Transponders with their joint covariance.</summary>
internal sealed class TransponderArray
{
    internal TransponderArray(
        IReadOnlyList<string> names, IReadOnlyList<LocalPoint> places, Matrix<double> covariance, double shrinkPerMetre)
    {
        (Covariance, ShrinkPerMetre) = (covariance, shrinkPerMetre);
        Transponders = [.. names.Select((name, i) => Describe(name, places[i], covariance.SubMatrix(3 * i, 3, 3 * i, 3)))];
    }

    /// <summary>The transponders, in order of name.</summary>
    public IReadOnlyList<Transponder> Transponders { get; }

    /// <summary>The line between each pair. Errors that the two ends share drop out of its sigma.</summary>
    public IEnumerable<Baseline> Baselines =>
        Enumerable.Range(0, Transponders.Count).SelectMany(to => Enumerable.Range(0, to), (to, from) => (from, to))
            .Order().Select(pair => Between(pair.from, pair.to));

    internal static TransponderArray Empty { get; } = new([], [], Matrix<double>.Build.Dense(0, 0), 0);

    /// <summary>Of north, east and up for each transponder in turn.</summary>
    internal Matrix<double> Covariance { get; }

    /// <inheritdoc cref="Water.ShrinkPerMetre"/>
    internal double ShrinkPerMetre { get; }

    private static Transponder Describe(string name, LocalPoint place, Matrix<double> c) =>
        new(name, place, new(c[0, 0], c[0, 1], c[1, 1]), new(c[0, 2], c[1, 2], c[2, 2]));

    private Baseline Between(int from, int to)
    {
        (LocalPoint start, LocalPoint end) = (Transponders[from].Place, Transponders[to].Place);
        LocalPoint line = ((1 + (ShrinkPerMetre * (start.Up + end.Up))) * (end - start)) with { Up = end.Up - start.Up };
        return new(Transponders[from].Name, Transponders[to].Name, line, Sigma(line), Sigma(line with { Up = 0 }));

        double Sigma(LocalPoint along)
        {
            Vector<double> gradient = Vector<double>.Build.Dense(Covariance.RowCount);
            for (int axis = 0; axis < 3; axis++) (gradient[(3 * to) + axis], gradient[(3 * from) + axis]) = (along[axis], -along[axis]);
            return along.Length > 0 ? Math.Sqrt(Math.Max(0, gradient * Covariance * gradient)) / along.Length : 0;
        }
    }
}

/// <summary>A transponder's place, with its covariance in square metres.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Covariance">Of north and east.</param>
/// <param name="CovarianceWithUp">Of up with north, with east and with itself.</param>
internal sealed record Transponder(string Name, LocalPoint Place, PositionCovariance Covariance, LocalPoint CovarianceWithUp);

/// <summary>The line from one transponder to another, which Rinner's line crossing is sailed to measure.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Line">The vector along it, in metres at its own depth.</param>
/// <param name="SlantSigmaMetres">One sigma of its length.</param>
/// <param name="HorizontalSigmaMetres">One sigma of its level length.</param>
internal sealed record Baseline(string From, string To, LocalPoint Line, double SlantSigmaMetres, double HorizontalSigmaMetres);

using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>What some equations say about the unknowns that are still wanted, once the others are eliminated.</summary>
/// <param name="Priors">The square root of the wanted unknowns' inverse covariance, as equations.</param>
/// <param name="Spent">The part of the fit that no later observation can change.</param>
internal sealed record Elimination(List<PriorFactor> Priors, Fit Spent)
{
    /// <summary>A column with less than this share of its length left depends on the columns before it.</summary>
    private const double Dependent = 1e-9;

    /// <summary>Linearises the equations at a state, and triangulates them by Householder's reflections, unwanted columns first.</summary>
    public static Elimination Of(Equations equations, NetworkState state, Func<int, bool> wantsPoint, Func<int, bool> wantsSet)
    {
        DesignMatrix design = equations.Design;
        equations.Linearise(state);
        double[] residuals = equations.Residuals;
        double[] scales = design.Scales();
        double[][] columns = [.. scales.Select(_ => new double[design.RowCount])];
        for (int c = 0; c < columns.Length; c++)
        {
            foreach ((int row, int entry) in design.Entries(c)) columns[c][row] = design.Value(entry);
        }

        bool IsWanted(int c) =>
            c < design.PairedColumns ? wantsPoint(equations.Points[c / 2]) : wantsSet(equations.Sets[c - design.PairedColumns]);
        int[] order = [.. Enumerable.Range(0, columns.Length).OrderBy(IsWanted)];
        List<PriorFactor> priors = [];
        int rank = 0;
        foreach ((int done, int c) in order.Index())
        {
            double[] mirror = columns[c][rank..];
            double length = Math.Sqrt(Vectors.Dot(mirror, mirror));
            if (length <= Dependent * Math.Sqrt(scales[c])) continue;

            mirror[0] += Math.CopySign(length, mirror[0]);
            double factor = -2 / Vectors.Dot(mirror, mirror);
            foreach (double[] column in order.Skip(done).Select(later => columns[later]).Append(residuals))
                Vectors.Add(column.AsSpan(rank), factor * Vectors.Dot(mirror, column.AsSpan(rank)), mirror);
            if (IsWanted(c)) priors.Add(RowAsPrior(order[done..], rank));
            rank++;
        }

        return new(priors, new(Vectors.Dot(residuals.AsSpan(rank), residuals.AsSpan(rank)), design.RowCount - rank));

        PriorFactor RowAsPrior(int[] present, int row)
        {
            PriorFactor.PlaceTerm[] places =
            [
                .. present.Where(c => c < design.PairedColumns).Select(c => c / 2).Distinct().Select(i => new PriorFactor.PlaceTerm(
                    equations.Points[i], state.Places[equations.Points[i]], new NorthEast(columns[2 * i][row], columns[(2 * i) + 1][row]))),
            ];
            PriorFactor.SetTerm[] sets =
            [
                .. present.Where(c => c >= design.PairedColumns)
                    .Select(c => new PriorFactor.SetTerm(equations.Sets[c - design.PairedColumns], columns[c][row])),
            ];
            return new(places, sets, residuals[row] + sets.Sum(term => term.Factor * state.Zeros[term.Set]));
        }
    }
}

using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>Variation of parameters, repeated until it settles. A step that would raise VᵀPV is shortened.</summary>
internal static class GaussNewton
{
    private const int MostIterations = 100;
    private const int MostHalvings = 24;
    private const double SettledMetres = 1e-5;

    /// <summary>A step that gains less than this in VᵀPV moves nothing by more than 10⁻⁴ of its sigma.</summary>
    private const double SettledGain = 1e-8;

    /// <param name="equations">What to solve.</param>
    /// <param name="state">The first guesses, which become the solution.</param>
    /// <param name="weights">The datum. With none, whatever is free stays as near to its first guess as it can.</param>
    public static Solution Solve(Equations equations, NetworkState state, DatumWeights? weights = null)
    {
        DesignMatrix design = equations.Design;
        var normals = new NormalEquations(design);
        bool mayBeFree = equations.Points.Length > 0 && state.Places[equations.Points[0]].IsOnEllipsoid;
        double squares = equations.Linearise(state);
        for (int iteration = 1; ; iteration++)
        {
            int flatDefect = mayBeFree ? FlatDefect(equations, state, normals) : 0;
            mayBeFree = flatDefect > 0;
            normals.Factor(flatDefect);
            var datum = new Datum(normals, x => weights?.Times(equations, x) ?? x);
            double[] gradient = design.TransposeTimes(equations.Residuals);
            double[] step = normals.Solve(gradient);
            datum.Project(step);
            double[] strain = design.Times(step);
            double gain = Vectors.Dot(strain, strain);

            bool isSmall = gain < SettledGain || Longest(design, step) < SettledMetres;
            bool hasMoved = double.IsFinite(gain) && Descend(equations, state, step, isSmall, ref squares);
            bool isFitted = weights is null || datum.Defect == 0 || !hasMoved || Refit(equations, state, datum, weights, ref squares);

            // Where rounding hides the gain, no step is seen to help.
            bool isSettled = isFitted && (isSmall || (!hasMoved && gain < 1e-6 * (1 + squares))) && double.IsFinite(squares);
            if (isSettled || !hasMoved || iteration == MostIterations)
                return new(equations, state, normals, datum, squares) { IsSettled = isSettled };
        }
    }

    /// <summary>
    /// On the ellipsoid a free network is held, very feebly, by the change of curvature and the convergence of the meridians. That
    /// is no datum, so the defect is taken from the same network laid flat.
    /// </summary>
    private static int FlatDefect(Equations equations, NetworkState state, NormalEquations normals)
    {
        equations.LineariseFlat(state);
        normals.Factor();
        equations.Linearise(state);
        return normals.Freedoms.Count;
    }

    private static bool Descend(Equations equations, NetworkState state, double[] step, bool isSmall, ref double squares)
    {
        Action restore = equations.Remember(state);
        for (int halvings = 0; halvings <= MostHalvings; halvings++)
        {
            equations.Move(state, step, Math.ScaleB(1, -halvings));
            double next = equations.Linearise(state);
            if (next < squares || isSmall)
            {
                squares = next;
                return true;
            }

            restore();
        }

        equations.Linearise(state);
        return false;
    }

    /// <summary>Moves along the freedoms to the least XᵀPₓX, and says whether the network was there already.</summary>
    private static bool Refit(Equations equations, NetworkState state, Datum datum, DatumWeights weights, ref double squares)
    {
        double[] increments = weights.Increments(equations, state);
        double[] step = [.. increments];
        datum.Project(step);
        Vectors.Add(step, -1, increments);
        equations.Move(state, step);
        squares = equations.Linearise(state);

        // A point with next to no weight is jostled by the rounding of the others' increments, so the step may also be small by Pₓ.
        double Square(double[] x) => Vectors.Dot(x, weights.Times(equations, x));
        return Longest(equations.Design, step) < SettledMetres || Square(step) < 1e-18 * Square(increments);
    }

    private static double Longest(DesignMatrix design, double[] step) =>
        step.Take(design.PairedColumns).Select(Math.Abs).DefaultIfEmpty().Max();
}

using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks.Guesses;

/// <summary>Where a point's lines of position meet.</summary>
/// <param name="Place">The place that fits best.</param>
/// <param name="Rival">Another that fits about as well, such as the mirror image of two ranges.</param>
/// <param name="Weakness">The best place's sigma over its distance from the points that fix it.</param>
internal sealed record Intersection(NorthEast Place, NorthEast? Rival, double Weakness)
{
    private const int MostLoci = 24;
    private const int MostCrossed = 6;
    private const double RivalMisfit = 12;

    /// <summary>Null if the lines do not cross at a usable angle.</summary>
    public static Intersection? Of(List<Locus> all)
    {
        if (all.Count < 2) return null;

        Locus[] loci = Spread(all, MostLoci);
        NorthEast centre =
            1.0 / loci.Length * loci.Aggregate(default(NorthEast), (sum, locus) => sum + (0.5 * (locus.First + locus.Second)));
        double Reach(NorthEast place) => loci.Average(locus => (locus.First - place).Length);
        bool IsClear(NorthEast place) =>
            loci.Min(locus => Math.Min((locus.First - place).Length, (locus.Second - place).Length)) > 1e-5 * Reach(place);

        // Lines and circles cross in closed form. Hyperbolas are approached from all round.
        Locus[] simple = Spread([.. loci.Where(locus => locus.Reading.Kind != SurveyKind.Difference)], MostCrossed);
        IEnumerable<NorthEast> seeds = simple.SelectMany((locus, i) => simple.Take(i).SelectMany(other => locus.Crossings(other)))
            .Where(IsClear).OrderBy(seed => Misfit(loci, seed)).Take(8);
        if (Array.Exists(loci, locus => locus.Reading.Kind == SurveyKind.Difference)) seeds = seeds.Concat(Spiral(centre, Reach(centre)));

        (NorthEast Place, double Sigma, double Misfit)[] found =
        [
            .. seeds.Select(seed => Refine(loci, seed)).Where(fix => IsClear(fix.Place) && fix.Sigma < Reach(fix.Place))
                .OrderBy(fix => fix.Misfit),
        ];
        if (found.Length == 0) return null;

        (NorthEast best, double sigma, double misfit) = found[0];
        int rival = Array.FindIndex(found, fix => fix.Misfit < misfit + RivalMisfit && (fix.Place - best).Length > sigma);
        return new(best, rival < 0 ? null : found[rival].Place, sigma / Reach(best));
    }

    /// <summary>Iterates from a seed to the nearest place that fits. A line far from the others loses its weight.</summary>
    public static (NorthEast Place, double Sigma, double Misfit) Refine(Locus[] loci, NorthEast place)
    {
        var fit = new RobustFit(loci, place);
        if (loci.Length > 0) new GaussNewton(MostIterations: 20).Minimise(fit);
        return (fit.Place, fit.Sigma, Misfit(loci, fit.Place));
    }

    /// <summary>Places from a fifth of a size to twelve times it, each a golden angle round from the last.</summary>
    private static IEnumerable<NorthEast> Spiral(NorthEast centre, double size) =>
        Enumerable.Range(0, 32).Select(i => centre + (0.2 * Math.Pow(1.14, i) * size * NorthEast.Towards(2.4 * i)));

    /// <summary>Cauchy's loss: χ² for small residuals, and slow to grow for a blunder.</summary>
    private static double Misfit(Locus[] loci, NorthEast place) =>
        loci.Sum(locus => 4 * Math.Log(1 + (Math.Pow(locus.At(place).Residual, 2) / 4)));

    private static Locus[] Spread(List<Locus> loci, int most) =>
        loci.Count <= most ? [.. loci] : [.. Enumerable.Range(0, most).Select(i => loci[(int)((long)i * (loci.Count - 1) / (most - 1))])];

    /// <summary>One place under Cauchy's loss, by iteratively reweighted least squares.</summary>
    private sealed class RobustFit(Locus[] loci, NorthEast start) : ILeastSquaresProblem
    {
        private NorthEast step;

        public NorthEast Place { get; private set; } = start;

        public double Sigma { get; private set; } = double.PositiveInfinity;

        public bool HasConverged { get; private set; }

        public bool TrySolve(out double share)
        {
            (PositionCovariance normal, PositionCovariance plain, NorthEast right) = (default, default, default);
            foreach (Locus locus in loci)
            {
                (double residual, NorthEast g) = locus.At(Place);
                double weight = 1 / (1 + (residual * residual / 4));
                var square = PositionCovariance.Outer(g);
                (normal, plain, right) = (normal + (weight * square), plain + square, right + (weight * residual * g));
            }

            (double n, double c, double e) = normal + PositionCovariance.FromSigma(1e-5 * normal.LargestSigmaMetres);
            step = 1 / ((n * e) - (c * c)) * new NorthEast((e * right.North) - (c * right.East), (n * right.East) - (c * right.North));
            share = Math.Min(1, 0.5 * loci.Max(locus => (locus.First - Place).Length) / step.Length);
            Sigma = 1 / plain.Ellipse(1).SemiMinorMetres;
            HasConverged = !(step.Length > 0.02 / plain.LargestSigmaMetres);
            return true;
        }

        public bool TryStep(double share)
        {
            Place += share * step;
            return true;
        }
    }
}

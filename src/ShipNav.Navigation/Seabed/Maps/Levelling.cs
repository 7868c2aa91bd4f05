namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Thinned soundings that share one level of the water.</summary>
/// <param name="Soundings">At most one in a cell.</param>
/// <param name="IsReduced">Whether they are on the map's datum already. If not, they are some minutes of one sounder's raw depths.</param>
/// <param name="Continues">Whether they are the minutes that follow those of the stretch before.</param>
internal sealed record Stretch(Sounding[] Soundings, bool IsReduced = true, bool Continues = false);

/// <summary>Takes tide and draught out of raw soundings, by a crossover adjustment.</summary>
/// <remarks>
/// Each stretch has one unknown level. Where two sound the same cell their depths differ by their levels; where one crosses a grid or
/// reduced soundings its level is seen outright; and from one stretch to the next the tide moves little. It is solved by least
/// squares, with Cauchy's weights against false echoes.
/// </remarks>
internal static class Levelling
{
    public const double StretchSeconds = 300;

    /// <summary>One sigma of the tide's change from one stretch to the next.</summary>
    private const double TideMetres = 0.1;

    /// <summary>One sigma of the difference of two soundings in one cell, besides their own noise.</summary>
    private const double CrossingMetres = 0.3;

    /// <summary>Soundings side by side share their errors, so more than this many between two stretches tell no more.</summary>
    private const int MostIndependent = 9;

    /// <summary>One sigma of a level that nothing ties to the datum. It only settles the mean.</summary>
    private const double FreeMetres = 30;

    private const int Reweightings = 6, MostIterations = 5000;

    /// <summary>All the soundings, on the datum of the grids and the reduced ones; with neither, on the mean level of the water.</summary>
    public static IEnumerable<Sounding> Reduce(IReadOnlyList<Stretch> stretches, Bathymetry grids)
    {
        double[] levels = new double[stretches.Count + 1];
        Tie[] ties = stretches.All(each => each.IsReduced) ? [] : [.. Ties(stretches, grids)];
        for (int pass = 0; pass < Reweightings && ties.Length > 0; pass++)
        {
            double[] weights = Array.ConvertAll(ties, tie => pass == 0 ? tie.Weight : tie.RobustWeight(levels));
            levels = Solve(ties, weights, levels.Length);
        }

        return stretches.SelectMany(
            (stretch, i) => stretch.Soundings.Select(each => each with { Metres = each.Metres - (float)levels[i] }));
    }

    private static IEnumerable<Tie> Ties(IReadOnlyList<Stretch> stretches, Bathymetry grids)
    {
        int datum = stretches.Count;
        Dictionary<long, (int Level, Sounding Sounding)> latest = [];
        Dictionary<(int, int), List<(double Metres, double Sigma)>> crossings = [];
        for (int i = 0; i < stretches.Count; i++)
        {
            int level = stretches[i].IsReduced ? datum : i;
            Sounding[] soundings = stretches[i].Soundings;
            if (stretches[i].Continues) yield return new(i, i - 1, 0, TideMetres);
            foreach (Sounding each in soundings)
            {
                long cell = SoundingSet.CellOf(each.Place);
                if (latest.TryGetValue(cell, out (int Level, Sounding Sounding) other) && other.Level != level)
                    Cross(level, other.Level, each, other.Sounding.Metres, other.Sounding.SigmaMetres);
                latest[cell] = (level, each);
            }

            for (int j = 0; j < soundings.Length && level != datum; j += 1 + (soundings.Length / MostIndependent))
            {
                if (grids.Around(soundings[j].Place, 0)?.Invoke(default, 0) is MappedDepth mapped)
                    Cross(level, datum, soundings[j], mapped.Metres, mapped.SigmaMetres);
            }
        }

        foreach (((int one, int other), List<(double Metres, double Sigma)> found) in crossings)
        {
            double sigma = EchoNoise.Median([.. found.Select(each => each.Sigma)]) / Math.Sqrt(Math.Min(found.Count, MostIndependent));
            yield return new(one, other, EchoNoise.Median([.. found.Select(each => each.Metres)]), sigma);
        }

        void Cross(int one, int other, Sounding sounding, double otherMetres, double otherSigma)
        {
            if (!crossings.TryGetValue((one, other), out List<(double, double)>? found)) crossings[(one, other)] = found = [];
            found.Add((sounding.Metres - otherMetres, double.Hypot(CrossingMetres, double.Hypot(sounding.SigmaMetres, otherSigma))));
        }
    }

    /// <summary>The normal equations by conjugate gradients. The last level is the datum, and stays zero.</summary>
    private static double[] Solve(Tie[] ties, double[] weights, int count)
    {
        (double[] levels, double[] residual, double[] product) = (new double[count], new double[count], new double[count]);
        for (int i = 0; i < ties.Length; i++) ties[i].Spread(residual, weights[i] * ties[i].Metres);
        double[] direction = [.. residual];
        double square = Dot(residual, residual), enough = 1e-14 * square;
        for (int iteration = 0; iteration < MostIterations && square > enough; iteration++)
        {
            for (int i = 0; i < count; i++) product[i] = direction[i] / (FreeMetres * FreeMetres);
            for (int i = 0; i < ties.Length; i++) ties[i].Spread(product, weights[i] * ties[i].Across(direction));
            (double step, double before) = (square / Dot(direction, product), square);
            for (int i = 0; i < count; i++)
                (levels[i], residual[i]) = (levels[i] + (step * direction[i]), residual[i] - (step * product[i]));
            square = Dot(residual, residual);
            for (int i = 0; i < count; i++) direction[i] = residual[i] + (square / before * direction[i]);
        }

        return levels;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    /// <summary>An observation of one level less another.</summary>
    private readonly record struct Tie(int One, int Other, double Metres, double Sigma)
    {
        public double Weight => 1 / (Sigma * Sigma);

        public double RobustWeight(double[] levels) => Weight / (1 + Math.Pow((Metres - Across(levels)) / (3 * Sigma), 2));

        public double Across(double[] levels) => levels[One] - levels[Other];

        public void Spread(double[] sums, double value)
        {
            sums[One] += value;
            sums[Other] -= value;
            sums[^1] = 0;
        }
    }
}

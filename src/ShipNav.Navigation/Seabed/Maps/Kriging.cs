using ShipNav.Filter.Geodesy;
using static ShipNav.Navigation.Seabed.Maps.SoundingTree;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>The depth between scattered soundings, and how well it is known: ordinary kriging from the nearest few.</summary>
/// <remarks>
/// The variogram is γ(h) = c h^1.5, between a rough bottom's power of 1 and a plane's of 2. c is fitted to the whole set, and the
/// variance is then scaled by how well the neighbours themselves agree with it, so that a patch of false echoes comes out as doubt.
/// </remarks>
internal sealed class Kriging
{
    private const int Neighbours = 16;

    /// <summary>What separate passages differ by at one place, with their tides taken off as well as they ever are.</summary>
    private const double LevellingMetres = 0.15;

    /// <summary>The fit to the whole set counts as this many neighbours.</summary>
    private const double WeightOfWhole = 6;

    /// <summary>Farther than this from any sounding, and than twice their spacing, is unmapped.</summary>
    private const double ReachMetres = 250;

    /// <summary>
    /// Boats sound where they like to sail, so the ground between and beside their tracks is steeper than that under them.
    /// </summary>
    private const double Caution = 1.5;

    private readonly SoundingTree tree;
    private readonly int count;
    private readonly double roughness;

    public Kriging(Sounding[] soundings)
    {
        tree = new(soundings);
        count = Math.Min(Neighbours, soundings.Length);
        roughness = FitRoughness();
    }

    public double MetresToNearest(GeoPoint place)
    {
        Span<double> square = [0];
        tree.Nearest(Point.At(place), stackalloc Point[1], square);
        return Math.Sqrt(square[0]);
    }

    /// <remarks>
    /// The neighbours' depths less the one sought have the covariance Cᵢⱼ = γ(dᵢ) + γ(dⱼ) − γ(dᵢⱼ) + noise, where dᵢ is the distance
    /// to each. The depth is then their generalised mean, 1ᵀC⁻¹z / 1ᵀC⁻¹1. Each row of C's Cholesky factor L is used as it is made.
    /// </remarks>
    public MappedDepth? At(GeoPoint place)
    {
        Span<Point> near = stackalloc Point[count];
        Span<double> squares = stackalloc double[count], gamma = stackalloc double[count], lower = stackalloc double[count * count];
        Span<double> ones = stackalloc double[count], depths = stackalloc double[count], closest = stackalloc double[count];
        tree.Nearest(Point.At(place), near, squares);
        closest.Fill(double.PositiveInfinity);
        double information = 0, weighted = 0, total = 0;
        for (int i = 0; i < count; i++)
        {
            gamma[i] = roughness * Power(squares[i]);
            Span<double> row = lower.Slice(i * count, count);
            (double diagonal, ones[i], depths[i]) = ((2 * gamma[i]) + Noise(near[i]), 1, near[i].Metres - near[0].Metres);
            for (int j = 0; j < i; j++)
            {
                double square = near[i].SquareTo(near[j]), sum = gamma[i] + gamma[j] - (roughness * Power(square));
                (closest[i], closest[j]) = (Math.Min(closest[i], square), Math.Min(closest[j], square));
                for (int k = 0; k < j; k++) sum -= row[k] * lower[(j * count) + k];
                row[j] = sum / lower[(j * count) + j];
                (diagonal, ones[i], depths[i]) =
                    (diagonal - (row[j] * row[j]), ones[i] - (row[j] * ones[j]), depths[i] - (row[j] * depths[j]));
            }

            row[i] = Math.Sqrt(Math.Max(diagonal, 1e-9));
            (ones[i], depths[i]) = (ones[i] / row[i], depths[i] / row[i]);
            (information, weighted, total) =
                (information + (ones[i] * ones[i]), weighted + (ones[i] * depths[i]), total + (depths[i] * depths[i]));
        }

        double gap = Math.Sqrt(squares[0]), spacing = count < 3 ? 0 : Math.Sqrt(EchoNoise.Median(closest));
        if (gap > Math.Max(ReachMetres, 2 * spacing)) return null;
        double scale = (WeightOfWhole + total - (weighted * weighted / information)) / (WeightOfWhole + count - 1);
        return new((float)(near[0].Metres + (weighted / information)), (float)(Caution * Math.Sqrt(scale / information)),
            (float)Math.Max(2 * gap, spacing));
    }

    /// <summary>A distance to the power 1.5, from its square.</summary>
    private static double Power(double square) => Math.Sqrt(square * Math.Sqrt(square));

    private static double Noise(in Point point) => (LevellingMetres * LevellingMetres) + (point.Sigma * point.Sigma);

    /// <summary>c, from the median squared difference between a sample of soundings and their farthest neighbours.</summary>
    private double FitRoughness()
    {
        const double MedianOfChiSquare = 0.455, Least = 1e-5;
        Span<Point> near = stackalloc Point[count];
        Span<double> squares = stackalloc double[count];
        List<double> ratios = [];
        for (int i = 0; i < tree.Points.Length; i += 1 + (tree.Points.Length / 2000))
        {
            tree.Nearest(tree.Points[i], near, squares);
            ratios.Add(Math.Pow(near[^1].Metres - near[0].Metres, 2) / (2 * Power(Math.Max(squares[^1], 1))));
        }

        return Math.Max(Least, EchoNoise.Median(ratios.ToArray()) / MedianOfChiSquare);
    }
}

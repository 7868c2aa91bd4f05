using System.Runtime.CompilerServices;

namespace ShipNav.Survey.Acoustics;

/// <summary>A place under water from its ranges to known places, with no starting value (Rinner, Annex 1).</summary>
internal static class Resection
{
    private const int Trials = 300;
    private const int MostScored = 200;

    /// <summary>The lower of the two places at three given ranges; null if the three centres lie on a line.</summary>
    /// <remarks>Spheres that just fail to meet give a place a little below their centres, from which an adjustment can start.</remarks>
    public static LocalPoint? Below(Sphere first, Sphere second, Sphere third)
    {
        (LocalPoint b, LocalPoint c) = (second.Centre - first.Centre, third.Centre - first.Centre);
        LocalPoint normal = b.Cross(c);
        double area = normal.Dot(normal);
        if (area <= 1e-12 * b.Dot(b) * c.Dot(c)) return null;

        // The foot f of the two solutions in the centres' plane has f·b and f·c from the differences of the spheres' equations.
        double squared = first.Radius * first.Radius;
        double alongB = (squared - (second.Radius * second.Radius) + b.Dot(b)) / 2;
        double alongC = (squared - (third.Radius * third.Radius) + c.Dot(c)) / 2;
        LocalPoint foot = 1 / area * ((alongB * c.Cross(normal)) + (alongC * normal.Cross(b)));
        double height = Math.Sqrt(Math.Max(squared - foot.Dot(foot), 1e-4 * squared));
        return first.Centre + foot - (Math.CopySign(height, normal.Up) / Math.Sqrt(area) * normal);
    }

    /// <summary>Of the resections from many triples, that with which the other ranges agree best. This is RANSAC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LocalPoint? ByConsensus(IReadOnlyList<Sphere> spheres)
    {
        Sphere[] scored = Robust.Spread(spheres, MostScored);
        double tolerance = Robust.StartToleranceMetres(Robust.Sigma(scored.Select(sphere => sphere.Radius)) / 1.4826);
        var random = new Random(1);
        (LocalPoint? best, double least) = (null, double.MaxValue);
        for (int trial = 0; trial < Trials; trial++)
        {
            if (Below(Any(), Any(), Any()) is not { } place) continue;

            double cost = 0;
            foreach (Sphere sphere in scored) cost += Math.Min(Math.Abs((place - sphere.Centre).Length - sphere.Radius), tolerance);
            if (cost < least) (best, least) = (place, cost);
        }

        return best;

        Sphere Any() => spheres[random.Next(spheres.Count)];
    }
}

/// <summary>The places at a range, in metres, from a centre.</summary>
internal readonly record struct Sphere(LocalPoint Centre, double Radius);

using System.Runtime.CompilerServices;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Acoustics;

/// <summary>The speed of sound against depth, and the rays through it.</summary>
/// <remarks>
/// The speed is linear between samples. Above the first it is constant. Below the last it keeps the gradient of the deepest tenth of
/// the cast, held between none and that which pressure alone causes.
/// </remarks>
public sealed class SoundSpeedProfile
{
    private const double PressureGradientPerSecond = 0.017;
    private const double LevelMetres = 1e-6;
    private const double GrazingTangent = 1e7;

    private readonly double[] depths;
    private readonly double[] speeds;
    private readonly double deepGradient;

    /// <summary>A profile from one or more samples, in order of increasing depth.</summary>
    /// <param name="depthsMetres">Depths below the surface; no two the same.</param>
    /// <param name="speedsMetresPerSecond">The speed at each.</param>
    public SoundSpeedProfile(ReadOnlySpan<double> depthsMetres, ReadOnlySpan<double> speedsMetresPerSecond)
    {
        depths = depthsMetres.ToArray();
        speeds = speedsMetresPerSecond.ToArray();
        if (depths.Length == 0 || depths.Length != speeds.Length)
            throw new ArgumentException("A profile needs at least one depth, and a speed for each.", nameof(depthsMetres));
        if (!depths.All(double.IsFinite) || depths.Zip(depths.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new ArgumentException("The depths must be finite and must increase.", nameof(depthsMetres));
        if (!speeds.All(speed => double.IsFinite(speed) && speed > 0))
            throw new ArgumentException("The speeds must be finite and positive.", nameof(speedsMetresPerSecond));

        double tenth = (depths[^1] - depths[0]) / 10;
        if (tenth > 0) deepGradient = Math.Clamp((speeds[^1] - SpeedAt(depths[^1] - tenth)) / tenth, 0, PressureGradientPerSecond);
    }

    /// <summary>The depth of the last sample, below which the speed is a guess.</summary>
    public double DeepestMetres => depths[^1];

    /// <summary>Water of one speed throughout, in which rays are straight.</summary>
    public static SoundSpeedProfile Uniform(double metresPerSecond) => new([0], [metresPerSecond]);

    /// <summary>The speed in metres a second at any depth.</summary>
    public double SpeedAt(double depthMetres) => SpeedAt(depthMetres, FirstBelow(depthMetres));

    /// <summary>Finds the ray between two depths over a flat earth. False when the ends coincide or an argument is no distance.</summary>
    /// <remarks>
    /// Each layer is crossed on an exact circular arc. The ray stays between the two depths, as it must between a hull and the sea floor.
    /// Beyond the reach of the last such ray the sound runs level along the fastest depth, so the time stays smooth at any range.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TryTrace(double horizontalMetres, double depthA, double depthB, out Ray ray)
    {
        ray = default;
        double height = Math.Abs(depthB - depthA);
        if (!double.IsFinite(horizontalMetres + height) || horizontalMetres < 0 || horizontalMetres + height <= LevelMetres) return false;
        if (height < LevelMetres)
        {
            double slowness = 1 / SpeedAt(depthA);
            ray = new(horizontalMetres * slowness, slowness, 0);
            return true;
        }

        WaterColumn column = Between(Math.Min(depthA, depthB), Math.Max(depthA, depthB));

        // The reach is concave in the tangent and the straight line falls short, so Newton's steps rise to the root and never pass it.
        double tangent = horizontalMetres / height;
        for (double step = double.MaxValue; step > 1e-5 * tangent && tangent < GrazingTangent; tangent += step)
        {
            (double metres, double slope) = column.Reach(tangent);
            step = (horizontalMetres - metres) / slope;
        }

        (double delay, double snell) = column.Delay(Math.Min(tangent, GrazingTangent));
        double speed = depthB > depthA ? column.BottomSpeed : column.TopSpeed;
        double vertical = Math.Sqrt(Math.Max(0, (1 / (speed * speed)) - (snell * snell)));
        ray = new(delay + (snell * horizontalMetres), snell, Math.CopySign(vertical, depthB - depthA));
        return true;
    }

    private WaterColumn Between(double top, double bottom)
    {
        (int first, int end) = (FirstBelow(top), FirstBelow(bottom));
        return new((top, SpeedAt(top, first)), depths.AsSpan(first..end), speeds.AsSpan(first..end), (bottom, SpeedAt(bottom, end)));
    }

    private int FirstBelow(double depth)
    {
        int found = Array.BinarySearch(depths, depth);
        return found < 0 ? ~found : found + 1;
    }

    private double SpeedAt(double depth, int below)
    {
        if (below == 0) return speeds[0];
        if (below == depths.Length) return speeds[^1] + (deepGradient * (depth - depths[^1]));
        return double.Lerp(speeds[below - 1], speeds[below], (depth - depths[below - 1]) / (depths[below] - depths[below - 1]));
    }
}

using System.Runtime.CompilerServices;

namespace ShipNav.Filter.Observations;

/// <summary>The layers between the two ends of a ray.</summary>
/// <remarks>
/// A ray is named by u, the tangent of its angle θ from the vertical where the water is fastest. With r = c / c_max and
/// s = √(1 + u² (1 − r²)), Snell's law gives tan θ = u r / s everywhere. No sum below divides by a layer's gradient or by Snell's
/// constant, so uniform layers and vertical rays need no case of their own.
/// </remarks>
internal readonly ref struct WaterColumn
{
    private readonly (double Depth, double Speed) top;
    private readonly (double Depth, double Speed) bottom;
    private readonly ReadOnlySpan<double> depths;
    private readonly ReadOnlySpan<double> speeds;
    private readonly double leastSlowness;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WaterColumn((double, double) top, ReadOnlySpan<double> depths, ReadOnlySpan<double> speeds, (double, double) bottom)
    {
        this.top = top;
        this.bottom = bottom;
        this.depths = depths;
        this.speeds = speeds;
        double fastest = Math.Max(TopSpeed, BottomSpeed);
        foreach (double speed in speeds) fastest = speed > fastest ? speed : fastest;
        leastSlowness = 1 / fastest;
    }

    public double TopSpeed => top.Speed;

    public double BottomSpeed => bottom.Speed;

    /// <summary>How far the ray goes sideways, x = u Σ h (r₁ + r₂) / (s₁ + s₂) over layers of thickness h, and dx/du.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Metres, double Slope) Reach(double u)
    {
        (double sum, double slope) = (0, 0);
        (double z1, double r1, double s1) = Node(top, u);
        for (int i = 0; i <= depths.Length; i++)
        {
            (double z2, double r2, double s2) = Node(i < depths.Length ? (depths[i], speeds[i]) : bottom, u);
            double term = (z2 - z1) * (r1 + r2) / ((s1 + s2) * s1 * s2);
            slope += term;
            sum += term * s1 * s2;
            (z1, r1, s1) = (z2, r2, s2);
        }

        return (u * sum, slope);
    }

    /// <summary>
    /// Snell's constant p and the delay τ = t − p x. The time τ + p x to a given x is stationary in p, so it forgives a rough u.
    /// </summary>
    /// <remarks>
    /// A layer of gradient g takes t = (atanh cos θ₁ − atanh cos θ₂) / g, here joined into one atanh of a small number y.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Seconds, double Snell) Delay(double u)
    {
        double cos = 1 / Math.Sqrt(1 + (u * u));
        double sin = u * cos;
        double sum = 0;
        (double z1, double r1, double s1) = Node(top, u);
        for (int i = 0; i <= depths.Length; i++)
        {
            (double z2, double r2, double s2) = Node(i < depths.Length ? (depths[i], speeds[i]) : bottom, u);
            (double cos1, double cos2) = (s1 * cos, s2 * cos);
            double spread = (r1 + r2) / (cos1 + cos2);
            double w = spread * (1 + (cos1 * cos2)) / ((r1 * r1) + (r2 * r2 * cos1 * cos1));
            sum += (z2 - z1) * ((w * AtanhRatio(w * (r2 - r1))) - (sin * sin * spread));
            (z1, r1, s1) = (z2, r2, s2);
        }

        return (sum * leastSlowness, sin * leastSlowness);
    }

    // atanh(y) / y. The first term left out of the series is below 1e-16.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AtanhRatio(double y)
    {
        double squared = y * y;
        return squared < 1e-4 ? 1 + (squared * ((1.0 / 3) + (squared * (0.2 + (squared * (1.0 / 7)))))) : Math.Atanh(y) / y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Depth, double R, double S) Node((double Depth, double Speed) sample, double u)
    {
        double r = sample.Speed * leastSlowness;
        return (sample.Depth, r, Math.Sqrt(1 + (u * u * (1 - r) * (1 + r))));
    }
}

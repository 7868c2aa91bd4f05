using MathNet.Numerics.Statistics;

namespace ShipNav.Survey.Acoustics;

/// <summary>Measures that blunders do not move.</summary>
internal static class Robust
{
    /// <summary>The sigma of normal errors about zero, from their median size.</summary>
    public static double Sigma(IEnumerable<double> errors) => 1.4826 * ArrayStatistics.MedianInplace([.. errors.Select(Math.Abs)]);

    /// <summary>Geman and McClure's weight, which is a quarter at the scale and falls as the fourth power beyond it.</summary>
    public static double Weight(double error, double scale) => Math.Pow(1 + (error * error / (scale * scale)), -2);

    /// <summary>How far a closed form may miss a range for want of the true speed of sound and the ship's true place.</summary>
    public static double StartToleranceMetres(double rangeMetres) => 5 + (0.02 * rangeMetres);

    /// <summary>The least residual to call a blunder before the errors are known. With little redundancy the median says little.</summary>
    public static double LeastBlunderSeconds(int unknowns, int shots) => 0.0005 + (0.1 * Math.Pow((double)unknowns / shots, 2));

    /// <summary>At most so many items, spread evenly through a list.</summary>
    public static T[] Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most ? [.. items] : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * items.Count / most)])];
}

using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Seabed;

/// <summary>Random numbers that are the same in every run and every release of .NET, so that a replay is exact: SplitMix64.</summary>
internal sealed class Dice
{
    private ulong state;

    /// <summary>Uniform from 0 up to 1.</summary>
    public double Uniform()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return ((z ^ (z >> 31)) >> 11) / (double)(1UL << 53);
    }

    /// <summary>Two standard normal numbers, by Marsaglia's polar method.</summary>
    public NorthEast Normal()
    {
        while (true)
        {
            var point = new NorthEast((2 * Uniform()) - 1, (2 * Uniform()) - 1);
            if (point.Dot(point) is double square and > 0 and < 1) return Math.Sqrt(-2 * Math.Log(square) / square) * point;
        }
    }
}

using ShipNav.Sensors.Readings;
using static ShipNav.Navigation.Signals.SignalLimits;

namespace ShipNav.Navigation.Signals;

/// <summary>The test for signals that all come from one transmitter: their levels are equal, whatever their elevations.</summary>
internal static class FlatSky
{
    /// <summary>Real signals that leak past a spoofer's are at least this much weaker than the strongest.</summary>
    private const double LeakDb = 16;

    private const int Fewest = 6;

    /// <summary>More are needed when the levels are not high, or the elevations are not yet known.</summary>
    private const int FewestOtherwise = 8;

    private const double LowRadians = 20.5 * Math.PI / 180;
    private const double HighRadians = 45 * Math.PI / 180;

    /// <summary>The mean level, if the signals are flat. GPS is also tried alone, since many spoofers forge nothing else.</summary>
    public static double? LevelOf(List<Signal> signals) => LevelOf(signals, null) ?? LevelOf(signals, Constellation.Gps);

    private static double? LevelOf(List<Signal> signals, Constellation? system)
    {
        double strongest = 0;
        foreach (Signal signal in signals) strongest = Math.Max(strongest, Level(signal, system) ?? 0);

        // The level y is regressed on x, the sine of the elevation.
        (int leaks, int count, double sum, double squares) = (0, 0, 0, 0);
        (int placed, double sumX, double sumY, double sumXX, double sumXY) = (0, 0, 0, 0, 0);
        (double lowest, double highest) = (Math.PI, 0);
        foreach (Signal signal in signals)
        {
            if (Level(signal, system) is not double y) continue;
            if (y <= strongest - LeakDb)
            {
                leaks++;
                continue;
            }

            (count, sum, squares) = (count + 1, sum + y, squares + (y * y));
            if (signal.ElevationRadians is not double elevation) continue;
            double x = Math.Sin(elevation);
            (placed, sumX, sumY, sumXX, sumXY) = (placed + 1, sumX + x, sumY + y, sumXX + (x * x), sumXY + (x * y));
            (lowest, highest) = (Math.Min(lowest, elevation), Math.Max(highest, elevation));
        }

        if (count < Fewest || 2 * leaks > count) return null;
        double mean = sum / count;
        if (mean < SoundLevel || (squares / count) - (mean * mean) > FlatSigma * FlatSigma) return null;
        if (placed < Fewest - 1) return mean >= HighLevel && count >= FewestOtherwise ? mean : null;
        if (lowest > LowRadians || highest < HighRadians || (mean < HighLevel && count < FewestOtherwise)) return null;
        double slope = ((placed * sumXY) - (sumX * sumY)) / ((placed * sumXX) - (sumX * sumX));
        return slope < FlatSlope ? mean : null;
    }

    /// <summary>The geostationary augmentation satellites are left out: their power is their own.</summary>
    private static double? Level(Signal signal, Constellation? system) =>
        signal is { Band: Band.Upper, Id.Constellation: not Constellation.Sbas and var own } && (system ?? own) == own
            ? signal.LevelDbHz
            : null;
}

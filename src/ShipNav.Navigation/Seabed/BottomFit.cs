using ShipNav.Navigation.Seabed.Maps;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>How the echoes fit the map along one supposed track.</summary>
/// <remarks>
/// echo = map + level + σ u + noise. The level is the tide less the draught, a random walk. u is the map's error in units of its
/// local sigma, a Gauss-Markov process over distance, so a patch that is wrong counts once however often it is sounded. The two are
/// a small Kalman filter. Besides, the echoes may for a while have nothing to do with the map: weed, wake, a second echo, a bank that
/// has moved. That is a two-state Markov chain, and while in it a depth has the background's density, as it has where there is no map.
/// </remarks>
internal struct BottomFit
{
    private double error;
    private double levelVariance;
    private double covariance;
    private double errorVariance;

    /// <summary>Knows nothing of the level.</summary>
    public static BottomFit Unknown => new() { levelVariance = Math.Pow(LevelSigmaMetres, 2), errorVariance = 1 };

    /// <summary>What the sounder reads more than the map.</summary>
    public double LevelMetres { get; private set; }

    /// <summary>The probability that the echoes have at present nothing to do with the map.</summary>
    public double Astray { get; private set; }

    /// <summary>The same level, for a track over other ground some time later.</summary>
    public readonly BottomFit Elsewhere(double seconds) => new()
    {
        LevelMetres = LevelMetres,
        levelVariance = Math.Min(levelVariance + Math.Pow(FastestTideMetres * seconds / 3600, 2), Unknown.levelVariance),
        errorVariance = 1,
    };

    /// <summary>Takes an echo, and returns how many times likelier it is on this track than with no map.</summary>
    /// <param name="step">The echo.</param>
    /// <param name="mapped">The map under this track, if there is any.</param>
    /// <param name="blurMetres">One sigma of how far the track may lie from where the map was read.</param>
    public double Take(in DepthStep step, MappedDepth? mapped, double blurMetres)
    {
        double keep = Math.Exp(-step.RunMetres / Math.Max(LastingRunMetres, mapped?.CorrelationMetres ?? 0));
        levelVariance += LevelDriftMetres * LevelDriftMetres * step.Seconds / 3600;
        (error, covariance, errorVariance) = (keep * error, keep * covariance, 1 + (keep * keep * (errorVariance - 1)));
        if (mapped is not MappedDepth map) return 1;

        double blur = step.Slope * blurMetres;
        double sigma = Math.Sqrt(step.LastingVariance + (map.SigmaMetres * map.SigmaMetres) + (blur * blur));
        double residual = step.Metres - map.Metres - LevelMetres - (sigma * error);
        (double byLevel, double byError) = (levelVariance + (sigma * covariance), covariance + (sigma * errorVariance));
        double variance = byLevel + (sigma * byError) + step.NoiseVariance;
        double astray = (Astray * (1 - ReturnRate)) + ((1 - Astray) * StrayRate);
        double fitting = (1 - astray) * Math.Exp(-residual * residual / (2 * variance)) / Math.Sqrt(Math.Tau * variance) / step.Background;
        double share = fitting / (fitting + astray);

        // The update is the mean and variance of its two outcomes, used and not used.
        double gain = share * residual / variance;
        double shrink = share / variance * (1 - ((1 - share) * residual * residual / variance));
        (LevelMetres, error, Astray) = (LevelMetres + (gain * byLevel), error + (gain * byError), 1 - share);
        levelVariance -= shrink * byLevel * byLevel;
        covariance -= shrink * byLevel * byError;
        errorVariance -= shrink * byError * byError;
        return fitting + astray;
    }
}

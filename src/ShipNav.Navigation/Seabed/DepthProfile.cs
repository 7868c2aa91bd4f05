using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>One echo, with all that its likelihood needs which is the same wherever the ship may be.</summary>
/// <param name="Metres">The depth.</param>
/// <param name="Seconds">The time since the echo before.</param>
/// <param name="RunMetres">The distance since then.</param>
/// <param name="NoiseVariance">Of the part of its error that is new with each echo.</param>
/// <param name="LastingVariance">Of the part that lasts, before the map's own is added.</param>
/// <param name="Slope">The bottom's usual gradient hereabouts.</param>
/// <param name="Background">The probability density of this depth for someone with no map, who knows only the echoes before.</param>
internal readonly record struct DepthStep(
    double Metres, double Seconds, double RunMetres, double NoiseVariance, double LastingVariance, double Slope, double Background);

/// <summary>What the run of echoes says by itself.</summary>
internal sealed class DepthProfile
{
    private Echo? last;
    private double slope = 0.01;

    public DepthStep Next(Echo echo, double runMetres)
    {
        double lasting = double.Hypot(double.Hypot(LastingMetres, LastingShare * echo.Metres), echo.DoubtMetres);
        double change = last is Echo before ? echo.Metres - before.Metres : 0;
        double width = last is null ? 10 : (BackgroundWidths * lasting) + echo.ScatterMetres + (slope * runMetres);
        double background = width / (Math.PI * ((width * width) + (change * change))); // Cauchy's, since the bottom has steps.
        double seconds = echo.Seconds - (last ?? echo).Seconds;
        if (last is not null)
            slope += 0.1 * (Math.Min(Math.Abs(change) / Math.Max(runMetres, EchoSpacingMetres), 0.02 + (5 * slope)) - slope);
        last = echo;
        double noise = Math.Pow(NoiseMetres, 2) + Math.Pow(NoiseShare * echo.Metres, 2) + Math.Pow(echo.ScatterMetres, 2);
        return new(echo.Metres, seconds, runMetres, noise, (lasting * lasting) + Math.Pow(slope * MapPlaceMetres, 2), slope, background);
    }
}

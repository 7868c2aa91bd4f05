using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>The ship's run through the water since the particles were last moved.</summary>
internal sealed class WaterRun
{
    private NorthEast water;
    private double? heading;

    public NorthEast Metres { get; private set; }

    public double SailedMetres { get; private set; }

    public double Seconds { get; private set; }

    public double GuessedSeconds { get; private set; }

    /// <summary>The current as the navigator last knew it, and one sigma of each part.</summary>
    public (NorthEast Mean, double Sigma) Current { get; private set; } = (default, CurrentSigma);

    /// <summary>
    /// Adds a stage. With no compass or no log the velocity is the fix's while something else holds that; after that it keeps its
    /// speed, and turns with the compass if there is one. It is never taken from a fix that the match itself is steering.
    /// </summary>
    public void Add(double seconds, Reckoning? reckoning, Estimate estimate, bool isHeld)
    {
        if (reckoning is Reckoning known) (water, Current) = (known.WaterVelocity, (known.Current, known.CurrentSigma));
        else if (isHeld) water = (estimate.Velocity ?? default) - Current.Mean;
        else if (estimate.HeadingRadians - heading is double turn) water = water.Length * NorthEast.Towards(water.AzimuthRadians + turn);
        heading = estimate.HeadingRadians;
        Metres += seconds * water;
        SailedMetres += seconds * water.Length;
        Seconds += seconds;
        GuessedSeconds += reckoning is null && !isHeld ? seconds : 0;
    }

    public void Clear() => (Metres, SailedMetres, Seconds, GuessedSeconds) = (default, 0, 0, 0);
}

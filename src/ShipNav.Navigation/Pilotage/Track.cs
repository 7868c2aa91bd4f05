using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>
/// One target's recent plots, relative to our ship. When the radar's number passes to another target, a new track begins.
/// </summary>
/// <remarks>A straight line is fitted to the plots. Our own turns bend all tracks alike, which the pattern takes for a shift.</remarks>
internal sealed class Track(string number, string name, double rangeSigmaMetres, double bearingSigmaRadians)
{
    private const int MostPlots = 8, FewestPlots = 4;
    private const double PlotSpacingSeconds = 1.9, OldestPlotSeconds = 90;
    private const double LagSeconds = 8;
    private const double JumpSigmas = 5;

    /// <summary>What a lively craft's manoeuvre adds to a plot's distance from the line.</summary>
    private const double ManoeuvreMetresPerSecondSquared = 0.5;

    private readonly List<(double Seconds, NorthEast Offset)> plots = new(MostPlots);
    private (double Range, double Bearing) noise = (rangeSigmaMetres * rangeSigmaMetres, bearingSigmaRadians * bearingSigmaRadians);
    private (double RangeMetres, double BearingRadians) steps;
    private int strays;

    public string Number => number;

    public string Name => name;

    /// <summary>The listed or typed mark that has its name.</summary>
    public Mark? Named { get; set; }

    /// <summary>The mark that has its number, or whose name from a chart or AIS it has. That is only a hint.</summary>
    public Mark? Hinted { get; set; }

    /// <summary>The mark that the pattern shows it to be.</summary>
    public Mark? Matched { get; set; }

    /// <summary>Whether that match is one of those that the navigator is given.</summary>
    public bool IsUsed { get; set; }

    public bool IsChosen { get; set; }

    public NorthEast? Reported { get; private set; }

    public bool IsReportRelative { get; private set; }

    public (double Seconds, NorthEast Offset)? Latest => plots.Count > 0 ? plots[^1] : null;

    /// <summary>Whether two plots running have been far from its line, so that they are of another target.</summary>
    public bool HasJumped => strays >= 2;

    /// <summary>Takes a plot, with what its last digits are worth. False if it is too far from the track to belong to it.</summary>
    public bool Add(double seconds, double rangeMetres, double bearingRadians, (double RangeMetres, double BearingRadians) lastDigits)
    {
        steps = lastDigits;
        NorthEast along = NorthEast.Towards(bearingRadians);
        NorthEast offset = rangeMetres * along;
        plots.RemoveAll(plot => seconds - plot.Seconds is > OldestPlotSeconds or < -PlotSpacingSeconds);
        if (plots.Count >= FewestPlots && !Follows(seconds, offset, along))
        {
            strays++;
            return false;
        }

        strays = 0;
        if (plots.Count > 0 && seconds - plots[^1].Seconds < PlotSpacingSeconds) return true;
        if (plots.Count == MostPlots) plots.RemoveAt(0);
        plots.Add((seconds, offset));
        return true;
    }

    /// <summary>Takes the velocity that the radar reports, and smooths it over a few plots.</summary>
    public void Report(NorthEast? velocity, bool isRelative)
    {
        Reported = isRelative == IsReportRelative && Reported is { } before ? before + (0.5 * (velocity - before)) : velocity;
        IsReportRelative = isRelative;
    }

    /// <summary>The track at a time; null if it is too young, or has missed three plots.</summary>
    /// <param name="seconds">The time.</param>
    /// <param name="ownVelocity">
    /// If given, the track is read in the middle of its plots, where it is known twice as well, and carried forward as a fixed thing.
    /// An error in this velocity shifts all tracks alike.
    /// </param>
    public Echo? At(double seconds, NorthEast? ownVelocity = null)
    {
        if (plots.Count < FewestPlots) return null;
        double period = (plots[^1].Seconds - plots[0].Seconds) / (plots.Count - 1);
        if (seconds - plots[^1].Seconds > 4 * period) return null;

        (NorthEast offset, NorthEast velocity, double share, double velocityShare) = Fit(seconds - (ownVelocity is null ? 0 : LagSeconds));
        offset -= LagSeconds * (ownVelocity ?? default);
        double range = Math.Max(offset.Length, 1);
        (double radial, double angular) = (noise.Range, noise.Bearing * range * range);
        double radialRounding = Square(steps.RangeMetres) / 12;
        double angularRounding = Square(steps.BearingRadians * range) / 12;
        PositionCovariance covariance =
            ((Square(RangeFloorMetres) + radialRounding + (share * radial)) * PositionCovariance.Outer(1 / range * offset))
            + ((Square(BearingFloorRadians * range) + angularRounding + (share * angular))
                * PositionCovariance.Outer(1 / range * offset.Right));
        double velocityVariance = velocityShare * Math.Max(radial + radialRounding, angular + angularRounding);
        return new(this, offset, covariance, velocity, velocityVariance, Reported);
    }

    private static double Square(double value) => value * value;

    /// <summary>Tests a plot against the line, and learns the noise from it if it passes.</summary>
    private bool Follows(double seconds, NorthEast offset, NorthEast along)
    {
        const double Gain = 0.05;
        (NorthEast expected, _, double share, _) = Fit(seconds);
        double range = Math.Max(offset.Length, 1);
        (double radial, double across) = ((offset - expected).Dot(along), (offset - expected).Dot(along.Right));
        double bend = ManoeuvreMetresPerSecondSquared * Square(seconds - plots[0].Seconds) / 8;
        double sigmas = JumpSigmas * Math.Sqrt(1 + share);
        if (Math.Abs(radial) > (sigmas * Math.Sqrt(noise.Range)) + bend + steps.RangeMetres) return false;
        if (Math.Abs(across) > (((sigmas * Math.Sqrt(noise.Bearing)) + steps.BearingRadians) * range) + bend) return false;

        noise.Range += Gain * ((Square(radial) / (1 + share)) - noise.Range);
        noise.Bearing += Gain * ((Square(across / range) / (1 + share)) - noise.Bearing);
        noise = (Math.Max(noise.Range, Square(RangeFloorMetres)), Math.Max(noise.Bearing, Square(BearingFloorRadians)));
        return true;
    }

    /// <summary>The least-squares line at a time, with the variances of its place and slope for plots of unit variance.</summary>
    private (NorthEast Offset, NorthEast Velocity, double Share, double VelocityShare) Fit(double seconds)
    {
        (double meanAge, NorthEast mean) = (0, default);
        foreach ((double then, NorthEast offset) in plots)
            (meanAge, mean) = (meanAge + ((seconds - then) / plots.Count), mean + (1.0 / plots.Count * offset));

        (double spread, NorthEast moment) = (0, default);
        foreach ((double then, NorthEast offset) in plots)
        {
            double late = then - seconds + meanAge;
            (spread, moment) = (spread + (late * late), moment + (late * (offset - mean)));
        }

        NorthEast velocity = 1 / spread * moment;
        return (mean + (meanAge * velocity), velocity, (1.0 / plots.Count) + (meanAge * meanAge / spread), 1 / spread);
    }
}

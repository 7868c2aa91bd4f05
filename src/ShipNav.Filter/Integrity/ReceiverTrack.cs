using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>One receiver's own track, from its positions alone, whether or not they are believed.</summary>
/// <remarks>It is a constant-velocity Kalman filter, alike north and east. No fault of any other source can lead it astray.</remarks>
internal sealed class ReceiverTrack(Channel channel)
{
    /// <summary>In m²/s³: lively enough for a motor boat.</summary>
    private const double AccelerationDensity = 0.25;

    private const double UnknownSpeedVariance = 20 * 20;
    private const double BreakSigmas = 5;

    /// <summary>Its velocities are held against its positions over this long, which outlasts a receiver's lag in a turn.</summary>
    private const double VelocityWindowSeconds = 15;

    /// <summary>One sigma of how far an honest receiver's mean velocity lies from its track's, in metres a second.</summary>
    private const double VelocitySigma = 0.3;

    /// <summary>In a turn this track's own velocity is about this late, and so much of a miss is not the receiver's.</summary>
    private const double LagSeconds = 1.5;

    /// <summary>One velocity counts as missing by no more than this, so that a single wild one proves nothing.</summary>
    private const double LargestVelocityMiss = 5;

    /// <summary>A misfit of motion must outlast a tack to be remembered, and is then remembered for some minutes.</summary>
    private const double RiseSeconds = 30;
    private const double FallSeconds = 120;

    private double seconds = double.NegativeInfinity;
    private double costedSeconds = double.NegativeInfinity;
    private double noiseVariance;
    private NorthEast stated;
    private (double Place, double Cross, double Speed) covariance;
    private (NorthEast Mean, double Seconds) velocityMiss;

    public Channel Channel => channel;

    public string Name => channel.Model.Source.Name;

    /// <summary>Its antenna's place at its latest reading.</summary>
    public GeoPoint Place { get; private set; }

    public NorthEast Velocity { get; private set; }

    /// <summary>When it last broke with its own past, by a jump or a gap.</summary>
    public double BrokenSeconds { get; private set; }

    /// <summary>Whether it has run unbroken for long enough to have a velocity.</summary>
    public bool IsSettled => seconds - BrokenSeconds >= ShortestTrackSeconds;

    /// <summary>How it left the published track; null if it never jumped from it, or has come back.</summary>
    public Jump? Jump { get; set; }

    /// <summary>The last jump of its that was followed, and the log odds by which the former track then lost.</summary>
    public (NorthEast Offset, double Odds)? Followed { get; set; }

    /// <summary>Where it lay from the published track when that jump was last judged, and at its latest reading.</summary>
    public NorthEast JudgedOffset { get; set; }

    public NorthEast Offset { get; set; }

    /// <summary>Nats that lines of position or the operator have put against this track. They stand until it jumps again.</summary>
    public double Refutation { get; set; }

    /// <summary>Its velocity less that through the water, which is the current if both are right.</summary>
    public ImpliedCurrent Current { get; } = new();

    /// <summary>What it has cost, over the last minutes of this track, to square it with the compass and the log.</summary>
    /// <remarks>A circle runs the way that she heads for a moment in each turn, which must not clear it.</remarks>
    public double PastMotionCost { get; private set; }

    /// <summary>The evidence, in nats, that its course and speed do not belong to its positions.</summary>
    public double VelocityMisfit => velocityMiss.Seconds < ShortestTrackSeconds ? 0
        : velocityMiss.Mean.Dot(velocityMiss.Mean) / 2
            / ((VelocitySigma * VelocitySigma) + (4 * noiseVariance / (velocityMiss.Seconds * velocityMiss.Seconds)));

    /// <summary>Whether its position has stood still for longer than rounding explains at the speed that it states.</summary>
    public bool IsFrozen => (channel.HeardSeconds - channel.ChangedSeconds) * stated.Length > 3 * Math.Sqrt(noiseVariance);

    /// <summary>Whether it has been repeating one place.</summary>
    public bool IsHolding => channel.HeardSeconds - channel.ChangedSeconds > ShortestTrackSeconds;

    public GeoPoint PlaceAt(double nowSeconds) => Place.Move((nowSeconds - seconds) * Velocity);

    /// <summary>Takes a position. True if that broke the track.</summary>
    public bool Take(in Observation observation)
    {
        GeoPoint place = PositionModel.PlaceOf(observation);
        double step = observation.TimeSeconds - seconds;
        if (step <= 0) return false;
        noiseVariance = (observation.Sigma * observation.Sigma ?? 0) + 1;
        bool isBroken = step > 2 * channel.LifeSeconds || !TryUpdate(place, step);
        if (isBroken)
        {
            (Place, Velocity, covariance) = (place, default, (noiseVariance, 0, UnknownSpeedVariance));
            (BrokenSeconds, velocityMiss, PastMotionCost) = (observation.TimeSeconds, default, 0);
            Current.Clear();
        }

        seconds = observation.TimeSeconds;
        return isBroken;
    }

    /// <summary>Takes the course and speed that the same receiver states.</summary>
    public void TakeVelocity(NorthEast velocity, double periodSeconds)
    {
        double step = Math.Clamp(periodSeconds, 0.1, VelocityWindowSeconds);
        double lagging = LagSeconds * (velocity - stated).Length / step;
        stated = velocity;
        if (!IsSettled) return;
        double span = Math.Min(velocityMiss.Seconds + step, VelocityWindowSeconds);
        NorthEast miss = velocity - Velocity;
        if (miss.Length > 0) miss = Math.Clamp(miss.Length - lagging, 0, LargestVelocityMiss) / miss.Length * miss;
        velocityMiss = (velocityMiss.Mean + (step / span * (miss - velocityMiss.Mean)), span);
    }

    public void NoteMotionCost(double cost, double nowSeconds)
    {
        double step = Math.Min(nowSeconds - costedSeconds, 1);
        PastMotionCost += step / (cost > PastMotionCost ? RiseSeconds : FallSeconds) * (cost - PastMotionCost);
        costedSeconds = nowSeconds;
    }

    private bool TryUpdate(GeoPoint observed, double t)
    {
        (double place, double cross, double speed) = covariance;
        place += t * ((2 * cross) + (t * (speed + (AccelerationDensity * t / 3))));
        cross += t * (speed + (AccelerationDensity * t / 2));
        speed += t * AccelerationDensity;
        NorthEast residual = Place.OffsetTo(observed) - (t * Velocity);
        double variance = place + noiseVariance;
        if (residual.Length > Math.Max(LargestReceiverStepMetres, BreakSigmas * Math.Sqrt(variance))) return false;

        Place = Place.Move((t * Velocity) + (place / variance * residual));
        Velocity += cross / variance * residual;
        covariance = (place * noiseVariance / variance, cross * noiseVariance / variance, speed - (cross * cross / variance));
        return true;
    }
}

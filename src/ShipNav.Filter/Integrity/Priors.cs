using ShipNav.Filter.Geodesy;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>The priors that depend on a size or a time, as costs in nats.</summary>
internal static class Priors
{
    /// <summary>A current of this strength, whose estimate has this variance.</summary>
    public static double OfCurrent(NorthEast current, double variance) => Mixture(current, variance, OrdinaryCurrent, StrongCurrent);

    /// <summary>A change of current within a few minutes.</summary>
    public static double OfChange(NorthEast change, double variance, bool isSmallCraft) =>
        Mixture(change, variance, OrdinaryChangeOfCurrent, isSmallCraft ? SharpChangeForSmallCraft : SharpChangeOfCurrent);

    /// <summary>A receiver has been false since it jumped so far, so long ago.</summary>
    public static double OfFalseTrack(double metres, double seconds) =>
        Either(
            Glitch + Tail(metres / GlitchMetres) + (seconds / GlitchSeconds),
            FalseGnss - Math.Log(1 / (1 + (seconds / SpoofingSeconds))));

    /// <summary>The track that was being followed was wrong by as much as a receiver has jumped from it.</summary>
    /// <param name="jump">The jump.</param>
    /// <param name="lostMetresPerSecond">The speed that dead reckoning may have missed, if its compass or log has failed.</param>
    public static double OfWrongPast(Jump jump, double lostMetresPerSecond)
    {
        double setOff = (UnnoticedCurrent + lostMetresPerSecond) * Math.Max(1, jump.UnfixedSeconds);
        double cost = Either(jump.Test / 2, Wander + (2 * Tail(jump.Metres / GlitchMetres)));
        cost = Either(cost, BadStart + (jump.Past.CorroboratedSeconds / BadStartSeconds) + (2 * Tail(jump.Metres / BadStartMetres)));
        cost = Either(cost, BadReckoning + (2 * Tail(jump.Metres / setOff)));
        return Either(cost, SuspectTrack - Math.Log(jump.Past.Suspicion));
    }

    /// <summary>The track that was being followed had been dragged, and the spoofer has let go.</summary>
    /// <remarks>
    /// Dead reckoning learnt the drag as a current and carries on with it, so the true track draws away along the line of the jump.
    /// A spoofer who has only stepped the position keeps his distance.
    /// </remarks>
    /// <param name="jump">The jump.</param>
    /// <param name="drift">How fast the receiver has drawn away from the published track since, in metres a second.</param>
    public static double OfDraggedPast(Jump jump, NorthEast drift)
    {
        if (jump.Metres > FastestDrag * jump.Past.CorroboratedSeconds) return double.PositiveInfinity;
        (double along, double across) = (drift.Dot(jump.Offset) / jump.Metres, drift.Dot(jump.Offset.Right) / jump.Metres);
        double support = ((along * Math.Abs(along)) - (across * across)) / (2 * OrdinaryChangeOfCurrent * OrdinaryChangeOfCurrent);
        return FalseGnss + SuspectTrack + Tail(jump.Metres / DragMetres) - Math.Clamp(along > FastestDrag ? 0 : support, 0, ReleasedDrag);
    }

    /// <summary>All the lines of one instrument are wrong by so much.</summary>
    public static double OfFalseInstrument(bool isKnownToBeSited, double metres) =>
        isKnownToBeSited ? FalseInstrument : Math.Min(FalseInstrument, MisplacedInstrument + (2 * Tail(metres / ShipLengthMetres)));

    /// <summary>The cost that one of two things is so: their chances add.</summary>
    public static double Either(double one, double other) => Math.Min(one, other) - Math.Log(1 + Math.Exp(-Math.Abs(one - other)));

    /// <summary>Cauchy's long tail, for a size in units of the usual one.</summary>
    private static double Tail(double size) => Math.Log(1 + (size * size));

    private static double Mixture(NorthEast value, double variance, double ordinarySigma, double wideSigma)
    {
        double half = value.Dot(value) / 2;
        return Math.Min(
            half / ((ordinarySigma * ordinarySigma) + variance),
            UnusualCurrent + (half / ((wideSigma * wideSigma) + variance)));
    }
}

/// <summary>How well the published track has been borne out.</summary>
/// <param name="CorroboratedSeconds">For how long it has been followed with nothing against it.</param>
/// <param name="Suspicion">The odds that it is a spoofer's: 1 when it began or was last in doubt, and fading while it is borne out.</param>
internal readonly record struct TrackHistory(double CorroboratedSeconds, double Suspicion)
{
    public static TrackHistory None => new(0, 1);

    /// <summary>That of a track which the operator or crossing lines vouch for.</summary>
    public static TrackHistory Vouched => new(3600, 0);

    /// <summary>After it has been followed for some seconds more, in which a spoofer would have cost so much.</summary>
    public TrackHistory After(double seconds, double spooferCost) =>
        new(CorroboratedSeconds + seconds,
            Math.Max(Suspicion * Math.Exp(-seconds / SuspicionSeconds), Math.Exp(-Math.Max(0, spooferCost))));
}

/// <summary>A receiver's leap from the published track, with how that track stood at the time.</summary>
/// <param name="Seconds">When it leapt.</param>
/// <param name="Offset">Which way, and how far.</param>
/// <param name="Test">The χ² of that.</param>
/// <param name="UnfixedSeconds">For how long the track had been dead reckoning.</param>
/// <param name="Past">How well it had been borne out.</param>
internal sealed record Jump(double Seconds, NorthEast Offset, double Test, double UnfixedSeconds, TrackHistory Past)
{
    public double Metres => Offset.Length;
}

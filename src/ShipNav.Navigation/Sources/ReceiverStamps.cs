using ShipNav.Navigation.Timing;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>What the time in a position's sentence is worth.</summary>
internal enum StampVerdict
{
    Timed,

    /// <summary>It has none, or one too coarse to use. The position is timed by its arrival.</summary>
    Untimed,

    /// <summary>The sentence repeats an instant that it has given before.</summary>
    Stale,

    /// <summary>The receiver's other sentences and the clock say another time.</summary>
    Outvoted,
}

/// <summary>Follows the times in each kind of sentence of one receiver, so that only fresh and sound ones reach its clock.</summary>
/// <remarks>
/// An instrument bus keeps the last position that it heard, and sends it again each second, flagged valid: first with its old time, and
/// then with none. Another kind gives RMC's time in whole minutes, or GLL's in local time.
/// </remarks>
internal sealed class ReceiverStamps(TimeKeeper time)
{
    private const int MostKinds = 8;
    private const double RecentSeconds = 5;

    /// <summary>Sentences whose times are farther apart than any delay could put them contradict each other.</summary>
    private const double ContradictionSeconds = 10;

    /// <summary>A receiver that gives several positions a second in whole seconds repeats a time for up to this long.</summary>
    private const double WholeSecondSeconds = 1.5;

    private readonly List<Kind> kinds = [];
    private StatedPlace? lastTimedPlace;

    /// <summary>Whether this kind of sentence has been giving its time in whole minutes.</summary>
    public bool IsCoarse(Envelope message)
    {
        foreach (Kind kind in kinds)
        {
            if (kind.Key == message.AddressKey) return kind.IsCoarse;
        }

        return false;
    }

    public StampVerdict Judge(in PositionReading reading, Envelope message)
    {
        var place = StatedPlace.Of(reading);
        if ((reading.TimeOfDay ?? message.SecondOfMinute) is not double stamp)
        {
            if (lastTimedPlace?.IsSameAs(place) == true) return StampVerdict.Stale;
            lastTimedPlace = null;
            return StampVerdict.Untimed;
        }

        Kind kind = Find(message);
        (double now, bool hasMoved) = (time.ArrivalSeconds, place != kind.Place);
        bool wasRepeated = kind.HeardSeconds - kind.StampedSeconds > RecentSeconds && now - kind.HeardSeconds < RecentSeconds;
        (kind.Place, kind.HeardSeconds) = (place, now);
        if (stamp == kind.Stamp)
        {
            kind.IsCoarse |= hasMoved && now - kind.StampedSeconds > WholeSecondSeconds;
            return hasMoved || (kind.IsCoarse && now - kind.StampedSeconds < 60 + RecentSeconds)
                ? StampVerdict.Untimed
                : StampVerdict.Stale;
        }

        // At rest the place does not change, but one whole minute follows another, after many repeats.
        kind.IsCoarse = stamp % 60 == 0 && (kind.IsCoarse || (wasRepeated && stamp - kind.Stamp == 60));
        (kind.Stamp, kind.StampedSeconds) = (stamp, now);
        if (kind.IsCoarse || reading.TimeOfDay is null) return StampVerdict.Untimed;
        if (IsOutvoted(kind)) return StampVerdict.Outvoted;
        lastTimedPlace = place;
        return StampVerdict.Timed;
    }

    private static bool Agree(double leadSeconds, double otherSeconds) =>
        Math.Abs(TimeKeeper.WithinDay(leadSeconds - otherSeconds)) < ContradictionSeconds;

    private bool IsOutvoted(Kind kind)
    {
        foreach (Kind other in kinds)
        {
            if (HasVote(other) && !Agree(other.LeadSeconds, kind.LeadSeconds) && Votes(other.LeadSeconds) > Votes(kind.LeadSeconds))
                return true;
        }

        return false;
    }

    private bool HasVote(Kind kind) => !kind.IsCoarse && time.ArrivalSeconds - kind.StampedSeconds < RecentSeconds;

    private double Votes(double leadSeconds) => (Agree(leadSeconds, time.OffsetSeconds) ? 1 : 0)
        + kinds.Where(kind => HasVote(kind) && Agree(kind.LeadSeconds, leadSeconds)).Sum(kind => kind.Weight);

    private Kind Find(Envelope message)
    {
        foreach (Kind kind in kinds)
        {
            if (kind.Key == message.AddressKey) return kind;
        }

        if (kinds.Count == MostKinds) kinds.Remove(kinds.MinBy(kind => kind.StampedSeconds)!);

        // GLL is the sentence that converters make up themselves, so it loses a tie.
        kinds.Add(new(message.AddressKey, message.Formatter.SequenceEqual("GLL"u8) ? 0.9 : 1));
        return kinds[^1];
    }

    private sealed record Kind(ulong Key, double Weight)
    {
        public double Stamp { get; set; } = double.NaN;

        /// <summary>When the stamp was first heard, by the arrival clock.</summary>
        public double StampedSeconds { get; set; }

        public double HeardSeconds { get; set; }

        public StatedPlace Place { get; set; }

        public bool IsCoarse { get; set; }

        public double LeadSeconds => Stamp - StampedSeconds;
    }
}

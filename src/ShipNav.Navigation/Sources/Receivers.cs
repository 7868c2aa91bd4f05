using ShipNav.Navigation.Records;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>Tells apart the receivers behind one source.</summary>
/// <remarks>
/// One receiver often uses two talkers, and instruments repeat its position under a third. So a talker is a receiver of its own
/// only if it has a TAG or a configuration of its own, or once its positions have proved not to be repeats. An AIS set and
/// each device on a bus always are, and <see cref="Copies"/> finds those that repeat another.
/// </remarks>
internal sealed class Receivers(Talkers talkers, Leg leg)
{
    private const int OwnPositionsToProve = 4;

    /// <summary>How long a talker's word that it has no position holds.</summary>
    private const double VoidForSeconds = 5;

    /// <summary>How long a datum holds after its DTM, which is due at least every 30 s. The receiver may have been replaced.</summary>
    private const double DatumForSeconds = 60;

    private Talker? first;
    private double firstSeconds;

    /// <summary>The receiver that a talker's other sentences belong to; null while its positions put that in doubt.</summary>
    public Receiver? Of(Talker talker)
    {
        // On a bus, clocks and plotters that have no position send a time and a course too.
        bool isBystander = talker.BusDevice is { IsReceiver: false } || (talker.IsChartSystem && talker.LastPosition is null);
        if (talker.CopyFate is null && !isBystander && (IsSeparate(talker) || talker.OwnPositions == 0)) return ReceiverOf(talker);
        leg.Note(talker.CopyFate ?? Fate.NoReceiver);
        return null;
    }

    /// <summary>A denial, which is GGA's word, also holds for the older sentences that cannot say how a position was found.</summary>
    public void TakeNoPosition(Talker talker, bool isDenial, double nowSeconds)
    {
        leg.Note(Fate.NoFix);
        leg.Copies.NoteHeard(talker);
        talker.VoidSeconds = nowSeconds;
        if (isDenial) talker.DeniedSeconds = nowSeconds;
        if (talker.IsEcho || (talker.IsChartSystem && talker.LastPosition is null)) return;

        // A plotter on a bus may have a receiver with no antenna, which has never had a fix and is not missed.
        if (talker is { BusDevice: not null, LastPosition: null, IsDeclared: false } && leg.Copies.HasPositions())
            ReceiverOf(talker).Excuse();
        else if (first is null || talker == first || ReceiverOf(talker) != ReceiverOf(first)) ReceiverOf(talker).TakeNoPosition();
    }

    public void Take(Talker talker, in PositionReading reading, Envelope message, double nowSeconds)
    {
        if (reading.Quality != PositionQuality.Unstated)
        {
            talker.DeniedSeconds = double.NegativeInfinity;
        }
        else if (nowSeconds - (IsSeparate(talker) ? talker : first ?? talker).DeniedSeconds < VoidForSeconds)
        {
            leg.Note(Fate.NoFix);
            return;
        }

        StatedPlace? previous = nowSeconds - talker.PositionSeconds > 3 ? null : talker.LastPosition;
        var place = StatedPlace.Of(reading);
        talker.HasTimedPosition |= reading.TimeOfDay is not null;
        talker.CopyFate = leg.Copies.Judge(talker, place);
        if (place != talker.LastPosition) talker.Recent.Add(place);
        (talker.LastPosition, talker.PositionSeconds) = (place, nowSeconds);
        if (talker.CopyFate is Fate fate)
        {
            leg.Note(fate);
            if (talker.MayRepeat && (talker.Device is not null || first is null)) ReceiverOf(talker).Excuse();
        }
        else if (talker.MayRepeat || IsNews(talker, reading, previous, nowSeconds))
        {
            ReceiverOf(talker).Take(reading, DatumOf(talker), message);
        }
        else
        {
            leg.Note(Fate.Repeat);
        }
    }

    /// <summary>Whether a position is more than a repeat of the first talker's.</summary>
    private bool IsNews(Talker talker, in PositionReading reading, StatedPlace? previous, double nowSeconds)
    {
        StatedPlace place = talker.LastPosition!.Value;
        if (talker == (first ??= talker))
        {
            firstSeconds = nowSeconds;
        }
        else if (reading.Quality == PositionQuality.Hyperbolic)
        {
            talker.OwnPositions = OwnPositionsToProve;
        }
        else if (ReceiverOf(talker) == ReceiverOf(first) && nowSeconds - firstSeconds < 2.5)
        {
            // Its previous position is the one compared, since the first talker may speak after it in each cycle.
            bool isRepeat = previous is null || IsRecent(previous.Value);
            talker.OwnPositions = isRepeat ? 0 : talker.OwnPositions + 1;
            if (previous is not null) talker.HasRepeated = isRepeat;
            if (isRepeat && (previous is not null || IsRecent(place))) ReceiverOf(first).TakeQuality(reading);
            return false;
        }
        else if (!IsSeparate(talker))
        {
            // The first talker gives no positions, and this one stands in for it, unless it only holds on to the last of a lost fix.
            talker.OwnPositions = 0;
            if (nowSeconds - first.VoidSeconds < VoidForSeconds && IsRecent(place)) return false;
        }

        return true;
    }

    private bool IsSeparate(Talker talker) =>
        talker.IsDeclared || talker.MayRepeat || talker.OwnPositions >= OwnPositionsToProve
            || (first is not null && talker.Tag != first.Tag);

    private Receiver ReceiverOf(Talker talker) => talkers.DeviceOf(IsSeparate(talker) ? talker : first, first).Receiver;

    private bool IsRecent(StatedPlace place) => first?.Recent.Contains(place) == true;

    /// <summary>The datum that is in force for a talker; by default WGS 84.</summary>
    private DatumReading DatumOf(Talker talker)
    {
        if (StaterOfDatum(talker) is not { Datum: { Datum: not Datum.Wgs84 } datum } stater) return default;

        // The time for which the receiver was off says nothing against its datum.
        double now = leg.Time.ArrivalSeconds;
        double pauseSeconds = now - Math.Max(stater.DatumUsedSeconds, stater.DatumSeconds);
        (stater.DatumSeconds, stater.DatumUsedSeconds) = (stater.DatumSeconds + (pauseSeconds > VoidForSeconds ? pauseSeconds : 0), now);
        if (now - stater.DatumSeconds <= DatumForSeconds) return datum;

        stater.Datum = null;
        string name = talkers.DeviceOf(IsSeparate(talker) ? talker : first, first).Name;
        leg.Notices.Add(
            new(AlarmCode.Datum, name, null, $"{name} no longer states its datum, and is taken to be on WGS 84", DatumForSeconds));
        return default;
    }

    /// <summary>The talker itself if it has stated a datum, or else another talker of the same receiver that has.</summary>
    private Talker? StaterOfDatum(Talker talker)
    {
        if (talker.Datum is not null) return talker;
        if (talker.MayRepeat) return null; // AIS and NMEA 2000 are on WGS 84.
        foreach (Talker other in talkers.Known)
        {
            if (other.Datum is null || other.Tag != talker.Tag) continue;

            // One that gives no positions can only be speaking for another. One that does must be giving the same.
            if (other.LastPosition is not StatedPlace place) return other;
            if (ReceiverOf(other) == ReceiverOf(talker) && (IsSeparate(other) || other.HasRepeated || IsRecent(place))) return other;
        }

        return null;
    }
}

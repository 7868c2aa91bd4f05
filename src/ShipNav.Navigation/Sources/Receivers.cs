using ShipNav.Filter.Geodesy;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>Tells apart the receivers behind one source.</summary>
/// <remarks>
/// One receiver often uses two talkers, and instruments repeat its position under a third. So a talker is a receiver of its own
/// only if it has a TAG or a configuration of its own, or once its positions have proved not to be repeats.
/// </remarks>
internal sealed class Receivers(Talkers talkers)
{
    private const int OwnPositionsToProve = 4;
    private const double EarthRadiusMetres = 6.366e6;

    /// <summary>How long a talker's word that it has no position holds.</summary>
    private const double VoidForSeconds = 5;

    /// <summary>The latest positions of the first talker that gave any.</summary>
    private readonly StatedPlace[] recent = new StatedPlace[64];
    private int next;
    private Talker? first;
    private double firstSeconds;

    /// <summary>The receiver that a talker's other sentences belong to; null while its positions put that in doubt.</summary>
    public Receiver? Of(Talker talker) => IsSeparate(talker) || talker.OwnPositions == 0 ? ReceiverOf(talker) : null;

    /// <summary>A denial, which is GGA's word, also holds for the older sentences that cannot say how a position was found.</summary>
    public void TakeNoPosition(Talker talker, bool isDenial, double nowSeconds)
    {
        talker.VoidSeconds = nowSeconds;
        if (isDenial) talker.DeniedSeconds = nowSeconds;
        if (first is null || talker == first || ReceiverOf(talker) != ReceiverOf(first)) ReceiverOf(talker).TakeNoPosition();
    }

    public void Take(Talker talker, in PositionReading reading, double nowSeconds)
    {
        first ??= talker;
        if (reading.Quality != PositionQuality.Unstated) talker.DeniedSeconds = double.NegativeInfinity;
        else if (nowSeconds - (IsSeparate(talker) ? talker : first).DeniedSeconds < VoidForSeconds) return;

        StatedPlace? previous = nowSeconds - talker.PositionSeconds > 3 ? null : talker.LastPosition;
        var place = new StatedPlace(new(reading.LatitudeRadians, reading.LongitudeRadians), reading.ResolutionMetres);
        (talker.LastPosition, talker.PositionSeconds) = (place, nowSeconds);
        if (talker == first)
        {
            (recent[next], next, firstSeconds) = (place, (next + 1) % recent.Length, nowSeconds);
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
            return;
        }
        else if (!IsSeparate(talker))
        {
            // The first talker gives no positions, and this one stands in for it, unless it only holds on to the last of a lost fix.
            talker.OwnPositions = 0;
            if (nowSeconds - first.VoidSeconds < VoidForSeconds && IsRecent(place)) return;
        }

        ReceiverOf(talker).Take(reading, DatumOf(talker));
    }

    private static bool IsSame(StatedPlace a, StatedPlace b)
    {
        double radians = 1.01 * Math.Max(a.ResolutionMetres, b.ResolutionMetres) / EarthRadiusMetres;
        return Math.Abs(a.Place.LatitudeRadians - b.Place.LatitudeRadians) <= radians
            && Math.Abs(a.Place.LongitudeRadians - b.Place.LongitudeRadians) <= radians;
    }

    private bool IsSeparate(Talker talker) =>
        talker.IsDeclared || talker.OwnPositions >= OwnPositionsToProve || (first is not null && talker.Tag != first.Tag);

    private Receiver ReceiverOf(Talker talker) => talkers.DeviceOf(IsSeparate(talker) ? talker : first, first).Receiver;

    private bool IsRecent(StatedPlace place)
    {
        foreach (StatedPlace each in recent)
        {
            if (IsSame(each, place)) return true;
        }

        return false;
    }

    /// <summary>The datum that a talker has stated, or else another talker of the same receiver; by default WGS 84.</summary>
    private DatumReading DatumOf(Talker talker)
    {
        if (talker.Datum is DatumReading own) return own;
        foreach (Talker other in talkers.Known)
        {
            if (other.Datum is not DatumReading stated || other.Tag != talker.Tag) continue;

            // One that gives no positions can only be speaking for another. One that does must be giving the same.
            if (other.LastPosition is not StatedPlace place) return stated;
            if (ReceiverOf(other) == ReceiverOf(talker) && (IsSeparate(other) || other.HasRepeated || IsRecent(place))) return stated;
        }

        return default;
    }
}

/// <summary>A position as a sentence gave it, with what its last digit is worth.</summary>
internal readonly record struct StatedPlace(GeoPoint Place, double ResolutionMetres);

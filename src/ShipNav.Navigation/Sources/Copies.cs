using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Sources;

/// <summary>Knows, by their values, the positions that are copies: of another source's receiver, or of our own fixes.</summary>
/// <remarks>
/// A plotter decodes a position and writes it again under its own talker, marked valid. Taken for a measurement, our own dead reckoning
/// would come back as a fix, and one receiver would count as two.
/// </remarks>
internal sealed class Copies(Leg leg)
{
    /// <summary>A copy never gives a place of its own, but for the one that it last showed before it was given ours.</summary>
    private const int OwnPlacesToProve = 2;

    /// <summary>The last digit of our coarsest output, NMEA 2000's rapid position.</summary>
    private const double OutputResolutionMetres = 0.012;

    /// <summary>Slower than this, a receiver may give the place where we already are for minutes on end.</summary>
    private const double UnderWayMetresPerSecond = 0.5;

    /// <summary>How long a chart system waits for a receiver to speak, before it is taken to be the only source of position.</summary>
    private const double ChartSystemWaitSeconds = 3;

    private const double RecentSeconds = 2.5;
    private const int MostTalkers = 64;

    private readonly RecentPlaces published = new();
    private readonly List<Talker> talkers = [];
    private bool hasHeardReceiver;

    private double Now => leg.Time.NowSeconds;

    public void NotePublished(Fix fix)
    {
        if (fix.Estimate is Estimate estimate) published.Add(new(estimate.Position, OutputResolutionMetres));
    }

    /// <summary>Notes that a talker has spoken of its position, if only to say that it has none.</summary>
    public void NoteHeard(Talker talker) => hasHeardReceiver |= !talker.IsChartSystem;

    /// <summary>Whether any talker of any source is giving positions.</summary>
    public bool HasPositions() => talkers.Exists(each => Now - each.PositionSeconds < RecentSeconds);

    /// <summary>
    /// Why a position is not to be used; null if it is the talker's own. The talker's last position is still the one before.
    /// </summary>
    public Fate? Judge(Talker talker, StatedPlace place)
    {
        if (talker.FirstPositionSeconds is null) Enrol(talker);
        NoteHeard(talker);
        if (talker.IsChartSystem && (hasHeardReceiver || Now - talker.FirstPositionSeconds < ChartSystemWaitSeconds))
            return Fate.ChartSystem;

        bool isInDoubt = !talker.IsDeclared && talker.OwnPlaces < OwnPlacesToProve;
        if (!isInDoubt && !talker.MayRepeat) return null;
        if (talkers.Count > 1 && RepeatsAnother(talker, place)) return talker.MayRepeat && !talker.IsDeclared ? Fate.Repeat : null;
        if (!isInDoubt || place == talker.OwnPlace) return null;
        if (!published.Contains(place))
        {
            (talker.OwnPlaces, talker.OwnPlace) = (published.IsEmpty ? OwnPlacesToProve : talker.OwnPlaces + 1, place);
            return null;
        }

        // A lone receiver at rest, heard first after a restart, may well agree with the position that was carried over.
        bool hasOtherOrigin = talkers.Count > 1 || leg.Devices.Exists(device => device.HasLines);
        return hasOtherOrigin || leg.LastFix?.Estimate?.Velocity?.Length > UnderWayMetresPerSecond ? Fate.Echo : null;
    }

    private void Enrol(Talker talker)
    {
        if (talkers.Count == MostTalkers) talkers.Remove(talkers.MinBy(each => each.PositionSeconds)!);
        talker.FirstPositionSeconds = Now;
        talkers.Add(talker);
    }

    /// <summary>Of two that give the same places, the original is the one with the lower rank, or else the one heard first.</summary>
    private bool RepeatsAnother(Talker talker, StatedPlace place)
    {
        bool isEarlier = true;
        foreach (Talker other in talkers)
        {
            isEarlier &= other != talker;
            if (other.IsEcho || other.CopyRank > talker.CopyRank || (other.CopyRank == talker.CopyRank && !isEarlier)) continue;
            if (other.Recent.Contains(place)) return true;

            // The copy may reach us just before the original, so while both are live its last place is compared as well.
            bool areLive = Now - Math.Min(other.PositionSeconds, talker.PositionSeconds) < RecentSeconds;
            if (areLive && talker.LastPosition is StatedPlace last && other.Recent.Contains(last)) return true;
        }

        return false;
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Signals;
using static System.FormattableString;

namespace ShipNav.Navigation.Sources;

/// <summary>Runs the signal monitors and the antenna pairs, and gives what they find to the navigator and the alarms.</summary>
/// <remarks>It outlasts a leg that ends with a move of the time, since a spoofer can cause that.</remarks>
internal sealed class GnssWatch
{
    /// <summary>Receivers beyond the first eight are monitored, but not paired.</summary>
    private const int MostPaired = 8;

    private const int MostReceivers = 64;

    /// <summary>Positions further apart in time are not compared, since the velocity that joins them may be the spoofer's.</summary>
    private const double LongestSkewSeconds = 1.05;

    private readonly List<WatchedReceiver> receivers = [];
    private readonly List<(WatchedReceiver One, WatchedReceiver Other, AntennaPair Pair)> pairs = [];
    private (Leg? Leg, double Seconds) last;

    /// <summary>The receivers that list their satellites, or have something against them.</summary>
    public IReadOnlyList<SignalView> Views() =>
        [.. receivers.Where(each => each.Signals.HasSky || each.Signals.Findings.Count > 0).Select(each => each.Signals.View())];

    /// <summary>Whether anything at all counts against a receiver.</summary>
    public bool IsAnySuspect => receivers.Exists(each => each.Given != default);

    /// <summary>The spacings that would show a spoofer now.</summary>
    public IEnumerable<(string One, string Other, double Metres)> Spacings =>
        pairs.Where(each => each.Pair.IsWatching).Select(each => (each.One.Name, each.Other.Name, each.Pair.SpacingMetres));

    public WatchedReceiver Of(Device device)
    {
        if (receivers.Find(each => each.Name == device.Name) is WatchedReceiver known) return known;
        var receiver = new WatchedReceiver(device.Name, device.Settings.Offset);
        if (device.IsDropped || receivers.Count == MostReceivers) return receiver;
        if (receivers.Count < MostPaired)
        {
            foreach (WatchedReceiver other in receivers)
                pairs.Add((other, receiver, new((other.Offset?.Level - receiver.Offset?.Level)?.Length)));
        }

        receivers.Add(receiver);
        return receiver;
    }

    /// <summary>The operator vouches for a receiver, so what is past no longer counts, and its spacings are learnt anew.</summary>
    public void Trust(string name)
    {
        WatchedReceiver? trusted = receivers.Find(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        trusted?.Signals.Pardon();
        for (int i = 0; i < pairs.Count; i++)
        {
            if (pairs[i].One == trusted || pairs[i].Other == trusted) pairs[i] = pairs[i] with { Pair = new(null) };
        }
    }

    public void Follow(Leg leg, Fix fix, double seconds)
    {
        bool isNewLeg = leg != last.Leg;
        double step = isNewLeg ? 1 : seconds - last.Seconds;
        last = (leg, seconds);
        foreach (WatchedReceiver receiver in receivers)
        {
            receiver.Follow(fix, step);
            if (isNewLeg) receiver.Given = default;
        }

        leg.Navigator.SetAntennaCheck(FollowPairs(fix, step));
        foreach (WatchedReceiver receiver in receivers) Report(leg, receiver);
    }

    private static void Report(Leg leg, WatchedReceiver receiver)
    {
        (double signals, double antennas) = (receiver.Signals.LogOdds, receiver.Collapse.LogOdds);
        if (signals != receiver.Given.Signals) leg.Navigator.SetEvidence(receiver.Name, "signals", signals);
        if (antennas != receiver.Given.Antennas) leg.Navigator.SetEvidence(receiver.Name, "antennas", antennas);
        receiver.Given = (signals, antennas);
        if (receiver.Signals.Findings.Count == 0 && receiver.Collapse.Words is null) return;
        string?[] words = [receiver.Collapse.Words, .. receiver.Signals.Findings.Select(finding => finding.Words)];
        string text = $"{receiver.Name} {string.Join("; it ", words.OfType<string>())}";
        leg.Notices.Add(new(AlarmCode.Interference, receiver.Name, null, text, LingerSeconds: 5) { IsMinor = signals + antennas == 0 });
    }

    /// <summary>True if some pair would show a spoofer.</summary>
    private bool FollowPairs(Fix fix, double step)
    {
        bool isWatched = false;
        foreach ((WatchedReceiver one, WatchedReceiver other, AntennaPair pair) in pairs)
        {
            bool areBelieved = one.IsUsed && other.IsUsed;
            pair.Advance(one.IsLeftOut || other.IsLeftOut ? null : Spacing(one, other, fix.Estimate?.Velocity), step, areBelieved);
            isWatched |= pair.IsWatching && areBelieved;
            Blame(one, other, pair);
            Blame(other, one, pair);
        }

        return isWatched;

        static void Blame(WatchedReceiver receiver, WatchedReceiver other, AntennaPair pair)
        {
            if (pair.LogOdds <= receiver.Collapse.LogOdds) return;
            receiver.Collapse = (pair.LogOdds, !pair.HasCollapsed ? null : Invariant(
                $"gives the same place as {other.Name}, {pair.SpacingMetres:0} m from it: both are spoofed, or one repeats the other"));
        }
    }

    private static double? Spacing(WatchedReceiver one, WatchedReceiver other, NorthEast? velocity)
    {
        if (one.Fresh is not StampedPlace a || other.Fresh is not StampedPlace b) return null;
        double skew = Math.IEEERemainder(b.TimeOfDay - a.TimeOfDay, 86400);
        if (Math.Abs(skew) > LongestSkewSeconds || (skew != 0 && velocity is null)) return null;
        return (a.Place.OffsetTo(b.Place) - (skew * (velocity ?? default))).Length;
    }
}

/// <summary>One GNSS receiver, as <see cref="GnssWatch"/> knows it.</summary>
internal sealed class WatchedReceiver(string name, ShipOffset? offset)
{
    /// <summary>A receiver that gives a position a second is still giving them after this long.</summary>
    private const double RecentSeconds = 2.5;

    private StampedPlace? latest;
    private double placedAgoSeconds;
    private double usedAgoSeconds = double.PositiveInfinity;

    public string Name => name;

    public ShipOffset? Offset => offset;

    public SignalMonitor Signals { get; } = new(name);

    /// <summary>Its latest position, if that is recent and has a time.</summary>
    public StampedPlace? Fresh => placedAgoSeconds < RecentSeconds ? latest : null;

    public bool IsUsed => usedAgoSeconds < RecentSeconds;

    public bool IsLeftOut { get; private set; }

    /// <summary>The gravest collapse of a spacing that it is part of.</summary>
    public (double LogOdds, string? Words) Collapse { get; set; }

    /// <summary>The evidence that this leg's navigator has been given.</summary>
    public (double Signals, double Antennas) Given { get; set; }

    public void Take(GeoPoint place, double? timeOfDay, double arrivalSeconds)
    {
        Signals.TakePosition(place, timeOfDay, arrivalSeconds);
        if (timeOfDay is double stated && stated != latest?.TimeOfDay) (latest, placedAgoSeconds) = (new(place, stated), 0);
    }

    public void Follow(Fix fix, double step)
    {
        (placedAgoSeconds, usedAgoSeconds, IsLeftOut, Collapse) = (placedAgoSeconds + step, usedAgoSeconds + step, false, default);
        for (int i = 0; i < fix.Observations.Count; i++)
        {
            if (fix.Observations[i] is { Used: true, Kind.Name: "position" } position && position.Source == name) usedAgoSeconds = 0;
        }

        for (int i = 0; i < fix.Exclusions.Count; i++) IsLeftOut |= fix.Exclusions[i] is { ByOperator: true } each && each.Source == name;
        Signals.Advance(step, IsUsed && fix.Integrity == IntegrityState.Safe, fix.Estimate?.Velocity?.Length);
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Alarms;

/// <summary>Looks, after each stage, for everything that the watch officer should know.</summary>
internal sealed class AlarmWatch(List<Source> sources)
{
    /// <summary>How long an alarm usually outlasts its cause.</summary>
    private const double LingerSeconds = 5;

    /// <summary>How long a passing event, such as a jump, stays on the board.</summary>
    private const double NoticeSeconds = 60;

    /// <summary>How long ports are given to open, and an ellipse to shrink, after a start.</summary>
    private const double GraceSeconds = 5;

    /// <summary>An honest error passes this many sigmas about once in a thousand times.</summary>
    private const double SurpriseSigmas = 3.7;

    private const int MostDatesReported = 1000;

    private readonly HashSet<(string Source, int Days)> datesReported = [];
    private double lastEllipseMetres;

    public AlarmBoard Board { get; } = new();

    public string? JournalTrouble { get; set; }

    /// <summary>When the operator last moved the position.</summary>
    public double OrderedSeconds { get; set; } = double.NegativeInfinity;

    public IReadOnlyList<Alarm> Review(Fix fix, Leg leg, DateTimeOffset time, double alertLimitMetres)
    {
        double seconds = time.ToUnixTimeMilliseconds() / 1000.0;
        bool isSettled = seconds - leg.StartSeconds > GraceSeconds;
        Board.Begin(time);
        if (fix.Exclusions.Count > 0) ReviewExclusions(fix.Exclusions);
        ReviewPosition(fix, seconds, isSettled, alertLimitMetres);
        foreach (Device device in leg.Devices) ReviewDevice(device, seconds, isSettled);
        foreach (Source source in sources) ReviewSource(source, leg, isSettled);
        ReviewClocks(leg.Time);
        foreach (Notice each in leg.Notices)
            Board.Raise(each.Code, each.Source, each.Text, each.LingerSeconds, each.Mark, isMinor: each.IsMinor);
        leg.Notices.Clear();
        if (JournalTrouble is not null) Raise(AlarmCode.Journal, null, $"The journal cannot be written: {JournalTrouble}");
        return Board.End();
    }

    private void Raise(AlarmCode code, string? source, string text, double lingerSeconds = LingerSeconds, bool isMinor = false) =>
        Board.Raise(code, source, text, lingerSeconds, isMinor: isMinor);

    private void ReviewExclusions(IReadOnlyList<Exclusion> exclusions)
    {
        // Several parts of one source may be out, and share an alarm.
        foreach (var parts in exclusions.GroupBy(each => (each.Source, Mark: each.Mark?.Name)))
        {
            string text = string.Join("; ", parts.Select(AlarmWords.Describe).Distinct());
            GeoPoint? place = parts.Select(each => each.Place).FirstOrDefault(each => each is not null);

            // Without a log or one mark the position goes on. If it does not, the alarm that says so sounds.
            bool isMinor = !parts.Any(each => each is { ByOperator: false, Mark: null, Kind.Name: "position" or "heading" });
            bool byOperator = parts.All(each => each.ByOperator);
            Board.Raise(AlarmCode.Excluded, parts.Key.Source, text, lingerSeconds: 0, parts.Key.Mark, place, byOperator, isMinor);
        }
    }

    private void ReviewPosition(Fix fix, double seconds, bool isSettled, double alertLimitMetres)
    {
        if (fix.Status == FixStatus.DeadReckoning) Raise(AlarmCode.DeadReckoning, null, "Dead reckoning: nothing is fixing the position");
        if (fix.IsAmbiguous) Raise(AlarmCode.Ambiguous, null, AlarmWords.Ambiguity(fix), lingerSeconds: 0, isMinor: fix.Estimate is null);
        if (fix.JumpMetres is double jump)
        {
            // A new fix after dead reckoning moves the ship within her ellipse, and the operator's own move is no surprise either.
            bool isMinor = jump <= Math.Max(alertLimitMetres, lastEllipseMetres) || Math.Abs(seconds - OrderedSeconds) < GraceSeconds;
            Raise(AlarmCode.Jump, null, $"The position jumped by {AlarmWords.Length(jump)}", NoticeSeconds, isMinor);
        }

        lastEllipseMetres = SurpriseSigmas * (fix.Estimate?.Covariance.LargestSigmaMetres ?? 0);
        if (isSettled && fix.ProtectionLevelMetres > alertLimitMetres)
        {
            string text = $"The position may be in error by more than the limit of {AlarmWords.Length(alertLimitMetres)}";
            Raise(AlarmCode.LimitExceeded, null, text, 2 * LingerSeconds);
        }
    }

    private void ReviewDevice(Device device, double seconds, bool isSettled)
    {
        string name = device.Name;
        if (device.IsDropped) return;
        bool isRefused = device.HeardReceiver is { HasUnknownDatum: true };
        if (isRefused) Raise(AlarmCode.Datum, name, $"{name} is on a datum that cannot be converted, and is not used; set it to WGS 84");

        bool lacksPosition = isSettled && device.HeardReceiver is { AwaitsFix: true };
        bool lacksHeading = false;
        string? missing = null;
        foreach (Pulse pulse in device.Pulses)
        {
            if (!pulse.IsSilent(seconds)) continue;
            if (pulse.What == Receiver.Position) lacksPosition |= !isRefused;
            else missing = missing is null ? pulse.What : $"{missing} or {pulse.What}";
            lacksHeading |= pulse.What == "heading";
        }

        bool isTalking = device.HeardReceiver is { ReportsNoFix: true };
        if (lacksPosition && isTalking) Raise(AlarmCode.NoFix, name, $"{name} has no fix: its antenna may be jammed, shaded or cut off");
        else if (lacksPosition) missing = missing is null ? Receiver.Position : $"{Receiver.Position} or {missing}";
        bool isMinor = !lacksHeading && (isTalking || !lacksPosition);
        if (missing is not null) Raise(AlarmCode.Silent, name, $"{name} gives no {missing}", isMinor: isMinor);
    }

    private void ReviewSource(Source source, Leg leg, bool isSettled)
    {
        string name = source.Name;
        if (source.IsDropped) return;
        bool isUnheard = source is { IsInput: true, Counts: { Decoded: 0, Unused: 0 }, EchoArrival: null };
        if (isSettled && source.PortTrouble is not null) Raise(AlarmCode.Silent, name, $"{name} is silent: {source.PortTrouble}");
        else if (isSettled && isUnheard) Raise(AlarmCode.Silent, name, AlarmWords.NeverHeard(source), lingerSeconds: 0);
        if (source.Flood is not null) Raise(AlarmCode.Flood, name, $"{name} is flooding: {source.Flood}");
        if (leg.Time.ArrivalSeconds - (source.EchoArrival / 1000.0) < 2)
            Raise(AlarmCode.Echo, name, $"{name} sends ShipNav's own output back; it is ignored, but check the wiring", 3 * LingerSeconds);
    }

    private void ReviewClocks(TimeKeeper time)
    {
        if (time.PcErrorSeconds is double pc)
            Raise(AlarmCode.Clock, null, $"This computer's clock is {AlarmWords.Lead(pc)}; the fixes do not follow it");
        else if (time.ArrivalSeconds - time.LeapArrivalSeconds < 2)
            Raise(AlarmCode.Clock, null, "A leap second has passed", NoticeSeconds);
        foreach (SourceClock clock in time.Clocks)
        {
            (string name, int days) = (clock.Source, clock.DateErrorDays);
            if (clock.ErrorSeconds is double error)
                Raise(AlarmCode.Clock, name, $"The time from {name} is {AlarmWords.Lead(error)}; its readings are timed by their arrival");
            else if (days != 0 && clock.IsSteady && datesReported.Count < MostDatesReported && datesReported.Add((name, days)))
                Raise(AlarmCode.Clock, name, $"The date from {name} is {AlarmWords.Days(days)}, and is corrected", NoticeSeconds);
        }
    }
}

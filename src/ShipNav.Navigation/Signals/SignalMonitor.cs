using ShipNav.Filter.Geodesy;
using ShipNav.Sensors.Readings;
using static System.FormattableString;
using static ShipNav.Navigation.Signals.SignalLimits;

namespace ShipNav.Navigation.Signals;

/// <summary>Looks for the signs of jamming and spoofing in what one receiver says of itself.</summary>
/// <remarks>It counts its own seconds, a stage at a time, so that a spoofer who moves the clock does not clear his record.</remarks>
internal sealed class SignalMonitor(string source)
{
    /// <summary>A list of satellites or a detector's state that is older than this says nothing of the present.</summary>
    private const double StaleSeconds = 30;

    /// <summary>Until a receiver has had a fix for this long, its satellites' directions may rest on a wrong place or time.</summary>
    private const double SettledSeconds = 60;

    private const double Day = 86400;

    private readonly SatelliteTable table = new();
    private readonly LevelMonitor levels = new();
    private readonly ConstellationMonitor constellations = new();
    private readonly StepDetector height = new(HeightStepMetres);
    private readonly StepDetector clock = new(TimeStepSeconds);
    private readonly Aftermath aftermath = new();

    /// <summary>Signs that are over in a moment, each with when it was last seen.</summary>
    private readonly List<(Finding Finding, double Seconds)> events = [];
    private readonly List<Finding> findings = [];
    private (double Since, double Last) warned = (0, double.NegativeInfinity);
    private (double Since, double Last) critical = (0, double.NegativeInfinity);
    private (double TimeOfDay, double ArrivalSeconds, double Lead)? stamp;
    private double now;
    private double assessedSeconds = double.NegativeInfinity;
    private double firstFixSeconds = double.PositiveInfinity;
    private double flatSeconds;
    private double? flatLevel;
    private double vouchedSeconds;

    /// <summary>What stands against the receiver, the gravest first.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>The logarithm of the odds that the findings give against its position.</summary>
    public double LogOdds { get; private set; }

    /// <summary>Whether it lists its satellites.</summary>
    public bool HasSky => now - table.ReportedSeconds < StaleSeconds;

    public void Take(ReadOnlySpan<SatelliteReading> satellites) => table.Take(satellites, now);

    public void TakeUsed(ReadOnlySpan<SatelliteId> satellites) => table.TakeUsed(satellites, now);

    public void TakeHeight(double metres)
    {
        if (height.Take(metres, now) is double step) Note(Sign.HeightStepped, Invariant($"stepped {Math.Abs(step):0} m in height"));
    }

    public void TakeDetectors(DetectorState? jamming, DetectorState? spoofing)
    {
        if (jamming >= DetectorState.Warning) warned = (now - warned.Last < StaleSeconds ? warned.Since : now, now);
        if (jamming == DetectorState.Critical) critical = (now - critical.Last < StaleSeconds ? critical.Since : now, now);
        if (spoofing >= DetectorState.Warning) Note(Sign.SpoofingReported, "reports spoofing");
    }

    /// <param name="place">A position that it has measured.</param>
    /// <param name="timeOfDay">The time that it states.</param>
    /// <param name="arrivalSeconds">When it came, by a clock that owes nothing to the receiver.</param>
    public void TakePosition(GeoPoint place, double? timeOfDay, double arrivalSeconds)
    {
        firstFixSeconds = Math.Min(firstFixSeconds, now);
        if (aftermath.TakePosition(place, now) is double metres)
            Note(Sign.Displaced, Invariant($"came back {metres / 1000:0.0} km from where it lost its fix"));
        if (timeOfDay is not double stated || stated == stamp?.TimeOfDay) return;
        (double before, double arrived, double lead) = stamp ?? (stated, arrivalSeconds, 0);
        double advance = Math.IEEERemainder(stated - before, Day);
        double slip = advance - (arrivalSeconds - arrived);
        stamp = (stated, arrivalSeconds, lead + slip);

        // If the stamps run on and only the arrivals jump, it is the feed or the recording that has slipped.
        if (Math.Abs(slip) > TimeStepSeconds / 3 && advance is >= 0 and < TimeStepSeconds) clock.Restart(lead + slip, now);
        else if (clock.Take(lead + slip, now) is double step) Note(Sign.TimeStepped, Invariant($"stepped {Math.Abs(step):0} s in time"));
    }

    /// <summary>Lets a stage pass, and judges what has come since the last.</summary>
    /// <param name="seconds">The stage's length.</param>
    /// <param name="isVouchedFor">Whether its position is in use, and an independent check has found the fix safe.</param>
    /// <param name="metresPerSecond">The vessel's speed, if it is known.</param>
    public void Advance(double seconds, bool isVouchedFor, double? metresPerSecond)
    {
        if (table.ReportedSeconds > assessedSeconds) Assess();
        now += seconds;
        vouchedSeconds = isVouchedFor ? vouchedSeconds + seconds : 0;
        bool isVouched = vouchedSeconds >= VouchedSeconds;
        bool isCritical = Lasts(critical, 2);
        bool isJammed = isCritical || (HasSky && levels.IsJammed);
        aftermath.NoteSpeed(now, metresPerSecond);
        if (isJammed) aftermath.NoteJamming(now);
        else if (isVouched) aftermath.Clear();
        else aftermath.Recover(now, seconds, areSignalsAsBefore: !HasSky || levels.AreAsBefore);

        findings.Clear();
        for (int i = events.Count - 1; i >= 0; i--)
        {
            double age = now - events[i].Seconds;
            if (age > SuspectSeconds || (isVouched && age >= VouchedSeconds)) events.RemoveAt(i);
            else findings.Add(events[i].Finding);
        }

        if (HasSky && flatLevel is double level)
            findings.Add(new(Sign.Flat, Invariant($"is being spoofed: all its signals are near {level:0} dB-Hz, at any elevation")));
        if (HasSky && constellations.Vanished is string gone) findings.Add(new(Sign.Vanished, $"has lost {gone}, and hears the rest"));
        if (isJammed) findings.Add(new(Sign.Jammed, JammedWords()));
        else if (Lasts(warned, EvenSeconds)) findings.Add(new(Sign.Noisy, "reports interference, and keeps its fix"));
        if (aftermath.FindingAt(now) is Finding after) findings.Add(after);

        LogOdds = 0;
        if (findings.Count == 0) return;
        findings.Sort((a, b) => a.Sign - b.Sign);
        LogOdds = Math.Min(findings.Sum(finding => SignalLimits.LogOdds(finding.Sign)), MostLogOdds);
    }

    /// <summary>Drops what is held against it from the past, as when the operator vouches for it.</summary>
    public void Pardon()
    {
        events.Clear();
        aftermath.Clear();
    }

    public SignalView View() => new(
        source,
        HasSky && double.IsFinite(assessedSeconds) ? levels.LevelDbHz : null,
        levels.UsualDbHz,
        [.. table.Signals.Where(signal => signal.IsListed && HasSky).Select(signal => new SatelliteReading(
            signal.Id, signal.Band, signal.ElevationRadians, signal.AzimuthRadians, signal.LevelDbHz,
            signal.LevelDbHz is not null && now - signal.UsedSeconds <= (2 * signal.PeriodSeconds) + 2))],
        [.. findings]);

    private bool Lasts((double Since, double Last) state, double seconds) =>
        now - state.Last < StaleSeconds && state.Last - state.Since >= seconds;

    private string JammedWords() => !HasSky || !levels.IsJammed ? "reports that it is jammed"
        : levels.LevelDbHz <= LostLevel ? "has lost every signal: it is jammed, or its antenna is covered or broken"
        : Invariant($"looks jammed: all its signals are about {2 * Math.Round(levels.FallDb / 2):0} dB weaker than usual");

    private void Note(Sign sign, string words)
    {
        events.RemoveAll(each => each.Finding.Sign == sign);
        events.Add((new(sign, words), now));
    }

    private void Assess()
    {
        double step = Math.Clamp(now - assessedSeconds, 0.05, 5);
        assessedSeconds = now;
        table.Expire(now);

        // The count rises while the sky is flat and falls while it is not, so one stray report neither raises nor clears the finding.
        double? flat = FlatSky.LevelOf(table.Signals);
        flatSeconds = Math.Clamp(flatSeconds + (flat is null ? -step : step), 0, 4 * FlatSeconds);
        if (flatSeconds >= FlatSeconds) flatLevel ??= flat;
        else if (flatSeconds == 0) flatLevel = null;

        levels.Update(table.Signals, now, step, mayLearn: flat is null && flatLevel is null, aftermath.IsOpen);
        constellations.Update(table.Signals, now, step);
        if (levels.IsRaised) Note(Sign.Raised, "had all its signals rise together, as when a spoofer overpowers them");
        if (table.HasJumped(firstFixSeconds + SettledSeconds, now)) Note(Sign.SkyJumped, "saw its satellites jump across the sky");
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Timing;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>A position receiver. Its sentences of one instant become one position and one velocity.</summary>
internal sealed class Receiver(Device device)
{
    /// <summary>What it gives, in words for an alarm.</summary>
    public const string Position = "position";

    /// <summary>How long something that a receiver said of itself still holds.</summary>
    private const double RecentSeconds = 5;

    /// <summary>Some receivers state their datum only now and then, so that their first positions pass for WGS 84.</summary>
    private const double LatestFirstDatumSeconds = 120;

    private static readonly NorthEast HyperbolicSigmaMetres = new(200, 200);

    private readonly Leg leg = device.Leg;
    private readonly ReceiverAccuracy accuracy = new();
    private readonly ReceiverStamps stamps = new(device.Leg.Time);
    private SourceClock? clock;
    private Instrument? instrument;
    private PositionModel? satellite;
    private PositionModel? hyperbolic;
    private GroundVelocityModel? velocity;
    private Pulse? pulse;
    private Thinner positions = new();
    private Thinner velocities = new();
    private (double Metres, double Seconds) finest = (0, double.NegativeInfinity);
    private (double Seconds, double ArrivedSeconds) lastTimed = (0, double.NegativeInfinity);
    private (double TimeOfDay, double ArrivedSeconds) lastDated = (double.NaN, 0);
    private ulong lastTimedKind;
    private bool isStale;
    private double timedVelocitySeconds = double.NegativeInfinity;
    private double? onWgs84SinceSeconds;
    private bool isVoid;
    private double voidSeconds;

    public WatchedReceiver Watched => field ??= leg.Gnss.Of(device);

    public int Satellites => accuracy.Satellites;

    /// <summary>Its last position by satellite, on WGS 84, and when that held.</summary>
    public (double Seconds, GeoPoint Place)? LastSatellitePosition { get; private set; }

    /// <summary>The epoch at which the navigator last used its position.</summary>
    public double UsedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>Whether its positions are refused, being on a datum that cannot be converted.</summary>
    public bool HasUnknownDatum { get; private set; }

    /// <summary>Whether it says that it has no fix, and has not yet had one for long enough to be missed.</summary>
    public bool AwaitsFix => isVoid && pulse is not { IsEstablished: true };

    /// <summary>Whether it has just said that it has no fix, as a jammed one goes on doing.</summary>
    public bool ReportsNoFix => isVoid && Now - voidSeconds < RecentSeconds;

    private double Now => leg.Time.NowSeconds;

    private SourceClock Clock => clock ??= leg.Time.ClockOf(device.Name, isSatellite: true);

    private Instrument Instrument => instrument ??= new(device.Name, device.Settings.Offset ?? leg.OffsetOfNewReceiver());

    public void Take(in AccuracyReading reading) => accuracy.Take(reading, Now);

    public void Take(in DateReading reading)
    {
        if (reading.TimeOfDay != lastDated.TimeOfDay) lastDated = (reading.TimeOfDay, Now);
        if (!isVoid && Now - lastDated.ArrivedSeconds < 1) Clock.NoteDate(reading.Date, reading.TimeOfDay);
    }

    public void TakeHeightSigma(double metres) => accuracy.TakeHeightSigma(metres);

    /// <summary>Passes on the height that came with its latest position, if that had a time which could be believed.</summary>
    public void TakeHeight(double? metres)
    {
        if (isStale || HasUnknownDatum || Now - lastTimed.ArrivedSeconds > 1) return;
        leg.Options.Observer?.OnHeight(lastTimed.Seconds, device.Name, new(metres, accuracy.HeightSigmaMetres(Now)));
    }

    public void TakeNoPosition() => (isVoid, voidSeconds) = (true, Now);

    /// <summary>Its position is made of lines that are used instead, and whose silence is watched for.</summary>
    public void YieldToLines()
    {
        if (pulse is not null && satellite is null && device.Pulses.Remove(pulse)) pulse = null;
        isVoid = false;
    }

    /// <summary>Nothing is wanted of it, as it has no antenna of its own or repeats another, and so nothing is missed.</summary>
    public void Excuse()
    {
        pulse?.Forget();
        isVoid = false;
    }

    /// <summary>Takes only what a repeat of one of its positions says of the quality.</summary>
    public void TakeQuality(in PositionReading reading) => accuracy.Take(reading, Now);

    public void Take(in PositionReading reading, in DatumReading datum, Envelope message)
    {
        if (datum.Datum == Datum.Wgs84) onWgs84SinceSeconds ??= Now;
        else WithdrawUnconverted();
        (isVoid, HasUnknownDatum) = (false, datum.Datum == Datum.Unknown);
        GeoPoint? place = Datums.ToWgs84(reading, datum);
        if (place is null) leg.Note(Fate.Datum);
        if (reading.Quality == PositionQuality.Hyperbolic) TakeHyperbolic(reading, place);
        else TakeSatellite(reading, place, message);
        if (place is not null && reading.Quality != PositionQuality.Hyperbolic)
            Watched.Take(place.Value, reading.TimeOfDay, leg.Time.ArrivalSeconds);
    }

    /// <summary>A course and speed. VTG has no time: it goes with the position just before it, unless RMC gives the same.</summary>
    public void Take(in VelocityReading reading, Envelope message)
    {
        if (isVoid) return;
        double? held = null;
        double sincePosition = Now - lastTimed.ArrivedSeconds;
        if (reading.TimeOfDay is double timeOfDay && !stamps.IsCoarse(message))
            (held, timedVelocitySeconds) = (Clock.TimeOf(timeOfDay), Now);
        else if (Now - timedVelocitySeconds > RecentSeconds) held = sincePosition < 0.6 ? lastTimed.Seconds : isStale ? null : Now;
        if (held is not double seconds || (reading.CourseRadians is null && reading.SpeedMetresPerSecond > 0.25)) return;

        // Receivers smooth their velocity over about a second, so more readings than that add nothing.
        if (!velocities.Admits(seconds, 0.9, RecentSeconds)) return;
        NorthEast over = reading.CourseRadians is double course ? reading.SpeedMetresPerSecond * NorthEast.Towards(course) : default;
        device.Observe((velocity ??= new(Instrument, device.Settings.Sigma.SpeedMetresPerSecond)).Read(seconds, over), null);
    }

    /// <summary>Starts again if the position rests only on what this receiver gave before it first stated its datum.</summary>
    private void WithdrawUnconverted()
    {
        bool wasMisled = Now - onWgs84SinceSeconds < LatestFirstDatumSeconds && Now - UsedSeconds < RecentSeconds;
        onWgs84SinceSeconds = double.NegativeInfinity;
        if (wasMisled && IsAlone()) leg.Navigator.Trust(device.Name);
    }

    private bool IsAlone() => !leg.Devices.Exists(other => other.HasLines || (other != device && other.HeardReceiver is not null));

    private void TakeSatellite(in PositionReading reading, GeoPoint? place, Envelope message)
    {
        accuracy.Take(reading, Now);
        StampVerdict verdict = stamps.Judge(reading, message);
        bool isTimed = verdict == StampVerdict.Timed;
        isStale = verdict == StampVerdict.Stale;
        if (verdict == StampVerdict.Outvoted) leg.Note(Fate.WrongTime);
        else if (isStale && (reading.TimeOfDay is not null || Now - lastTimed.ArrivedSeconds > 1)) leg.Note(Fate.Stale);
        double? held =
            isTimed ? StatedTime(reading.TimeOfDay!.Value, message) : verdict == StampVerdict.Untimed ? ArrivalTime(message) : null;
        if (held is not double seconds) return;

        // Of the sentences that give one position, those that round it more coarsely are passed over.
        if (reading.ResolutionMetres > 1.5 * finest.Metres && Now - finest.Seconds < 2.5) return;
        finest = (reading.ResolutionMetres, Now);

        if (place is null || !positions.Admits(seconds, isTimed ? leg.SpacingSeconds : 0.45, RecentSeconds)) return;
        LastSatellitePosition = (seconds, place.Value);
        satellite ??= new(Instrument, isSatellite: true, device.Settings.Sigma.PositionMetres);
        pulse ??= device.Add(new(Position));
        device.Observe(satellite.Read(seconds, place.Value, accuracy.SigmaMetres(Now), reading.ResolutionMetres, isTimed), pulse);
    }

    /// <summary>Null for a stamp that cannot be believed.</summary>
    private double? StatedTime(double timeOfDay, Envelope message)
    {
        double? seconds = Clock.Resolve(timeOfDay);
        if (seconds is null) leg.Note(Fate.WrongTime);
        else if (seconds != lastTimed.Seconds) (lastTimed, lastTimedKind) = ((seconds.Value, Now), message.AddressKey);
        return seconds;
    }

    /// <summary>The time of a position that states none; null while others have one.</summary>
    private double? ArrivalTime(Envelope message)
    {
        bool hasTurnedCoarse = lastTimedKind == message.AddressKey && stamps.IsCoarse(message);
        if (Now - lastTimed.ArrivedSeconds <= RecentSeconds && !hasTurnedCoarse) return null;

        // AIS gives the second of the minute. That is no check on the clock, but where it fits, it tells the delay.
        double lateSeconds = message.SecondOfMinute is int second ? Math.IEEERemainder(Now - second, 60) : 0;
        return lateSeconds is > 0 and < 3 ? Math.Round(Now - lateSeconds) : Now;
    }

    private void TakeHyperbolic(in PositionReading reading, GeoPoint? place)
    {
        if (place is null || !positions.Admits(Now, 0.9)) return;
        hyperbolic ??= new(device.Instrument, isSatellite: false, device.Settings.Sigma.PositionMetres);
        pulse ??= device.Add(new(Position, patienceSeconds: 10));
        device.Observe(hyperbolic.Read(Now, place.Value, HyperbolicSigmaMetres, reading.ResolutionMetres), pulse);
    }
}

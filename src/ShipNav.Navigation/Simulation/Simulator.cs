using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Alarms;
using ShipNav.Sensors.Nmea;
using static System.FormattableString;

namespace ShipNav.Navigation.Simulation;

/// <summary>Takes one simulated sentence, with its source and its arrival in Unix milliseconds.</summary>
internal delegate void SentenceHandler(long arrival, string source, ReadOnlySpan<byte> sentence);

/// <summary>The instruments of a simulated ship, with their noise and their lasting errors, speaking NMEA.</summary>
/// <remarks>The same scenario always says the same.</remarks>
internal sealed class Simulator
{
    private const long DelayMilliseconds = 60;
    private const double Degree = Math.PI / 180;

    private readonly Scenario scenario;
    private readonly Noise noise;
    private readonly byte[] buffer = new byte[SentenceWriter.BufferLength];
    private readonly (Drift North, Drift East, NorthEast Shift)[] receivers;
    private readonly (double Error, Drift Wander)[] gyros;
    private readonly double[] landDelays;
    private readonly double logScale;
    private readonly TrackingRadar? radar;
    private readonly Dictionary<string, double> lastValues = [];
    private readonly Dictionary<string, (DateTimeOffset Time, GeoPoint Place, NorthEast Velocity)> lastReports = [];
    private SentenceHandler handler = (_, _, _) => { };
    private double gyroError;
    private long step;

    public Simulator(Scenario scenario)
    {
        (this.scenario, noise, Chart) = (scenario, new(scenario.Seed), new(scenario));
        Ship = new(scenario, new(~scenario.Seed & 0xFFFFFF));
        receivers = [.. Enumerable.Range(0, scenario.Receivers)
            .Select(_ => (new Drift(noise, 1.3, 150), new Drift(noise, 1.3, 150), default(NorthEast)))];
        gyros = [.. Enumerable.Range(0, scenario.Gyros).Select(_ => (noise.Next(0.6 * Degree), new Drift(noise, 0.15 * Degree, 800)))];
        landDelays = [noise.Next(0.4), noise.Next(0.4), noise.Next(0.4)];
        radar = scenario.Waters is null ? null : new(scenario, scenario.Waters, Ship);
        logScale = 1 + noise.Next(0.025);
    }

    public Chart Chart { get; }

    /// <summary>The truth at the time of the next step.</summary>
    public SimulatedShip Ship { get; }

    /// <summary>When the next step's sentences arrive, in Unix milliseconds.</summary>
    public long NextArrival => scenario.Start.ToUnixTimeMilliseconds() + (100 * step) + DelayMilliseconds;

    /// <summary>How far the first receiver's last position lay from its antenna; null while it has no fix.</summary>
    public double? ReceiverErrorMetres { get; private set; }

    private double Seconds => Ship.Seconds;

    private DateTimeOffset Time => scenario.Start.AddMilliseconds(100 * step);

    /// <summary>Says what the instruments say in this tenth of a second, and sails on to the next.</summary>
    public void Step(SentenceHandler say)
    {
        handler = say;
        for (int i = 0; i < gyros.Length && IsDue(Ship.Craft is null ? 2 : 5, 0); i++) Compass(i);
        for (int i = 0; i < receivers.Length && IsDue(10, 0); i++) Receiver(i);
        for (int i = 0; i < Chart.Stations.Length; i++) Range(i);
        for (int i = 0; i < Chart.RadarMarks.Length; i++) Radar(i);
        foreach (string target in radar?.Sweep(step, Chart.OffsetOf("radar"), gyroError) ?? []) Say("radar", target);
        for (int i = 0; i < Chart.Transponders.Length; i++) Ping(i);
        if (scenario.HasLoran && IsDue(20, 3)) Loran();
        if (scenario.HasLog && IsDue(10, 4)) Log();
        if (IsDue(10, 7) && Ship.Craft is { Sails: true } yacht)
        {
            (double radians, double wind) = yacht.ApparentWind(Ship.HeadingRadians, Ship.Velocity);
            Say("wind", Invariant($"WIMWV,{Math.Round(radians / Degree) % 360:0},R,{wind / AlarmWords.Knot:0.0},N,A"));
        }

        if (scenario.HasSounder && IsDue(10, 6))
            Say("sounder", Invariant(
                $"SDDPT,{9 + (3 * Math.Sin(scenario.Centre.OffsetTo(Ship.Place).North / 400)) + noise.Next(0.05):0.0},4.0"));
        Ship.Step();
        step++;
    }

    private static string Named(string stem, int index) => index == 0 ? stem : $"{stem}{index + 1}";

    private bool IsDue(int everySteps, int phase) => scenario.IsAtTenHertz || step % everySteps == phase % everySteps;

    private NorthEast Toward(string source, Mark mark, double secondsAgo = 0) =>
        Ship.PlaceOf(Chart.OffsetOf(source), secondsAgo).OffsetTo(Chart.TruePlaceOf(mark));

    /// <summary>What a compass or a log reports in place of the honest reading; null for nothing.</summary>
    private double? Report(string name, double honest)
    {
        if (scenario.Stalls(Seconds, name) && lastValues.TryGetValue(name, out double last)) return last;
        return scenario.Tamper(Seconds, name, honest) is double value ? lastValues[name] = value : null;
    }

    private void Compass(int index)
    {
        string name = Named(Ship.Craft is null ? "gyro" : "compass", index);
        double honest = Ship.Craft?.MagneticHeading(Ship.HeadingRadians, Ship.TurnRate)
            ?? (Ship.HeadingRadians + gyros[index].Error + gyros[index].Wander.Next(0.2) + noise.Next(0.08 * Degree));
        if (Report(name, honest) is not double heading) return;

        // A radar's true bearings carry the error of the first compass, but not the variation, which it allows for.
        if (index == 0) gyroError = heading - Ship.HeadingRadians + (Ship.Craft?.VariationRadians ?? 0);
        double degrees = Angles.Compass(heading) / Degree;
        Say(name, Ship.Craft is null
            ? Invariant($"HEHDT,{Math.Round(degrees, 2) % 360:0.00},T")
            : Invariant($"HCHDG,{Math.Round(degrees) % 360:0},,,,"));
    }

    private void Log()
    {
        double honest = Ship.Craft?.PaddleSpeed(Ship.WaterSpeed) ?? ((Ship.WaterSpeed * logScale) + noise.Next(0.03));
        if (Report("log", honest) is not double speed) return;
        Say("log", Ship.Craft is null
            ? Invariant($"VWVHW,,T,,M,{speed / AlarmWords.Knot:0.00},N,{speed * 3.6:0.00},K")
            : Invariant($"VWVHW,,,,,{speed / AlarmWords.Knot:0.0},N,,"));
    }

    private void Receiver(int index)
    {
        (string name, (Drift north, Drift east, NorthEast before)) = (Named("gps", index), receivers[index]);
        DateTimeOffset time = Time.AddSeconds(scenario.GnssClockErrorSeconds(Seconds));
        double period = scenario.IsAtTenHertz ? 0.1 : 1;
        var error = new NorthEast(north.Next(period) + noise.Next(0.3), east.Next(period) + noise.Next(0.3));
        if (scenario.GnssShift(Seconds, index) is not NorthEast shift)
        {
            if (index == 0) ReceiverErrorMetres = null;
            Say(name, Invariant($"GPRMC,{time:HHmmss.ff},V,,,,,,,{time:ddMMyy},,,N"));
            return;
        }

        // A spoofer who drags the position makes the course and speed agree with it.
        receivers[index].Shift = shift;
        NorthEast drag = (shift - before).Length < 10 ? shift - before : default;
        ShipOffset heard = Chart.OffsetOf(scenario.HasOneSpoofer && shift != default ? "gps" : name);
        NorthEast velocity = Ship.VelocityOf(heard) + drag + new NorthEast(noise.Next(0.04), noise.Next(0.04));
        GeoPoint antenna = Ship.PlaceOf(Chart.OffsetOf(name));
        GeoPoint place = Ship.PlaceOf(heard).Move(error + shift);
        if (scenario.GnssClaim(Seconds) is NorthEast claim)
            (place, velocity) = (scenario.Centre.Move(claim + error), claim - (scenario.GnssClaim(Seconds - 1) ?? claim));
        if (scenario.GnssCourseSticks(Seconds)) velocity = new(velocity.Length, 0);
        if (lastReports.TryGetValue(name, out var last))
        {
            if (scenario.Stalls(Seconds, name)) (time, place, velocity) = last;
            else if (velocity.Length < AlarmWords.Knot && last.Place.RoughDistanceTo(place) < scenario.GnssHoldMetres)
                (place, velocity) = (last.Place, default);
        }

        lastReports[name] = (time, place, velocity);
        if (index == 0) ReceiverErrorMetres = antenna.RoughDistanceTo(place);
        SayPosition(name, time, place, velocity);
    }

    private void SayPosition(string name, DateTimeOffset time, GeoPoint place, NorthEast velocity)
    {
        int decimals = Ship.Craft is null ? 5 : 3;
        var coordinates = new SentenceWriter(buffer, "", "");
        coordinates.Latitude(place.LatitudeRadians, decimals);
        coordinates.Longitude(place.LongitudeRadians, decimals);
        string where = System.Text.Encoding.ASCII.GetString(coordinates.Finish(withLineEnd: false)[2..^3]);
        string motion = Invariant($"{velocity.Length / AlarmWords.Knot:0.00},{Math.Round(velocity.AzimuthRadians / Degree, 1) % 360:0.0}");
        if (Ship.Craft is null) Say(name, Invariant($"GPGST,{time:HHmmss.ff},0.9,1.3,1.3,0,1.3,1.3,2.6"));
        Say(name, Invariant($"GPGGA,{time:HHmmss.ff},{where},1,12,0.8,18.0,M,35.0,M,,"));
        Say(name, Invariant($"GPRMC,{time:HHmmss.ff},A,{where},{motion},{time:ddMMyy},,,A"));
    }

    private void Range(int index)
    {
        Mark mark = Chart.Stations[index];
        if (IsDue(10, 1 + (2 * index))
            && scenario.Tamper(Seconds, mark.Name, Toward("ranger", mark).Length + noise.Next(1.6)) is double metres)
            Say("ranger", Invariant($"PSNLP,{Time:HHmmss.ff},RNG,{mark.Name},,{metres:0.0},"));
    }

    private void Radar(int index)
    {
        if (!IsDue(25, 5 * index)) return;
        Mark mark = Chart.RadarMarks[index];
        NorthEast line = Toward("radar", mark);
        if (scenario.Tamper(Seconds, mark.Name, line.Length + noise.Next(8)) is not double metres) return;
        double bearing = Math.Round(Angles.Compass(line.AzimuthRadians + gyroError + noise.Next(0.4 * Degree)) / Degree, 1) % 360;
        Say("radar", Invariant(
            $"RATTM,{index + 1:00},{metres / 1852:0.000},{bearing:0.0},T,0.0,0.0,T,,,N,{mark.Name},T,R,{Time:HHmmss.ff},M"));
    }

    private void Loran()
    {
        double[] times = [.. Chart.Loran.Select(station => LoranModel.TravelTime(Toward("loran", station).Length).Microseconds)];
        IEnumerable<string> cells = Chart.Loran[1..].Select((mark, i) =>
            scenario.Tamper(
                Seconds,
                mark.Name,
                Chart.EmissionDelaysMicroseconds[i] + times[i + 1] - times[0] + landDelays[i] + noise.Next(0.04)) is double value
                ? Invariant($"{value:0.00},A")
                : ",");
        Say("loran", Invariant($"LCGLC,{Chart.Chain},{times[0]:0.00},A,{string.Join(',', cells)},,,,"));
    }

    /// <summary>The water has one speed of sound, so the rays are straight.</summary>
    private void Ping(int index)
    {
        if (!IsDue(40, 10 * index) || Seconds < 5) return;
        Mark mark = Chart.Transponders[index];
        double depth = Chart.OffsetOf("sonar").UpMetres - mark.HeightMetres;
        double Leg(double secondsAgo) =>
            double.Hypot(Toward("sonar", mark, secondsAgo).Length * (1 + (mark.HeightMetres / 12.742e6)), depth)
            / Chart.SoundMetresPerSecond;
        double total = Leg(0) + mark.TurnaroundSeconds + Leg(Leg(0) + mark.TurnaroundSeconds + Leg(2 * Leg(0)));
        if (scenario.Tamper(Seconds, mark.Name, total + noise.Next(0.0002)) is double seconds)
            Say("sonar", Invariant($"PSNLP,{Time:HHmmss.ff},TWT,{mark.Name},,{seconds:0.00000},"));
    }

    private void Say(string source, string body)
    {
        int comma = body.IndexOf(',');
        var sentence = new SentenceWriter(buffer, "", body.AsSpan(0, comma));
        ReadOnlySpan<char> fields = body.AsSpan(comma + 1);
        foreach (Range field in fields.Split(',')) sentence.Text(fields[field]);
        handler(NextArrival, source, sentence.Finish(withLineEnd: false));
    }
}

using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>A ship on a track known in closed form, whose instruments a test speaks for. Times are seconds from the start.</summary>
internal sealed class Passage(string configuration = "{}")
{
    public const double Knot = 1852.0 / 3600;

    private readonly PriorityQueue<(string Source, string Line), (long Arrival, int Order)> wire = new();
    private readonly Random random = new(7);
    private Pipeline? pipeline;
    private int order;

    public JsonNode Configuration { get; } = JsonNode.Parse(
        configuration, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })!;

    public DateTimeOffset Start { get; init; } = new(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);

    public Spot Origin { get; init; } = new(-41.3, -73.9);

    public double Speed { get; init; } = 5;

    public double TurnDegreesPerSecond { get; init; }

    /// <summary>How far the arrival clock is ahead of UTC.</summary>
    public double PcLeadSeconds { get; init; }

    /// <summary>What an earlier voyage learnt.</summary>
    public IReadOnlyList<LearntError> Calibration { get; init; } = [];

    /// <summary>Where the files are that the configuration names, if it names any.</summary>
    public string? Folder { get; init; }

    public double Now { get; private set; }

    public List<FixRecord> Records { get; } = [];

    public Pipeline Pipeline => pipeline ??= new(
        Settings.Load(Files()).Navigation,
        new() { Calibration = Calibration },
        (record, isEpoch) => Records.AddRange(isEpoch ? [record] : []));

    public long Arrival => Start.ToUnixTimeMilliseconds() + (long)Math.Round(1000 * (Now + PcLeadSeconds));

    public Spot Place => PlaceAt(Now);

    public double Heading => Spot.Compass(HeadingAt(Now));

    public string Stamp => StampAt(Now);

    public static string Sentence(string body) => Invariant($"${body}*{Sum(body):X2}");

    public static string Tag(string source) => Invariant($"\\s:{source}*{Sum("s:" + source):X2}\\");

    public double HeadingAt(double seconds) => 40 + (TurnDegreesPerSecond * seconds);

    /// <summary>Along the chord of her turning circle.</summary>
    public Spot PlaceAt(double seconds)
    {
        double half = TurnDegreesPerSecond * Spot.Degree * seconds / 2;
        double chord = Speed * seconds * (half == 0 ? 1 : Math.Sin(half) / half);
        (double east, double north) = Math.SinCos(HeadingAt(seconds / 2) * Spot.Degree);
        return Origin.Move(chord * north, chord * east);
    }

    public Spot Aboard(double forward, double starboard, double up, double? seconds = null)
    {
        (double sin, double cos) = Math.SinCos(HeadingAt(seconds ?? Now) * Spot.Degree);
        return PlaceAt(seconds ?? Now).Move((forward * cos) - (starboard * sin), (forward * sin) + (starboard * cos), up);
    }

    public string StampAt(double seconds) => Invariant($"{Start.AddMilliseconds(Math.Round(1000 * seconds)):HHmmss.ff}");

    /// <summary>Uniform noise with this standard deviation.</summary>
    public double Noise(double sigma) => sigma * Math.Sqrt(12) * (random.NextDouble() - 0.5);

    public Spot AddMark(string name, double north, double east, double height = 0)
    {
        Spot mark = Origin.Move(north, east, height);
        (Configuration["Marks"] ??= new JsonObject())[name] = mark.ToJson();
        return mark;
    }

    public void Send(string source, string line, double delay = 0.05) =>
        wire.Enqueue((source, line), (Arrival + (long)Math.Round(1000 * delay), order++));

    public void Say(string source, FormattableString body, double delay = 0.05, string? tag = null) =>
        Send(source, (tag is null ? "" : Tag(tag)) + Sentence(Invariant(body)), delay);

    public FormattableString Gga(Spot? place = null, string talker = "GP", double clockLead = 0, int quality = 1) =>
        $"{talker}GGA,{StampAt(Now + clockLead)},{place ?? Place},{quality},09,1.0,12.0,M,20.0,M,,";

    public FormattableString Rmc(Spot? place = null, string talker = "GP", double clockLead = 0, char status = 'A', char mode = 'A')
    {
        DateTimeOffset time = Start.AddMilliseconds(Math.Round(1000 * (Now + clockLead)));
        return $"{talker}RMC,{time:HHmmss.ff},{status},{place ?? Place},{Speed / Knot:0.00},{Heading:0.0},{time:ddMMyy},,,{mode}";
    }

    public void SayGyro() => Say("gyro", $"HEHDT,{Spot.Compass(Heading + Noise(0.03)):0.00},T", delay: 0);

    public void SayGyroAndLog()
    {
        SayGyro();
        Say("log", $"VWVHW,,T,,M,{(Speed + Noise(0.02)) / Knot:0.00},N,,K", delay: 0);
    }

    /// <summary>Sails on until a time, letting the instruments speak at each step.</summary>
    public Passage SailTo(double seconds, Action speak, double step = 1)
    {
        while (Now < seconds)
        {
            speak();
            Now = Math.Round(Now + step, 3);
            while (wire.TryPeek(out (string Source, string Line) next, out (long Arrival, int) key) && key.Arrival < Arrival)
            {
                Pipeline.Line(key.Arrival, next.Source, Encoding.Latin1.GetBytes(next.Line));
                wire.Dequeue();
            }

            Pipeline.Tick(Arrival);
        }

        return this;
    }

    /// <summary>Lets time pass with no entry in the stream, as when the PC sleeps.</summary>
    public void Sleep(double seconds) => Now += seconds;

    public double SecondsOf(FixRecord record) => (record.Time - Start).TotalSeconds;

    public FixRecord At(double seconds) => Records.Single(record => SecondsOf(record) == seconds);

    /// <summary>The records from a time on, of which there must be some.</summary>
    public List<FixRecord> From(double seconds)
    {
        List<FixRecord> records = Records.FindAll(record => SecondsOf(record) >= seconds);
        Assert.NotEmpty(records);
        return records;
    }

    public IEnumerable<ObservationResult> Used(string kind, double from = 0) =>
        From(from).SelectMany(record => record.Observations).Where(each => each.Used && each.Kind.Name == kind);

    /// <summary>What became of the messages with an address, such as GPGGA, or a PGN.</summary>
    public IEnumerable<Fate> FatesOf(string kind) =>
        Pipeline.Sources.SelectMany(source => source.Messages.Rows).Where(row => row.Kind == kind).Select(row => row.Fate);

    /// <summary>How many separate times an alarm of this kind has come up.</summary>
    public int Raisings(AlarmCode code) => Records.SelectMany(record => record.Alarms)
        .Where(alarm => alarm.Code == code).DistinctBy(alarm => (alarm.Source, alarm.Mark, alarm.Since)).Count();

    public (double North, double East) ErrorOf(FixRecord record)
    {
        var fix = new Spot(record.Estimate!.Position.LatitudeDegrees, record.Estimate.Position.LongitudeDegrees);
        (double north, double east, _) = PlaceAt(SecondsOf(record)).Towards(fix);
        return (north, east);
    }

    /// <summary>From a time on, every record is this near the truth, and has it within its 99.9% ellipse.</summary>
    public void AssertOnTrack(double from, double metres, FixStatus? status = FixStatus.Fix)
    {
        foreach (FixRecord record in From(from))
        {
            string when = $"At {SecondsOf(record)} s, with [{string.Join("; ", record.Alarms.Select(alarm => alarm.Text))}],";
            Assert.True(record.Estimate is not null && record.Status == (status ?? record.Status), $"{when} the status is {record.Status}");
            (double north, double east) = ErrorOf(record);
            double square = record.Estimate.Covariance.NormalisedSquare(new(north, east));
            Assert.True(double.Hypot(north, east) < metres && square < 13.8, $"{when} it is {north:0.00} N {east:0.00} E; χ² {square:0.0}");
        }
    }

    public void AssertNoAlarms(double from = 0) => Assert.Empty(From(from).SelectMany(each => each.Alarms).Select(each => each.Text));

    private ConfigurationFiles Files()
    {
        if (Folder is null) return ConfigurationFiles.FromText(Configuration.ToJsonString());
        File.WriteAllText(Path.Combine(Folder, "shipnav.json"), Configuration.ToJsonString());
        return ConfigurationFiles.Read(Path.Combine(Folder, "shipnav.json"));
    }

    private static int Sum(string text) => text.Aggregate(0, (sum, letter) => sum ^ (letter & 0xFF));
}

using System.Diagnostics;
using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Feeds;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Service.Checking;

/// <summary>What one input said while it was listened to.</summary>
internal sealed class Hearing
{
    public const string Senseless = "Bytes come, but make no sense at any usual baud rate. Swap the two data wires, "
        + "set the instrument to NMEA 0183, or describe its telegram under Telegrams.";

    private const int MostTypes = 256;
    private const int MostDelays = 10_000;
    private const double SecondsPerDay = 86_400;

    private readonly SourceSettings source;
    private readonly LineDecoder decoder;
    private readonly Pipeline pipeline;
    private readonly long startMilliseconds = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly List<double> delays = [];
    private long bytes;

    private Hearing(InputSettings input, NavigationSettings settings)
    {
        Input = input;
        source = settings.Sources.GetValueOrDefault(input.Name, SourceSettings.Default);
        (decoder, Notes) = (source.NewDecoder(), new(settings, source));
        pipeline = new(settings, new(), (_, _) => { });
        decoder.Envelope.Recorded = Count;
    }

    public InputSettings Input { get; }

    public ReadingNotes Notes { get; }

    public DecodeCounts Counts => decoder.Counts;

    /// <summary>For each address, such as GPGGA, how many came and whether any gave a reading.</summary>
    public SortedDictionary<string, (int Count, bool IsUsed)> Types { get; } = new(StringComparer.Ordinal);

    /// <summary>The devices heard, if it is an NMEA 2000 bus.</summary>
    public BusDevices? Bus => decoder.Envelope.Bus;

    /// <summary>For each of those, the messages that it sent and that we read.</summary>
    public Dictionary<BusDevice, SortedSet<string>> Senders { get; } = [];

    /// <summary>What a navigator that heard only this input made of it.</summary>
    public LineTally Tally
    {
        get
        {
            var tally = new LineTally(Input.Name);
            foreach (Source each in pipeline.Sources) tally.Add(each);
            return tally;
        }
    }

    public TimeSpan Duration { get; private set; }

    /// <summary>The last thing that went wrong with the connection, if anything did.</summary>
    public string? Trouble { get; private set; }

    /// <summary>What is amiss with a connection that did open.</summary>
    public string? Warning { get; private set; }

    /// <summary>The last line that was neither a sentence nor a telegram.</summary>
    public string? Stranger { get; private set; }

    public bool IsGood => Understood(Counts) > 0;

    /// <summary>How long after their own times the readings came, by this computer's clock.</summary>
    public double? MedianDelaySeconds => delays.Count == 0 ? null : delays.Order().ElementAt(delays.Count / 2);

    /// <summary>The share of a serial wire's capacity that was in use.</summary>
    public double? Load => bytes / Duration.TotalSeconds / (Input.Address as SerialAddress)?.BytesPerSecond;

    /// <summary>How many sentences were whole, whether or not they held a reading.</summary>
    public static long Understood(DecodeCounts counts) => counts.Decoded + counts.Unused + counts[Refusal.NoData];

    public static async Task<Hearing> ListenAsync(
        InputSettings input, NavigationSettings settings, TimeSpan duration, CancellationToken cancellation)
    {
        var hearing = new Hearing(input, settings);
        Feed feed = Feed.Start(input.Address, hearing.Hear, hearing.Note, new() { SilenceTimeout = TimeSpan.MaxValue });
        await Task.Delay(duration, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        hearing.Duration = hearing.watch.Elapsed;
        await feed.DisposeAsync();
        if (hearing.IsGood) return hearing;

        if (feed.Status.State == FeedState.Closed) hearing.Trouble ??= $"{input.Address} did not answer in that time.";
        else if (input.Address is SerialAddress serial)
            hearing.Trouble = await Task.Run(() => hearing.Search(serial, cancellation), CancellationToken.None);
        else if (hearing.Counts.Lines == 0) hearing.Trouble = FeedStatus.FromSilence(input.Address, duration).Explanation;
        return hearing;
    }

    private string Search(SerialAddress given, CancellationToken stop) => BaudSearch.Run(given, source.NewDecoder, stop) switch
    {
        (Found: { } found, _) when found == given => "It spoke only after the listening time. Listen for longer with --seconds.",
        (Found: { } found, _) => $"It talks at {found.Baud} baud. Use {found}",
        (_, HeardBytes: false) when Counts.Lines == 0 => FeedStatus.FromSilence(given, Duration).Explanation,
        _ => Senseless,
    };

    private void Note(FeedStatus status)
    {
        if (status is { State: FeedState.Open, Cause: not null }) Warning = status.Explanation;
        else if (status.Cause is not null) Trouble = status.Explanation;
    }

    private void Hear(ReadOnlySpan<byte> line)
    {
        double now = DateTime.UtcNow.TimeOfDay.TotalSeconds;
        bytes += line.Length + 2;
        Notes.TimeOfDay = null;
        decoder.Decode(line, Notes);
        pipeline.Line(startMilliseconds + watch.ElapsedMilliseconds, Input.Name, line);
        if (Notes.TimeOfDay is { } stated && delays.Count < MostDelays) delays.Add(Math.IEEERemainder(now - stated, SecondsPerDay));
        if (decoder.LastOutcome.Refusal == Refusal.NotASentence) Stranger = Encoding.Latin1.GetString(line);
    }

    private void Count(Outcome outcome)
    {
        if (outcome.Refusal is not (null or Refusal.NoData)) return;

        string type = decoder.Formatter.IsEmpty ? "telegram" : Encoding.ASCII.GetString([.. decoder.Talker, .. decoder.Formatter]);
        if (Types.TryGetValue(type, out (int Count, bool IsUsed) seen) || Types.Count < MostTypes)
            Types[type] = (seen.Count + 1, seen.IsUsed || outcome != Outcome.Unused);
        if (outcome != Outcome.Decoded || decoder.Envelope.Device is not BusDevice device) return;
        if (Senders.Count < MostTypes) Senders.TryAdd(device, []);
        Senders.GetValueOrDefault(device)?.Add(type);
    }
}

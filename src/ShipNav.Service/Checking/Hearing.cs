using System.Diagnostics;
using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Checking;

/// <summary>What one input said while it was listened to.</summary>
internal sealed class Hearing
{
    public const string Senseless = "Bytes come, but make no sense at any usual baud rate. Swap the two data wires, "
        + "set the instrument to NMEA 0183, or describe its telegram under Telegrams.";

    private const int MostTypes = 64;
    private const int MostDelays = 10_000;
    private const double SecondsPerDay = 86_400;

    private readonly SourceSettings source;
    private readonly LineDecoder decoder;
    private readonly List<double> delays = [];
    private long bytes;

    private Hearing(InputSettings input, NavigationSettings settings)
    {
        Input = input;
        source = settings.Sources.GetValueOrDefault(input.Name, SourceSettings.Default);
        (decoder, Notes) = (source.NewDecoder(), new(settings, source));
    }

    public InputSettings Input { get; }

    public ReadingNotes Notes { get; }

    public DecodeCounts Counts => decoder.Counts;

    /// <summary>For each address, such as GPGGA, how many came and whether any gave a reading.</summary>
    public SortedDictionary<string, (int Count, bool IsUsed)> Types { get; } = new(StringComparer.Ordinal);

    public TimeSpan Duration { get; private set; }

    /// <summary>The last thing that went wrong with the connection, if anything did.</summary>
    public string? Trouble { get; private set; }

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
        var watch = Stopwatch.StartNew();
        Feed feed = Feed.Start(input.Address, hearing.Hear, hearing.Note, new() { SilenceTimeout = TimeSpan.MaxValue });
        await Task.Delay(duration, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        hearing.Duration = watch.Elapsed;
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
        if (status.State != FeedState.Open) Trouble = status.Explanation;
    }

    private void Hear(ReadOnlySpan<byte> line)
    {
        double now = DateTime.UtcNow.TimeOfDay.TotalSeconds;
        bytes += line.Length + 2;
        Notes.TimeOfDay = null;
        decoder.Decode(line, Notes);
        if (Notes.TimeOfDay is { } stated && delays.Count < MostDelays) delays.Add(Math.IEEERemainder(now - stated, SecondsPerDay));
        if (decoder.LastOutcome.Refusal == Refusal.NotASentence) Stranger = Encoding.Latin1.GetString(line);
        if (decoder.LastOutcome.Refusal is not (null or Refusal.NoData)) return;

        string type = decoder.Formatter.IsEmpty ? "telegram" : Encoding.ASCII.GetString([.. decoder.Talker, .. decoder.Formatter]);
        if (Types.TryGetValue(type, out (int Count, bool IsUsed) seen) || Types.Count < MostTypes)
            Types[type] = (seen.Count + 1, seen.IsUsed || decoder.LastOutcome != Outcome.Unused);
    }
}

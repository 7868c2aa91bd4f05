using ShipNav.Navigation.Records;

namespace ShipNav.Service.PostTime.Report;

/// <summary>Something that lasted a while: a gap, or an alarm.</summary>
internal sealed record Episode(DateTimeOffset Start, string Kind, string Text)
{
    public const string DeadReckoning = "Dead reckoning", NoPosition = "No position", NothingRecorded = "Nothing recorded";

    /// <summary>For an alarm, how it last stood.</summary>
    public Alarm? Alarm { get; set; }

    public double Seconds { get; set; }

    /// <summary>The largest semi-major axis of the 95% ellipse while it lasted.</summary>
    public double? WorstMetres { get; set; }
}

/// <summary>Counts all episodes by their kind, and keeps the longest.</summary>
internal sealed class Episodes
{
    public const int MostKept = 60;

    private readonly PriorityQueue<Episode, double> longest = new();

    public Dictionary<string, (long Count, double Seconds)> Totals { get; } = [];

    public long Count { get; private set; }

    public IEnumerable<Episode> Kept => longest.UnorderedItems.Select(item => item.Element).OrderBy(episode => episode.Start);

    public void Add(Episode episode)
    {
        Count++;
        (long count, double seconds) = Totals.GetValueOrDefault(episode.Kind);
        if (count > 0 || Totals.Count < MostKept) Totals[episode.Kind] = (count + 1, seconds + episode.Seconds);
        if (longest.Count < MostKept) longest.Enqueue(episode, episode.Seconds);
        else longest.EnqueueDequeue(episode, episode.Seconds);
    }
}

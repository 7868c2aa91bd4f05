using System.Collections.Immutable;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Pilotage;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Signals;
using ShipNav.Navigation.Sources;

namespace ShipNav.Service.Display;

/// <summary>What the engine knew after one stage. Nothing in it changes, so any thread may read it.</summary>
internal sealed class Snapshot
{
    private readonly Lazy<ReadOnlyMemory<byte>> json;

    public Snapshot() => json = new(() => StateJson.Of(this));

    public required FixRecord Record { get; init; }

    /// <summary>When it was taken, by the display's monotonic clock.</summary>
    public required long Timestamp { get; init; }

    /// <summary>When it was taken, by the navigator's clock, which may differ from the PC's.</summary>
    public required DateTimeOffset Now { get; init; }

    /// <summary>The last minutes' stages, oldest first.</summary>
    public required ImmutableQueue<FixRecord> History { get; init; }

    public required ImmutableQueue<TrackPoint> Track { get; init; }

    public required IReadOnlyList<SourceTally> Sources { get; init; }

    /// <summary>The names of the sources and of the instruments within them, in order.</summary>
    public required IReadOnlyList<string> Instruments { get; init; }

    public required IReadOnlyList<string> LeftOut { get; init; }

    public required IReadOnlyList<LearntError> Learnt { get; init; }

    public required Support Support { get; init; }

    public required double AlertLimitMetres { get; init; }

    /// <summary>Changes when a mark is added or removed.</summary>
    public required int MarksVersion { get; init; }

    public VesselKind? Vessel { get; init; }

    public Variation? Variation { get; init; }

    public Installation? Installation { get; init; }

    public IReadOnlyList<SignalView> Signals { get; init; } = [];

    public IReadOnlyList<(string One, string Other, double Metres)> Spacings { get; init; } = [];

    public IReadOnlyList<TrackView> RadarTracks { get; init; } = [];

    /// <summary>The event stream's <c>state</c>, written when the first watcher asks and shared by the rest.</summary>
    public ReadOnlyMemory<byte> Json => json.Value;
}

internal readonly record struct TrackPoint(DateTimeOffset Time, GeoPoint Place);

/// <summary>What a feed has sent. The age is that of its last line, and null if it has sent none.</summary>
internal sealed record SourceTally(string Name, long Lines, long Refused, double? AgeSeconds)
{
    public (double Lines, double Seconds) Lately { get; init; }

    public double LinesPerSecond => Lately.Seconds > 0 ? Lately.Lines / Lately.Seconds : 0;
}

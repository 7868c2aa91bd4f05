namespace ShipNav.Navigation.Processing;

/// <summary>Takes the one ordered stream that decides every fix. Arrival times are Unix milliseconds on a clock that never steps.</summary>
internal interface IStreamSink
{
    void Line(long arrival, string source, ReadOnlySpan<byte> text);

    /// <summary>Time has passed, perhaps with every feed silent.</summary>
    void Tick(long arrival);

    void Event(StreamEvent entry);
}

/// <summary>An entry of the stream that is not a line from a feed. The journal stores it under these names.</summary>
internal sealed record StreamEvent(EventKind Kind)
{
    public long Arrival { get; init; }

    public string? Source { get; init; }

    public string? Mark { get; init; }

    public string? Text { get; init; }

    public long? Milliseconds { get; init; }
}

internal enum EventKind
{
    /// <summary>The operator leaves out the Mark, or else the Source.</summary>
    LeaveOut,

    TakeBack,

    /// <summary>The operator believes the Source over all others.</summary>
    Trust,

    /// <summary>The operator has seen the alarm whose code is the Text, with this Source and Mark; or all alarms, with no Text.</summary>
    Acknowledge,

    /// <summary>The Source sent our own output back; the Text is the line.</summary>
    Echo,

    /// <summary>The Source's port has failed for the reason in the Text; with no Text, it is open again.</summary>
    Port,

    /// <summary>The Source sends more lines than the limit; with no Text, it has stopped doing so.</summary>
    Flood,

    /// <summary>The journal cannot be written, for the reason in the Text; with no Text, it can again.</summary>
    Journal,

    /// <summary>The PC's clock has been set, and now runs Milliseconds ahead of the arrival times.</summary>
    ClockStep,
}

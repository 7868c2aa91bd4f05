using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>One feed or log, as the pipeline knows it across legs.</summary>
internal sealed class Source(string name, SourceSettings settings)
{
    private readonly LineDecoder decoder = settings.NewDecoder();
    private SourceRouter? router;

    public string Name => name;

    public DecodeCounts Counts => decoder.Counts;

    /// <summary>When its last line arrived; null if none has.</summary>
    public long? LastArrival { get; private set; }

    /// <summary>Why its port is not open; null if it is.</summary>
    public string? PortTrouble { get; set; }

    /// <summary>What is being dropped, while it floods.</summary>
    public string? Flood { get; set; }

    public long? EchoArrival { get; set; }

    /// <summary>Whether it is missed if it never speaks.</summary>
    public bool IsInput { get; init; }

    public bool IsDropped { get; init; }

    public void Take(long arrival, ReadOnlySpan<byte> text, Leg leg)
    {
        LastArrival = arrival;
        if (router?.Leg != leg) router = new(name, decoder, leg, router);
        decoder.Decode(text, router);
    }
}

using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>One feed or log, as the pipeline knows it across legs.</summary>
internal sealed class Source
{
    private readonly LineDecoder decoder;
    private SourceRouter? router;

    public Source(string name, SourceSettings settings)
    {
        (Name, decoder) = (name, settings.NewDecoder());
        decoder.Envelope.Recorded = Tally;
    }

    public string Name { get; }

    public MessageTally Messages { get; } = new();

    /// <summary>The devices heard, if the source is an NMEA 2000 bus.</summary>
    public BusDevices? Bus => decoder.Envelope.Bus;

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
        if (router?.Leg != leg) router = new(Name, decoder, leg, router);
        decoder.Decode(text, router);
    }

    private void Tally(Outcome outcome)
    {
        Leg leg = router!.Leg;
        if (leg.Fate == Fate.Echo) EchoArrival = LastArrival;
        if (outcome.Refusal is null) Messages.Add(decoder.Envelope, outcome == Outcome.Unused ? Fate.NotRead : leg.Fate);
        leg.Fate = Fate.Unremarked;
    }
}

using ShipNav.Navigation.Records;

namespace ShipNav.Service.Publishing;

/// <summary>One place to which fixes go. No method blocks or throws, and any thread may call them.</summary>
internal interface IOutput : IDisposable
{
    int Clients { get; }

    /// <summary>How many messages a client or a wire was too slow to take.</summary>
    long Dropped { get; }

    void Publish(Epoch epoch);

    /// <summary>Sends on another instrument's sentence, with its line end, if this output carries NMEA.</summary>
    void Relay(byte[] sentence);
}

/// <summary>One epoch in the forms that outputs send. Clients' queues share the arrays, so nobody may change them.</summary>
internal sealed record Epoch(FixRecord Record, byte[] Json, byte[] Nmea, IReadOnlyList<Alert> Alerts);

/// <summary>The figures of one output, for metrics.</summary>
/// <param name="Kind"><c>nmea</c>, <c>nmea2000</c>, <c>json</c> or <c>gpsd</c>.</param>
/// <param name="Address">Its address.</param>
/// <param name="Clients">How many are connected; zero for UDP and serial outputs.</param>
/// <param name="Dropped">How many messages could not be delivered.</param>
internal sealed record OutputCounts(string Kind, string Address, int Clients, long Dropped);

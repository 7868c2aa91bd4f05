using ShipNav.Sensors.Feeds;

namespace ShipNav.Navigation.Configuration;

/// <summary>Finds two uses of one port, and an output that would feed an input.</summary>
internal static class AddressClashes
{
    public static void Refuse(Settings settings)
    {
        OutputSettings outputs = settings.Outputs;
        List<Endpoint> taken = [.. outputs.Nmea, .. outputs.Json, .. outputs.Gpsd];
        if (outputs.Display is { } display) taken.Add(new(new TcpAddress(display.IdnHost, display.Port), outputs.DisplayOrigin));
        for (int i = 0; i < taken.Count; i++)
        {
            if (taken.Take(i).FirstOrDefault(other => Overlap(other.Address, taken[i].Address)) is { } first)
                throw taken[i].Error($"{taken[i].Address} is also used by {first.Origin}. Move one, or turn it off with [].");
        }

        for (int i = 0; i < settings.Inputs.Count; i++)
        {
            InputSettings input = settings.Inputs[i];
            if (settings.Inputs.Take(i).FirstOrDefault(other => Same(other.Address, input.Address)) is { } twin)
                throw input.Endpoint.Error($"{input.Address} is already the input of {twin.Name}; each reading would count twice.");
            if (taken.Find(output => Feeds(output.Address, input.Address)) is { } own)
                throw input.Endpoint.Error($"{input.Address} is ShipNav's own output, {own.Origin}. Move one of them to another port.");
        }
    }

    private static bool Overlap(FeedAddress a, FeedAddress b) => (a, b) is (TcpAddress one, TcpAddress other)
        ? one.Port == other.Port && (IsAny(one.Host) || IsAny(other.Host) || SameHost(one, other))
        : Same(a, b);

    // A broadcast or multicast that comes back to an input is left to the echo guard: sharing such a port is usual aboard.
    private static bool Feeds(FeedAddress output, FeedAddress input) => (output, input) switch
    {
        (TcpAddress listener, TcpAddress target) =>
            listener.Port == target.Port && SameHost(IsAny(listener.Host) ? listener with { Host = "localhost" } : listener, target),
        (UdpAddress, UdpAddress) => false,
        _ => Overlap(output, input),
    };

    private static bool Same(FeedAddress a, FeedAddress b) => (a, b) is (SerialAddress one, SerialAddress other)
        ? one.Port.Equals(other.Port, OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
        : a == b;

    private static bool SameHost(TcpAddress a, TcpAddress b) =>
        OutputSettings.ListeningAddress(a.Host) is { } address && address.Equals(OutputSettings.ListeningAddress(b.Host));

    private static bool IsAny(string host) => host is "0.0.0.0" or "::";
}

using System.Diagnostics.CodeAnalysis;
using System.IO.Ports;
using System.Net;

namespace ShipNav.Sensors.Feeds;

/// <summary>Where lines come from or go to. Its text form is the one that <see cref="TryParse"/> reads.</summary>
public abstract record FeedAddress
{
    private protected FeedAddress()
    {
    }

    /// <summary>
    /// Reads <c>serial:PORT?baud=4800&amp;parity=none&amp;databits=8&amp;stopbits=1</c>, <c>tcp://HOST:PORT</c>,
    /// <c>udp://ADDRESS:PORT?interface=ADDRESS</c>, <c>unix:PATH</c> or <c>can:INTERFACE</c>.
    /// Everything after a question mark is optional.
    /// </summary>
    /// <param name="text">The address as a person typed it.</param>
    /// <param name="address">What it means.</param>
    /// <param name="problem">What is wrong with it, as a sentence.</param>
    public static bool TryParse(string text, [NotNullWhen(true)] out FeedAddress? address, [NotNullWhen(false)] out string? problem)
    {
        try
        {
            (address, problem) = (Parse(text), null);
            return true;
        }
        catch (FormatException wrong)
        {
            (address, problem) = (null, wrong.Message);
            return false;
        }
    }

    /// <summary>Reads an address that is known to be good.</summary>
    /// <exception cref="FormatException">It is not.</exception>
    public static FeedAddress Parse(string text) => AddressParser.Parse(text.Trim());

    private protected static string Bracketed(string host) => host.Contains(':') ? $"[{host}]" : host;
}

/// <summary>A serial port.</summary>
/// <param name="Port">Its name, such as <c>/dev/ttyUSB0</c> or <c>COM3</c>.</param>
/// <param name="Baud">Bits a second; NMEA 0183 has 4800, or 38400 for fast talkers.</param>
/// <param name="Parity">The parity bit.</param>
/// <param name="DataBits">From 5 to 8.</param>
/// <param name="StopBits">One or two.</param>
public sealed record SerialAddress(
    string Port, int Baud = 4800, Parity Parity = Parity.None, int DataBits = 8, int StopBits = 1) : FeedAddress
{
    /// <summary>The most characters that the wire carries in a second.</summary>
    public double BytesPerSecond => Baud / (1.0 + DataBits + (Parity == Parity.None ? 0 : 1) + StopBits);

    /// <inheritdoc/>
    public override string ToString() =>
        $"serial:{Port}?baud={Baud}"
        + (Parity == Parity.None ? "" : $"&parity={Parity.ToString().ToLowerInvariant()}")
        + (DataBits == 8 ? "" : $"&databits={DataBits}")
        + (StopBits == 1 ? "" : $"&stopbits={StopBits}");
}

/// <summary>A TCP port, to which an input connects and on which an output listens.</summary>
/// <param name="Host">A name or an IP address.</param>
/// <param name="Port">From 1 to 65535.</param>
public sealed record TcpAddress(string Host, int Port) : FeedAddress
{
    /// <inheritdoc/>
    public override string ToString() => $"tcp://{Bracketed(Host)}:{Port}";
}

/// <summary>A UDP port, on which an input listens and to which an output sends.</summary>
/// <param name="Address">A unicast, broadcast or multicast address; for an input, 0.0.0.0 means every network.</param>
/// <param name="Port">From 1 to 65535.</param>
/// <param name="Interface">This computer's address on the network that carries a multicast group; null leaves it to the routes.</param>
public sealed record UdpAddress(IPAddress Address, int Port, IPAddress? Interface = null) : FeedAddress
{
    /// <summary>Whether the address is a multicast group.</summary>
    public bool IsMulticast => Address.IsIPv6Multicast || Address.GetAddressBytes() is [>= 224 and < 240, _, _, _];

    /// <inheritdoc/>
    public override string ToString() =>
        $"udp://{Bracketed(Address.ToString())}:{Port}{(Interface is null ? "" : $"?interface={Interface}")}";
}

/// <summary>A Unix-domain stream socket, to which an input connects and on which an output listens.</summary>
/// <param name="Path">The socket's file.</param>
public sealed record UnixAddress(string Path) : FeedAddress
{
    /// <inheritdoc/>
    public override string ToString() => $"unix:{Path}";
}

/// <summary>A SocketCAN interface on Linux, joined to an NMEA 2000 bus. Each frame comes as a line such as <c>09F11280#009C…</c>.</summary>
/// <param name="Interface">Its name, such as <c>can0</c>.</param>
public sealed record CanAddress(string Interface) : FeedAddress
{
    /// <inheritdoc/>
    public override string ToString() => $"can:{Interface}";
}

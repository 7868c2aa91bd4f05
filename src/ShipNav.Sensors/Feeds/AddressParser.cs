using System.Globalization;
using System.IO.Ports;
using System.Net;
using System.Net.Sockets;

namespace ShipNav.Sensors.Feeds;

/// <summary>Reads the text of a <see cref="FeedAddress"/>; a <see cref="FormatException"/> says what to type instead.</summary>
internal static class AddressParser
{
    public static FeedAddress Parse(string text)
    {
        if (text.Any(char.IsControl)) throw new FormatException(@"An address cannot hold control characters. In JSON, write \ as \\.");

        string[] parts = text.Split(':', 2);
        return (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)) switch
        {
            ("serial", { } rest) => Serial(rest),
            ("tcp", { } rest) => Tcp(rest),
            ("udp", { } rest) => Udp(rest),
            ("unix", { } rest) => new UnixAddress(PathIn(rest, "unix:/run/shipnav/fixes.sock")),
            ("can", { } rest) => Can(PathIn(rest, "can:can0")),
            _ when text.StartsWith("/dev/", StringComparison.Ordinal) || text.StartsWith("COM", StringComparison.OrdinalIgnoreCase) =>
                throw new FormatException($"Write a serial port like serial:{text.Split('?')[0]}?baud=4800."),
            _ => throw new FormatException("Write serial:PORT?baud=4800, tcp://HOST:PORT, udp://ADDRESS:PORT, unix:PATH or can:INTERFACE."),
        };
    }

    private static SerialAddress Serial(string text)
    {
        (string port, Dictionary<string, string> options) = SplitOptions(text, "baud", "parity", "databits", "stopbits");
        Parity parity = options.GetValueOrDefault("parity", "none").ToLowerInvariant() switch
        {
            "none" or "n" => Parity.None,
            "even" or "e" => Parity.Even,
            "odd" or "o" => Parity.Odd,
            "mark" or "m" => Parity.Mark,
            "space" or "s" => Parity.Space,
            _ => throw new FormatException("The parity must be none, even, odd, mark or space."),
        };
        return new(
            PathIn(port, "serial:/dev/ttyUSB0 or serial:COM3"),
            Whole(options.GetValueOrDefault("baud", "4800"), "baud rate", 300, 4_000_000),
            parity,
            Whole(options.GetValueOrDefault("databits", "8"), "number of data bits", 5, 8),
            Whole(options.GetValueOrDefault("stopbits", "1"), "number of stop bits", 1, 2));
    }

    private static CanAddress Can(string name) =>
        name.Length <= 15 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.')
            ? new(name)
            : throw new FormatException("Give the interface's name alone, like can:can0. Its bit rate is set with 'ip link'.");

    private static TcpAddress Tcp(string text)
    {
        (string host, int port) = HostAndPort(SplitOptions(text).Place, "tcp://192.168.1.20:10110");
        bool good = host.All(letter => char.IsAsciiDigit(letter) || letter == '.')
            ? Literal(host) is not null
            : Uri.CheckHostName(host) != UriHostNameType.Unknown;
        return good ? new(host, port) : throw new FormatException($"'{host}' is neither a host name nor an IP address.");
    }

    private static UdpAddress Udp(string text)
    {
        (string place, Dictionary<string, string> options) = SplitOptions(text, "interface");
        (string host, int port) = HostAndPort(place, "udp://0.0.0.0:10110");
        IPAddress ip = Literal(host) ?? throw new FormatException("UDP needs an IP address; 0.0.0.0 listens on every network.");
        var address = new UdpAddress(ip, port);
        if (!options.TryGetValue("interface", out string? local)) return address;

        bool isGroup = address.IsMulticast && ip.AddressFamily == AddressFamily.InterNetwork;
        return isGroup && Literal(WithoutPadding(local)) is { AddressFamily: AddressFamily.InterNetwork } card
            ? address with { Interface = card }
            : throw new FormatException("'interface' goes with an IPv4 multicast group, and is this computer's address on that network.");
    }

    // IPAddress would also read "10.1", as 10.0.0.1.
    private static IPAddress? Literal(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase)) return IPAddress.Loopback;
        if (host.Contains(':')) return IPAddress.TryParse(host, out IPAddress? six) ? six : null;
        return IPAddress.TryParse(host, out IPAddress? four) && four.ToString() == host ? four : null;
    }

    // Instruments show 192.168.001.010 and mean decimal, where IPAddress would read octal.
    private static string WithoutPadding(string host) =>
        host.Split('.') is { Length: 4 } parts && parts.All(part => part.Length is > 0 and <= 3 && part.All(char.IsAsciiDigit))
            ? string.Join('.', parts.Select(part => int.Parse(part, CultureInfo.InvariantCulture)))
            : host;

    private static (string Host, int Port) HostAndPort(string text, string example)
    {
        text = text.TrimEnd('/');
        int colon = text.LastIndexOf(':');
        if (!text.StartsWith("//", StringComparison.Ordinal) || colon <= 2 || text.EndsWith(']'))
            throw new FormatException($"Give both the address and the port, like {example}.");
        return (WithoutPadding(text[2..colon].Trim('[', ']')), Whole(text[(colon + 1)..], "port", 1, 65535));
    }

    private static string PathIn(string text, string example) =>
        (text.StartsWith("//", StringComparison.Ordinal) ? text[2..] : text).Trim() is { Length: > 0 } path
            ? path
            : throw new FormatException($"The name is missing; write it like {example}.");

    private static (string Place, Dictionary<string, string> Options) SplitOptions(string text, params string[] known)
    {
        string[] parts = text.Split('?', 2);
        string choices = known.Length > 0 ? string.Join(", ", known) : "none";
        var options = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string option in parts.ElementAtOrDefault(1)?.Split('&', StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            string[] pair = option.Split('=', 2, StringSplitOptions.TrimEntries);
            if (!known.Contains(pair[0], StringComparer.OrdinalIgnoreCase))
                throw new FormatException($"'{pair[0]}' is not an option; this address takes {choices}.");
            if (!options.TryAdd(pair[0], pair.ElementAtOrDefault(1) ?? "")) throw new FormatException($"'{pair[0]}' is given twice.");
        }

        return (parts[0], options);
    }

    private static int Whole(string text, string what, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new FormatException($"The {what} must be a whole number from {least} to {most}, not '{text}'.");
}

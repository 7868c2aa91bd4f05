using System.Text;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>
/// Answers the gateways that pass on nothing, or only some messages, until they are told to. One serves one opening of a port.
/// </summary>
/// <param name="transmits">Whether the gateway must also be told which messages we send.</param>
internal sealed class GatewayStart(bool transmits)
{
    private const byte NgtStatus = 0xA0;

    private static readonly int[] Sent = [Pgn.Heading, Pgn.RapidPosition, Pgn.Course, Pgn.GnssPosition];

    private bool isStarted;
    private bool isListed;

    /// <summary>What to send to the gateway that gave this line or frame; null nearly always.</summary>
    public byte[]? Answer(ReadOnlySpan<byte> line)
    {
        if (line is [_, (byte)'P', (byte)'D', (byte)'G', (byte)'Y', (byte)',', ..])
            return IKonvert(line) is string command ? Encoding.ASCII.GetBytes($"$PDGY,{command}\r\n") : null;
        if (isStarted || line is not [0x10, 0x02, ActisenseBody.Received or NgtStatus, ..]) return null;
        isStarted = true;
        return [.. Ngt().SelectMany(command => ActisenseFramer.Wrap([ActisenseBody.Command, (byte)command.Length, .. command]))];
    }

    /// <summary>Off the bus, it sends a status with empty fields each second. Only then does it take a list of messages to send.</summary>
    private string? IKonvert(ReadOnlySpan<byte> line)
    {
        const string Join = "N2NET_INIT,ALL";
        bool isOffTheBus = line.StartsWith("$PDGY,000000,,"u8), wasStarted = isStarted;
        isStarted |= isOffTheBus || line[0] == '!';
        if (!transmits) return isOffTheBus ? Join : null;
        if (isOffTheBus) return isListed ? Join : $"TX_LIST,{string.Join(',', Sent)}";
        if (line.StartsWith("$PDGY,ACK,TX_LIST"u8) || line.StartsWith("$PDGY,NAK"u8)) isListed = true;
        else if (line[0] == '!') isListed = false; // It is on the bus, and will have forgotten the list when it is next off it.
        return !wasStarted && line[0] == '!' ? "N2NET_OFFLINE" : null;
    }

    /// <summary>
    /// Pass on every message; enable each of ours, at its usual rate and time-out; put the list in force until it is switched off.
    /// </summary>
    private IEnumerable<byte[]> Ngt()
    {
        yield return [0x11, 0x02, 0x00];
        if (!transmits) yield break;
        foreach (int pgn in Sent)
            yield return [0x47, (byte)pgn, (byte)(pgn >> 8), (byte)(pgn >> 16), 0, 1, 0xFE, 0xFF, 0xFF, 0xFF, 0xFE, 0xFF, 0xFF, 0xFF];
        yield return [0x4B];
    }
}

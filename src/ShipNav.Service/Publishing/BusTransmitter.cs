using System.Buffers;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea2000;

namespace ShipNav.Service.Publishing;

/// <summary>
/// Our side of one NMEA 2000 bus: learns the gateway's form from what it says, writes our messages, and knows them again.
/// </summary>
/// <remarks>It does no I/O, and serves one thread at a time. What it has to send gathers in <see cref="Pending"/>.</remarks>
internal sealed class BusTransmitter
{
    /// <summary>Several seconds of our messages at the fastest epoch.</summary>
    private const int MostRemembered = 256;

    /// <summary>How long an address is ours after our full position came from it. A gateway chooses its own, and may move.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(5);

    private readonly TimeProvider clock;
    private readonly AddressClaim claim;
    private readonly BusSender send;
    private readonly BusReader reader = new();
    private readonly Nmea2000Encoder encoder = new();
    private readonly ulong[] sent = new ulong[MostRemembered];
    private BusWriter? writer;
    private (int Address, long Heard)? echoing;
    private (int Moves, long At) claimed;
    private int next;

    public BusTransmitter(int serial, TimeProvider clock) => (this.clock, claim, send) = (clock, new(serial, Release.Version), Send);

    public ArrayBufferWriter<byte> Pending { get; } = new();

    /// <summary>Whether a gateway that can send has been heard.</summary>
    public bool IsReady => writer is not null;

    /// <summary>Takes a line or frame from the gateway. True if it is one of our own messages, or ends one, and must not be used.</summary>
    public bool Hear(ReadOnlySpan<byte> line)
    {
        if (!reader.TryRead(line, out BusMessage message, out Outcome? outcome) || outcome == Outcome.Unused) return false;
        if (message.IsTransmitted) return true;

        BusHeader header = message.Header;
        bool isOurs = echoing is var (address, heard) && header.Source == address && clock.GetElapsedTime(heard) < Memory;
        if (outcome != Outcome.Decoded) return isOurs && header.Pgn == Pgn.GnssPosition;

        // An instrument may agree with us to the last digit in a short message, and loses only that one. It cannot in the full position.
        if (sent.AsSpan().Contains(Hash(header.Pgn, message.Data)))
        {
            if (header.Pgn == Pgn.GnssPosition) echoing = (header.Source, clock.GetTimestamp());
            return true;
        }

        if (BusWriter.CanSend(message.Form) && writer?.Form != message.Form) writer = new(message.Form);
        if (writer is { NeedsAddress: true }) claim.Hear(header, message.Data, send);
        return isOurs && header.Pgn is Pgn.GnssPosition or Pgn.RapidPosition or Pgn.Course or Pgn.Heading;
    }

    /// <summary>The gateway has been opened again, perhaps on a bus that has forgotten us.</summary>
    public void Restart() => (writer, claimed) = (null, default);

    /// <summary>Writes an epoch, unless no gateway has been heard or our address is not yet secure.</summary>
    public void Write(FixRecord record)
    {
        if (writer is null) return;
        if (writer.NeedsAddress)
        {
            if (claimed.Moves == 0) claim.Start(send);
            if (claimed.Moves != claim.Moves) claimed = (claim.Moves, clock.GetTimestamp());
            if (claim.Address is null || clock.GetElapsedTime(claimed.At) < AddressClaim.Wait) return;
        }

        encoder.Write(record, claim.Address ?? 0, send);
    }

    /// <summary>64-bit FNV-1a.</summary>
    private static ulong Hash(int pgn, ReadOnlySpan<byte> data)
    {
        ulong hash = 0xCBF29CE484222325 ^ (uint)pgn;
        foreach (byte each in data) hash = (hash ^ each) * 0x100000001B3;
        return hash;
    }

    private void Send(BusHeader header, ReadOnlySpan<byte> data)
    {
        if (header.Pgn != Pgn.Request) (sent[next], next) = (Hash(header.Pgn, data), (next + 1) % sent.Length);
        writer!.Write(header, data, Pending);
    }
}

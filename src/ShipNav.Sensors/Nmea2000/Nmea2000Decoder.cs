using System.Buffers.Binary;
using System.Globalization;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>NMEA 2000 in any gateway's form. A message's address is its PGN, and its sender is the device on the bus.</summary>
internal sealed class Nmea2000Decoder : IDecoder
{
    private readonly BusReader reader = new();

    public bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink)
    {
        if (!reader.TryRead(frame, out BusMessage message, out Outcome? read)) return false;
        if (read is not Outcome outcome) return true;

        Span<byte> digits = stackalloc byte[sizeof(ulong)];
        message.Header.Pgn.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        if (outcome == Outcome.Unused) envelope.SetAddress("gateway"u8);
        else envelope.SetAddress(digits, length, 0);
        envelope.Record(outcome != Outcome.Decoded ? outcome : message.IsTransmitted ? Outcome.Unused : Decode(message, envelope, sink));
        return true;
    }

    private static Outcome Decode(scoped in BusMessage message, Envelope envelope, IReadingSink sink)
    {
        BusDevices bus = envelope.Bus ??= new();
        bus.Form = message.Form.Describe();
        (int pgn, int source) = (message.Header.Pgn, message.Header.Source);
        BusDevice sender = pgn == Pgn.AddressClaim && message.Data.Length >= sizeof(ulong)
            ? bus.Claim(source, BinaryPrimitives.ReadUInt64LittleEndian(message.Data))
            : bus.At(source);
        envelope.Device = sender;
        envelope.SetSender(sender.Label);
        if (PgnTable.Find(pgn) is not PgnKind kind) return Outcome.Unused;
        var fields = new BusFields(message.Data, sender);
        return message.Data.Length < kind.FewestBytes ? Refusal.CutShort : kind.Decode(ref fields, sink);
    }
}

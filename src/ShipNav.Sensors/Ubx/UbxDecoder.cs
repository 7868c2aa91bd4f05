using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Ubx;

/// <summary>Reads u-blox's binary messages, which its receivers mix with their sentences.</summary>
internal sealed class UbxDecoder : IDecoder
{
    /// <summary>Every message that we read, by class and id, with the bytes that its oldest form has.</summary>
    private static readonly Kind[] Kinds =
    [
        new(0x01, 0x03, "NAV-STATUS"u8.ToArray(), 16, UbxDetectors.NavStatus),
        new(0x01, 0x07, "NAV-PVT"u8.ToArray(), 84, UbxNavigation.NavPvt),
        new(0x01, 0x35, "NAV-SAT"u8.ToArray(), 8, UbxNavigation.NavSat),
        new(0x0A, 0x09, "MON-HW"u8.ToArray(), 60, UbxDetectors.MonHw),
        new(0x0A, 0x38, "MON-RF"u8.ToArray(), 28, UbxDetectors.MonRf),
        new(0x27, 0x09, "SEC-SIG"u8.ToArray(), 4, UbxDetectors.SecSig),
    ];

    private delegate Outcome Reader(ReadOnlySpan<byte> payload, IReadingSink sink);

    public bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink)
    {
        ReadOnlySpan<byte> payload = frame[UbxFramer.HeaderBytes..^UbxFramer.ChecksumBytes];
        foreach (Kind kind in Kinds)
        {
            if (frame[2] != kind.Class || frame[3] != kind.Id || payload.IsEmpty) continue; // An empty one is a poll.
            envelope.SetAddress(kind.Name);
            envelope.Record(payload.Length < kind.FewestBytes ? Refusal.CutShort : kind.Read(payload, sink));
            return true;
        }

        envelope.SetAddress("UBX"u8);
        envelope.Record(Outcome.Unused);
        return true;
    }

    private sealed record Kind(byte Class, byte Id, byte[] Name, int FewestBytes, Reader Read);
}

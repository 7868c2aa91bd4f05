using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Ubx;

/// <summary>The messages in which a u-blox receiver reports jamming and spoofing. Each has a state of 0 (unknown) to 3 (worst).</summary>
internal static class UbxDetectors
{
    private const int RfBlockBytes = 24;

    /// <summary>The spoofing state is bits 3 and 4 of byte 7.</summary>
    public static Outcome NavStatus(ReadOnlySpan<byte> payload, IReadingSink sink) => Give(sink, 0, (payload[7] >> 3) & 3);

    /// <summary>The jamming state is bits 2 and 3 of byte 22.</summary>
    public static Outcome MonHw(ReadOnlySpan<byte> payload, IReadingSink sink) => Give(sink, (payload[22] >> 2) & 3, 0);

    /// <summary>Version, a count, two spare bytes, and a block for each band with its jamming state in byte 1. The worst counts.</summary>
    public static Outcome MonRf(ReadOnlySpan<byte> payload, IReadingSink sink)
    {
        if (payload.Length < 4 + (RfBlockBytes * payload[1])) return Refusal.CutShort;
        int worst = 0;
        for (int block = 0; block < payload[1]; block++) worst = Math.Max(worst, payload[4 + (RfBlockBytes * block) + 1] & 3);
        return Give(sink, worst, 0);
    }

    /// <summary>
    /// Each state follows a bit that says whether its detector is on. Version 1 gives them a byte each; later ones share.
    /// </summary>
    public static Outcome SecSig(ReadOnlySpan<byte> payload, IReadingSink sink)
    {
        if (payload[0] is < 1 or > 3) return Outcome.Unused;
        if (payload[0] == 1 && payload.Length < 12) return Refusal.CutShort;
        (int jamming, int spoofing) = payload[0] == 1 ? (payload[4], payload[8]) : (payload[1], payload[1] >> 3);
        return Give(sink, (jamming & 1) * ((jamming >> 1) & 3), (spoofing & 1) * ((spoofing >> 1) & 7));
    }

    private static Outcome Give(IReadingSink sink, int jamming, int spoofing)
    {
        if (sink is not ISignalSink signals || (StateOf(jamming) is null && StateOf(spoofing) is null)) return Outcome.Unused;
        signals.OnDetectors(StateOf(jamming), StateOf(spoofing));
        return Outcome.Decoded;
    }

    private static DetectorState? StateOf(int code) => code is >= 1 and <= 3 ? (DetectorState)(code - 1) : null;
}

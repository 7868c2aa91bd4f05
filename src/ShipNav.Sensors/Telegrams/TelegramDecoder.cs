using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Telegrams;

/// <summary>Makers' text telegrams: those that the configuration describes, and then MDL's, which needs no description.</summary>
internal sealed class TelegramDecoder(TelegramPattern[] patterns) : IDecoder
{
    public bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink)
    {
        Outcome? best = null;
        foreach (TelegramPattern pattern in patterns)
        {
            if (pattern.Decode(frame, sink) is Outcome outcome && best != Outcome.Decoded) best = outcome;
        }

        if ((best ?? MdlTelegram.Decode(frame, sink)) is not Outcome result) return false;
        envelope.Record(result);
        return true;
    }
}

using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Protocols;

/// <summary>Turns one source's frames of one protocol into readings. It never throws on bad input.</summary>
internal interface IDecoder
{
    /// <summary>Names each message in the envelope, gives its readings to the sink, and records the outcome.</summary>
    /// <param name="frame">A binary frame, a line that holds no sentence, or a sentence that has passed its checksum.</param>
    /// <param name="envelope">Takes who sent the message and what kind it is, which the sink may ask, and what became of it.</param>
    /// <param name="sink">Takes the readings.</param>
    /// <returns>False if the frame is not of this protocol.</returns>
    bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink);
}

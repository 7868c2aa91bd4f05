namespace ShipNav.Sensors.Protocols;

/// <summary>Finds where a protocol's frames end. A frame, text or binary, is the unit that is stamped, journalled and decoded.</summary>
/// <remarks>It keeps no state, so one serves every feed and log.</remarks>
internal interface IFramer
{
    /// <summary>What <see cref="Measure"/> gives when more bytes are needed to tell.</summary>
    const int Incomplete = 0;

    /// <summary>What <see cref="Measure"/> gives when no frame starts here.</summary>
    const int NoFrame = -1;

    /// <summary>The most bytes that a binary frame may have.</summary>
    const int LongestFrame = 4096;

    /// <summary>The first byte of every frame, which is no printable character. Null for text, which takes all other bytes.</summary>
    byte? SyncByte { get; }

    /// <summary>The length of the frame that the bytes start with. A binary frame counts only if its checksum is right.</summary>
    int Measure(ReadOnlySpan<byte> bytes);
}

using System.Buffers.Binary;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Ubx;

/// <summary>A u-blox frame: B5 62, class, id, the payload's length, the payload, and a two-byte Fletcher checksum.</summary>
internal sealed class UbxFramer : IFramer
{
    public const int HeaderBytes = 6;
    public const int ChecksumBytes = 2;

    public static UbxFramer Instance { get; } = new();

    public byte? SyncByte => 0xB5;

    public int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > 1 && bytes[1] != 0x62) return IFramer.NoFrame;
        if (bytes.Length < HeaderBytes) return IFramer.Incomplete;
        int length = HeaderBytes + BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]) + ChecksumBytes;
        if (length > IFramer.LongestFrame) return IFramer.NoFrame;
        if (bytes.Length < length) return IFramer.Incomplete;
        (byte sum, byte sumOfSums) = (0, 0);
        foreach (byte each in bytes[2..(length - ChecksumBytes)])
        {
            sum += each;
            sumOfSums += sum;
        }

        return bytes[length - 2] == sum && bytes[length - 1] == sumOfSums ? length : IFramer.NoFrame;
    }
}

using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Nmea2000;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipNav.Service.Publishing;

/// <summary>Fix records as NMEA 2000 messages. One encoder serves one bus, as it numbers the epochs.</summary>
/// <remarks>What is not known is sent as "not available", the largest value of its field. Reserved bits are ones.</remarks>
internal sealed class Nmea2000Encoder
{
    private const int SequenceIds = 250;
    private const int IntegratedSystem = 6;

    private long? lastSecond;
    private byte sequenceId;

    /// <summary>Gives the full position, once in each second, and then the rapid position, the course and speed, and the heading.</summary>
    public void Write(FixRecord record, int source, BusSender send)
    {
        record = record.Checked();
        sequenceId = (byte)((sequenceId + 1) % SequenceIds);
        if (lastSecond != record.Time.ToUnixTimeSeconds()) send(new(Pgn.GnssPosition, 3, source), Position(record));
        lastSecond = record.Time.ToUnixTimeSeconds();

        Span<byte> data = stackalloc byte[BusMessage.FrameBytes];
        WriteInt32LittleEndian(data, (int)Units(record.Estimate?.Position.LatitudeDegrees, 1e-7, int.MaxValue));
        WriteInt32LittleEndian(data[4..], (int)Units(Longitude(record), 1e-7, int.MaxValue));
        send(new(Pgn.RapidPosition, 2, source), data);

        data.Fill(0xFF);
        (data[0], data[1]) = (sequenceId, 0xFC); // From true north.
        WriteUInt16LittleEndian(data[2..], Direction(record.Estimate?.Velocity?.AzimuthRadians));
        WriteUInt16LittleEndian(data[4..], (ushort)Units(record.Estimate?.Velocity?.Length, 0.01, ushort.MaxValue));
        send(new(Pgn.Course, 2, source), data);

        if (record.HeadingRadians is not double heading || !double.IsFinite(heading)) return;
        WriteUInt16LittleEndian(data[1..], Direction(heading));
        WriteInt16LittleEndian(data[3..], short.MaxValue); // No deviation and no variation, as it is true.
        WriteInt16LittleEndian(data[5..], short.MaxValue);
        data[7] = 0xFC;
        send(new(Pgn.Heading, 2, source), data);
    }

    private static double? Longitude(FixRecord record) =>
        record.Estimate is { } estimate ? Math.IEEERemainder(estimate.Position.LongitudeDegrees, 360) : null;

    private static long Units(double? value, double unit, long notAvailable) =>
        value / unit is double units && Math.Abs(units) < notAvailable - 3 ? (long)Math.Round(units) : notAvailable;

    private static ushort Direction(double? radians)
    {
        const int UnitsInATurn = 62_832;
        long units = Units(radians - (Math.Tau * Math.Floor((radians ?? 0) / Math.Tau)), BusFields.AngleUnit, ushort.MaxValue);
        return (ushort)(units == UnitsInATurn ? 0 : units);
    }

    private byte[] Position(FixRecord record)
    {
        int method = record.Status switch { FixStatus.Fix => 1, FixStatus.DeadReckoning => 6, _ => 0 };
        int integrity = record.Estimate is null
            ? 3
            : record.Integrity switch { IntegrityState.Safe => 1, IntegrityState.Caution => 2, _ => 3 };
        (long days, long milliseconds) = Math.DivRem(record.Time.ToUnixTimeMilliseconds(), TimeSpan.MillisecondsPerDay);
        byte[] data = new byte[43];
        data[0] = sequenceId;
        WriteUInt16LittleEndian(data.AsSpan(1), (ushort)days);
        WriteUInt32LittleEndian(data.AsSpan(3), (uint)(10 * milliseconds));
        WriteInt64LittleEndian(data.AsSpan(7), Units(record.Estimate?.Position.LatitudeDegrees, 1e-16, long.MaxValue));
        WriteInt64LittleEndian(data.AsSpan(15), Units(Longitude(record), 1e-16, long.MaxValue));
        WriteInt64LittleEndian(data.AsSpan(23), long.MaxValue); // Height.
        (data[31], data[32], data[33]) =
            ((byte)((method << 4) | IntegratedSystem), (byte)(0xFC | integrity), (byte)Math.Clamp(record.Satellites, 0, 252));
        WriteInt16LittleEndian(data.AsSpan(34), (short)Units(NmeaEncoder.EquivalentHdop(record), 0.01, short.MaxValue));
        WriteInt16LittleEndian(data.AsSpan(36), short.MaxValue); // PDOP.
        WriteInt32LittleEndian(data.AsSpan(38), int.MaxValue); // The geoid's height. No reference stations follow.
        return data;
    }
}

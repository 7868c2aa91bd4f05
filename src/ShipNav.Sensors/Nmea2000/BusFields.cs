using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Readings;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>The fields of a whole message, by their first byte. They are little-endian.</summary>
/// <remarks>
/// A field's three largest values mean "not available", "error" and "reserved", and read as absent. An impossible value reads as absent
/// too, and sets <see cref="Fault"/>. So a decoder reads all it needs, looks at the fault once, and only then calls the sink.
/// </remarks>
internal ref struct BusFields(ReadOnlySpan<byte> data, BusDevice sender)
{
    public const double AngleUnit = 1e-4;

    private static readonly int UnixEpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    public ReadOnlySpan<byte> Data { get; } = data;

    public BusDevice Sender { get; } = sender;

    public Refusal? Fault { get; private set; }

    /// <summary>Why the message gives nothing.</summary>
    public readonly Outcome Nothing => Fault ?? Refusal.NoData;

    public readonly int Bits(int at, int first, int count) => (Data[at] >> first) & ((1 << count) - 1);

    public double? Unsigned16(int at, double unit, double most) => Scale(ReadUInt16LittleEndian(Data[at..]), ushort.MaxValue, unit, most);

    public double? Signed16(int at, double unit, double most) => Scale(ReadInt16LittleEndian(Data[at..]), short.MaxValue, unit, most);

    public double? Unsigned32(int at, double unit, double most) => Scale(ReadUInt32LittleEndian(Data[at..]), uint.MaxValue, unit, most);

    public double? Signed32(int at, double unit, double most) => Scale(ReadInt32LittleEndian(Data[at..]), int.MaxValue, unit, most);

    public double? Signed64(int at, double unit, double most) => Scale(ReadInt64LittleEndian(Data[at..]), long.MaxValue, unit, most);

    /// <summary>Radians from 0 up to 2π.</summary>
    public double? Direction(int at) => Unsigned16(at, AngleUnit, Math.Tau + AngleUnit) is double radians ? Units.Wrap(radians) : null;

    /// <summary>Radians from −π to π.</summary>
    public double? Angle(int at) => Signed16(at, AngleUnit, Math.PI + AngleUnit);

    /// <summary>Seconds since midnight.</summary>
    public double? Time(int at) => Unsigned32(at, 1e-4, 86_401) is double seconds ? Math.Round(seconds, 4) : null;

    /// <summary>Days since 1970. Zero is how some devices say that they do not know.</summary>
    public DateOnly? Date(int at) =>
        Unsigned16(at, 1, ushort.MaxValue) is > 0 and double days ? DateOnly.FromDayNumber(UnixEpochDay + (int)days) : null;

    private double? Scale(long value, long largest, double unit, double most)
    {
        if (value >= largest - 2) return null;
        if (Math.Abs(value * unit) <= most) return value * unit;
        Fault = Refusal.OutOfRange;
        return null;
    }
}

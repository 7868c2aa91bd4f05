using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Tests.Decoders;

namespace ShipNav.Sensors.Tests.Nmea2000;

/// <summary>Makes NMEA 2000 lines and frames without the code under test.</summary>
internal static class Bus
{
    /// <summary>PGN 129025 for 53.5° N, 14.25° W.</summary>
    public static byte[] Place { get; } = [.. BitConverter.GetBytes(535_000_000), .. BitConverter.GetBytes(-142_500_000)];

    /// <summary>PGN 129029 for the same place, on 2026-03-04.</summary>
    public static byte[] Position(double timeOfDay = 36_000, int method = 1, int integrity = 0, double latitude = 53.5) =>
    [
        1, .. BitConverter.GetBytes((ushort)20_516), .. BitConverter.GetBytes((uint)Math.Round(timeOfDay * 1e4)),
        .. BitConverter.GetBytes((long)(latitude * 1e16)), .. BitConverter.GetBytes((long)-14.25e16),
        .. BitConverter.GetBytes(long.MaxValue),
        (byte)(method << 4), (byte)(0xFC | integrity), 9, 90, 0, 0xFF, 0x7F, 0xFF, 0xFF, 0xFF, 0x7F, 0,
    ];

    public static string Candump(int pgn, int source, IEnumerable<byte> data) =>
        $"can0 {(2 << 26) | (pgn << 8) | source:X8}#{Convert.ToHexString([.. data])}";

    public static string Claim(int source, ulong name) => Candump(60928 + 255, source, BitConverter.GetBytes(name));

    public static string[] FastPacket(int pgn, int source, int sequence, byte[] data) =>
        [.. data.Prepend((byte)data.Length).Chunk(7)
            .Select((part, index) => Candump(pgn, source, part.Prepend((byte)((sequence << 5) | index))))];

    /// <summary>An Actisense binary frame around a body, one character a byte.</summary>
    public static string Actisense(params byte[] body) =>
        "\u0010\u0002" + Wire.Text([.. body, (byte)-body.Sum(each => each)]).Replace("\u0010", "\u0010\u0010", StringComparison.Ordinal)
        + "\u0010\u0003";

    public static byte[] NgtBody(int pgn, int source, byte[] data, uint timer = 0) =>
        [0x93, (byte)(11 + data.Length), 2, .. BitConverter.GetBytes(pgn)[..3], 255, (byte)source, .. BitConverter.GetBytes(timer),
            (byte)data.Length, .. data];

    public static string ReadAll(this LineDecoder decoder, params IEnumerable<string> lines) =>
        string.Join("; ", lines.Select(decoder.Read).Where(readings => readings.Length > 0));
}

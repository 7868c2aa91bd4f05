using System.Globalization;
using System.Text;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>The numbers of the messages that more than the table needs to know.</summary>
internal static class Pgn
{
    /// <summary>The least that NMEA 2000 uses.</summary>
    public const int Least = 59392;

    public const int Request = 59904;
    public const int AddressClaim = 60928;
    public const int Product = 126996;
    public const int Heading = 127250;
    public const int RapidPosition = 129025;
    public const int Course = 129026;
    public const int GnssPosition = 129029;
}

/// <summary>Reads one kind of message. It calls the sink only if it returns <see cref="Outcome.Decoded"/>.</summary>
internal delegate Outcome PgnReader(ref BusFields message, IReadingSink sink);

/// <summary>A message that we read, with the fewest bytes that hold what we need of it.</summary>
internal sealed record PgnKind(int Pgn, string Title, int FewestBytes, PgnReader Decode, bool IsFast = false);

/// <summary>Every NMEA 2000 message that we read. A new one needs a decoder and a row here.</summary>
/// <remarks>The layouts are those that the canboat project has worked out; the standard was not to hand.</remarks>
internal static class PgnTable
{
    private static readonly PgnKind[] Kinds =
    [
        new(Pgn.AddressClaim, "address claim", 8, (ref _, _) => Outcome.Decoded), // The decoder has already noted it.
        new(126992, "time", 8, ReceiverPgns.Time),
        new(Pgn.Product, "product", 36, Product, IsFast: true),
        new(Pgn.Heading, "heading", 8, MotionPgns.Heading),
        new(127251, "rate of turn", 5, MotionPgns.TurnRate),
        new(127257, "attitude", 7, MotionPgns.Attitude),
        new(127258, "variation", 6, MotionPgns.Variation),
        new(128259, "speed", 3, MotionPgns.Speed),
        new(128267, "depth", 7, MotionPgns.Depth),
        new(Pgn.RapidPosition, "position", 8, ReceiverPgns.RapidPosition),
        new(Pgn.Course, "course and speed", 6, ReceiverPgns.Course),
        new(Pgn.GnssPosition, "GNSS position", 36, ReceiverPgns.Position, IsFast: true),
        new(129033, "date", 6, ReceiverPgns.Date),
        new(129041, "AIS aid to navigation", 26, AisPgns.Aid, IsFast: true),
        new(129540, "satellites", 3, ReceiverPgns.Satellites, IsFast: true),
        new(129793, "AIS base station", 24, AisPgns.BaseStation, IsFast: true),
        new(130306, "wind", 6, MotionPgns.Wind),
        new(130578, "speed components", 8, MotionPgns.SpeedComponents, IsFast: true),
    ];

    private static readonly int[] Numbers = [.. Kinds.Select(kind => kind.Pgn)];

    public static PgnKind? Find(int pgn) => Numbers.AsSpan().IndexOf(pgn) is >= 0 and int row ? Kinds[row] : null;

    /// <summary>Such as "heading" for the address "127250"; null for a message that gives no reading.</summary>
    public static string? TitleOfReading(string address) =>
        int.TryParse(address, CultureInfo.InvariantCulture, out int pgn) && pgn is not (Pgn.AddressClaim or Pgn.Product)
            ? Find(pgn)?.Title
            : null;

    /// <summary>Version, product code, and the model in 32 padded bytes.</summary>
    private static Outcome Product(ref BusFields message, IReadingSink sink)
    {
        ReadOnlySpan<byte> model = message.Data.Slice(4, 32);
        if (model.IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and int end) model = model[..end];
        message.Sender.Model ??= Encoding.ASCII.GetString(model.TrimEnd(" @"u8));
        return Outcome.Decoded;
    }
}

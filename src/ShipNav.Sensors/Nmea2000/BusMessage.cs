namespace ShipNav.Sensors.Nmea2000;

/// <summary>The ways in which gateways and loggers write NMEA 2000.</summary>
internal enum BusForm
{
    /// <summary>Yacht Devices RAW, which Actisense calls RAW ASCII.</summary>
    Raw,

    ActisenseAscii,

    /// <summary>Actisense's binary type 93, from an NGT-1.</summary>
    ActisenseNgt,

    /// <summary>Actisense's binary type D0, with whole messages.</summary>
    ActisenseMessages,

    /// <summary>Actisense's binary type 95, with single frames.</summary>
    ActisenseFrames,

    IKonvert,
    SeaSmart,
    MiniPlex,
    Canboat,

    /// <summary>What candump writes, and what a SocketCAN feed gives.</summary>
    Candump,

    OpenCpn,
}

/// <summary>What a CAN frame's 29-bit identifier says.</summary>
internal readonly record struct BusHeader(int Pgn, int Priority, int Source, int Destination = BusHeader.Everyone)
{
    public const int Everyone = 255;

    /// <summary>The source of a device that has no address.</summary>
    public const int NoAddress = 254;

    public const int LargestPgn = 0x3FFFF;

    public uint Identifier => (uint)((Priority << 26) | ((IsAddressed(Pgn) ? Pgn | Destination : Pgn) << 8) | Source);

    public static BusHeader FromIdentifier(uint identifier)
    {
        (int pgn, int priority, int source) = ((int)(identifier >> 8) & LargestPgn, (int)(identifier >> 26) & 7, (byte)identifier);
        return IsAddressed(pgn) ? new(pgn & ~0xFF, priority, source, pgn & 0xFF) : new(pgn, priority, source);
    }

    /// <summary>Whether the low byte of the PGN's place in the identifier holds a destination.</summary>
    private static bool IsAddressed(int pgn) => ((pgn >> 8) & 0xFF) < 240;
}

/// <summary>A message, or one frame of one, as a gateway passed it on. Its data last until the next is read.</summary>
internal readonly ref struct BusMessage(BusForm form, BusHeader header, ReadOnlySpan<byte> data)
{
    /// <summary>The most that a fast packet carries.</summary>
    public const int MostBytes = 223;

    public const int FrameBytes = 8;

    public BusForm Form { get; } = form;

    public BusHeader Header { get; } = header;

    public ReadOnlySpan<byte> Data { get; init; } = data;

    /// <summary>Whether the gateway says that it sent this for the computer, and did not receive it.</summary>
    public bool IsTransmitted { get; init; }

    /// <summary>The gateway's timer in milliseconds, where the form has one that is not a time of day.</summary>
    public long? TimerMilliseconds { get; init; }

    /// <summary>Whether it is one CAN frame. canboat's files mix frames with whole messages, which are longer.</summary>
    public bool IsFrame => Data.Length <= FrameBytes
        && Form is BusForm.Raw or BusForm.Candump or BusForm.ActisenseFrames or BusForm.MiniPlex or BusForm.Canboat;
}

internal static class BusForms
{
    public static string Describe(this BusForm form) => form switch
    {
        BusForm.Raw => "Yacht Devices RAW or Actisense RAW ASCII",
        BusForm.ActisenseAscii => "Actisense N2K ASCII",
        BusForm.ActisenseNgt or BusForm.ActisenseMessages or BusForm.ActisenseFrames => "Actisense binary",
        BusForm.IKonvert => "iKonvert",
        BusForm.Canboat => "canboat",
        BusForm.Candump => "SocketCAN or candump",
        BusForm.OpenCpn => "OpenCPN",
        BusForm.SeaSmart => "SeaSmart",
        _ => "MiniPlex",
    };
}

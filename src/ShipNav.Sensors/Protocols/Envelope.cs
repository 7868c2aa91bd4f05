using System.Buffers.Binary;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Protocols;

/// <summary>Who sent the message in hand, what kind it is, and what became of it. All of a source's decoders share one.</summary>
internal sealed class Envelope
{
    public const int LongestAddress = 24;

    private const int LongestSender = 64;

    private readonly byte[] address = new byte[LongestAddress];
    private readonly byte[] sender = new byte[LongestSender];
    private int addressLength;
    private int talkerLength;
    private int senderLength;

    public ReadOnlySpan<byte> Talker => address.AsSpan(0, talkerLength);

    public ReadOnlySpan<byte> Formatter => address.AsSpan(talkerLength, addressLength - talkerLength);

    /// <summary>The instrument within the source, where the protocol names one.</summary>
    public ReadOnlySpan<byte> Sender => sender.AsSpan(0, senderLength);

    /// <summary>The second of the minute at which its readings held, where the message says no more of the time than that.</summary>
    public int? SecondOfMinute { get; set; }

    /// <summary>The sender, if the message is from an NMEA 2000 bus.</summary>
    public BusDevice? Device { get; set; }

    /// <summary>The devices heard on the source; null until it has sent NMEA 2000.</summary>
    public BusDevices? Bus { get; set; }

    /// <summary>The talker and the formatter as one number, which tells apart all addresses of up to eight letters.</summary>
    public ulong AddressKey => addressLength == 0
        ? 0
        : BinaryPrimitives.ReadUInt64LittleEndian(address) << (8 * Math.Max(0, sizeof(ulong) - addressLength));

    /// <summary>Is told what became of each message, after the sink has had its readings.</summary>
    public Action<Outcome>? Recorded { get; set; }

    public DecodeCounts Counts { get; } = new();

    /// <summary>What became of the frame. Of several messages in it, a decoded one counts first, then a refused one.</summary>
    public Outcome Outcome { get; private set; }

    /// <summary>Starts on a new frame.</summary>
    public void Open()
    {
        Counts.Lines++;
        Outcome = Outcome.Unused;
        addressLength = talkerLength = senderLength = 0;
        (SecondOfMinute, Device) = (null, null);
    }

    /// <summary>Names a message of a protocol that has no talkers.</summary>
    public void SetAddress(ReadOnlySpan<byte> name) => SetAddress(name, name.Length, 0);

    /// <summary>Takes the address from the first bytes of a text.</summary>
    public void SetAddress(ReadOnlySpan<byte> text, int length, int talkerLetters)
    {
        // A copy of constant length is a single instruction, and nearly every line is long enough for it.
        if (length <= sizeof(ulong) && text.Length >= sizeof(ulong)) text[..sizeof(ulong)].CopyTo(address);
        else text[..length].CopyTo(address);
        (addressLength, talkerLength) = (length, talkerLetters);
    }

    public void SetSender(ReadOnlySpan<byte> name)
    {
        senderLength = Math.Min(name.Length, LongestSender);
        name[..senderLength].CopyTo(sender);
    }

    public void Record(Outcome outcome)
    {
        Counts.Add(outcome);
        if (outcome == Outcome.Decoded || Outcome == Outcome.Unused) Outcome = outcome;
        Recorded?.Invoke(outcome);
    }
}

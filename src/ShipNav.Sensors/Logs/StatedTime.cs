using System.Runtime.InteropServices;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Logs;

/// <summary>What a sentence's time is the time of, from the least trusted to the most.</summary>
internal enum TimeRank : byte
{
    None,

    /// <summary>The clock of a receiver with no fix, which may be anything.</summary>
    VoidClock,

    /// <summary>ZDA, which some receivers send a second or two ahead of their positions.</summary>
    Clock,

    /// <summary>A line of position, which may be sent late.</summary>
    Line,

    /// <summary>A measured position.</summary>
    Fix,
}

/// <summary>What a line itself says about the time.</summary>
/// <param name="Rank">What its time is the time of.</param>
/// <param name="TimeOfDay">Milliseconds since midnight.</param>
/// <param name="Date">The date stated with it.</param>
/// <param name="Address">Tells one talker's kind of sentence from another.</param>
/// <param name="IsMotion">Whether it is from a compass or a log, whose steady beat measures time while a receiver is silent.</param>
/// <param name="IsGll">Whether it is the sentence that converters make up themselves, at times with a local time in it.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct StatedTime(TimeRank Rank, int TimeOfDay, DateOnly? Date, int Address, bool IsMotion, bool IsGll);

/// <summary>Finds the time that a line states by decoding it, so that only a sound sentence is believed.</summary>
internal sealed class StatedTimeReader : IReadingSink
{
    private readonly LineDecoder decoder = new();
    private StatedTime found;

    public DecodeCounts Counts => decoder.Counts;

    public StatedTime Read(ReadOnlySpan<byte> line)
    {
        found = default;
        decoder.Decode(line, this);
        return found;
    }

    public void OnPosition(in PositionReading reading) => Offer(TimeRank.Fix, reading.TimeOfDay);

    public void OnNoPosition(in NoPositionReading reading) => Offer(TimeRank.VoidClock, reading.TimeOfDay);

    public void OnLine(in LineReading reading) => Offer(TimeRank.Line, reading.TimeOfDay);

    public void OnTransponder(in TransponderReading reading) => Offer(TimeRank.Clock, reading.TimeOfDay);

    public void OnDate(in DateReading reading)
    {
        found = found with { Date = reading.Date };
        Offer(TimeRank.Clock, reading.TimeOfDay);
    }

    public void OnHeading(in HeadingReading reading) => NoteMotion();

    public void OnSpeed(in SpeedReading reading) => NoteMotion();

    private void NoteMotion() => found = found with { IsMotion = true, Address = Address() };

    private int Address()
    {
        int address = decoder.Envelope.Device?.Address ?? 0;
        foreach (byte letter in decoder.Talker) address = (address * 37) + letter;
        foreach (byte letter in decoder.Formatter) address = (address * 37) + letter;
        return address;
    }

    private void Offer(TimeRank rank, double? seconds)
    {
        if (seconds is null || rank <= found.Rank) return;
        bool isGll = decoder.Formatter.SequenceEqual("GLL"u8);
        found = found with { Rank = rank, TimeOfDay = (int)Math.Round(seconds.Value * 1000), Address = Address(), IsGll = isGll };
    }
}

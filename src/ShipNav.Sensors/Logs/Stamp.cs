using System.Runtime.InteropServices;

namespace ShipNav.Sensors.Logs;

/// <summary>How much a time stamp says.</summary>
internal enum StampKind : byte
{
    None,

    /// <summary>Unix milliseconds.</summary>
    Absolute,

    /// <summary>Milliseconds since some midnight.</summary>
    TimeOfDay,

    /// <summary>
    /// Milliseconds on a gateway's timer, which starts again with the gateway. It serves only where nothing states the time.
    /// </summary>
    Timer,

    /// <summary>A date such as 03/04/2026, which has two meanings.</summary>
    EitherOrder,
}

/// <summary>The time that a logger wrote beside a line.</summary>
/// <param name="Kind">How much it says.</param>
/// <param name="Milliseconds">Its value; of two meanings, that with the month first.</param>
/// <param name="DayFirstDays">How many days later the meaning with the day first is.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Stamp(StampKind Kind, long Milliseconds, short DayFirstDays = 0)
{
    public long DayFirstMilliseconds => Milliseconds + (DayFirstDays * Days.Milliseconds);
}

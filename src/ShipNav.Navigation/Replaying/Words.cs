using static System.FormattableString;

namespace ShipNav.Navigation.Replaying;

/// <summary>Figures as the summary and the report give them.</summary>
internal static class Words
{
    public static string Count(long count) => Invariant($"{count:N0}");

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Time(DateTimeOffset time) => Invariant($"{time.UtcDateTime:yyyy-MM-dd HH:mm:ss}");

    public static string Span(DateTimeOffset first, DateTimeOffset last) =>
        $"{Time(first)} to {Time(last)[(first.UtcDateTime.Date == last.UtcDateTime.Date ? 11 : 0)..]} UTC";

    public static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 120 and long s => $"{s} s",
        < 3600 and long s => $"{s / 60} min {s % 60} s",
        < 172_800 and long s => $"{s / 3600} h {s / 60 % 60} min",
        long s => $"{s / 86400} d {s / 3600 % 24} h",
    };

    public static string Metres(double metres) => metres switch
    {
        < 0.995 => Invariant($"{metres:0.00} m"),
        < 99.95 => Invariant($"{metres:0.0} m"),
        _ => Invariant($"{metres:N0} m"),
    };

    /// <summary>A share that shows as none or all only if it is.</summary>
    public static string Share(long part, long whole) =>
        part == 0 ? "0%" : part == whole ? "100%" : Invariant($"{Math.Clamp(100.0 * part / whole, 0.1, 99.9):0.0}%");
}

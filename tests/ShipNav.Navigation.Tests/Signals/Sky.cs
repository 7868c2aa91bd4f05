using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Signals;

/// <summary>Twelve satellites from 10° to 76° high, as a receiver lists them.</summary>
internal static class Sky
{
    /// <summary>An open sky's level: 35 dB-Hz for the lowest satellite, and 48 for the highest.</summary>
    public static double Open(int satellite) => 35 + (1.2 * satellite);

    /// <param name="ship">Who hears them.</param>
    /// <param name="level">Each one's level, by its place from the horizon up; null if it is not tracked.</param>
    /// <param name="source">The receiver.</param>
    /// <param name="talker">GP or GA.</param>
    /// <param name="turnedDegrees">What is added to every azimuth.</param>
    public static void SaySky(
        this Passage ship, Func<int, double?> level, string source = "gps", string talker = "GP", int turnedDegrees = 0)
    {
        foreach ((int page, int[] satellites) in Enumerable.Range(0, 12).Chunk(4).Index())
        {
            IEnumerable<string> blocks = satellites.Select(
                n => Invariant($"{n + 1:00},{10 + (6 * n)},{((131 * n) + turnedDegrees) % 360:000},{level(n) + ship.Noise(1):0}"));
            ship.Say(source, $"{talker}GSV,3,{page + 1},12,{string.Join(',', blocks)}", delay: 0.1);
        }
    }

    /// <summary>A receiver's GGA and RMC, with a little noise.</summary>
    public static void SayFix(this Passage ship, string source = "gps", Spot? place = null)
    {
        Spot noisy = (place ?? ship.Place).Move(ship.Noise(0.4), ship.Noise(0.4));
        ship.Say(source, ship.Gga(noisy));
        ship.Say(source, ship.Rmc(noisy));
    }

    /// <summary>The words of the first interference alarm; empty if there is none.</summary>
    public static string Interference(this FixRecord record) =>
        record.Alarms.FirstOrDefault(alarm => alarm.Code == AlarmCode.Interference)?.Text ?? "";

    public static IEnumerable<FixRecord> Between(this Passage ship, double from, double to) =>
        ship.From(from).Where(record => ship.SecondsOf(record) < to);

    public static void AssertSays(this Passage ship, string words, double from, double to) =>
        Assert.All(ship.Between(from, to).Select(Interference).Distinct(), text => Assert.Contains(words, text));

    public static void AssertQuiet(this Passage ship, double from, double to) =>
        Assert.Empty(ship.Between(from, to).Select(Interference).Distinct().Except([""]));

    public static void AssertState(this Passage ship, IntegrityState state, double from, double to) =>
        Assert.Empty(ship.Between(from, to).Where(record => record.Integrity != state).Take(1).Select(record =>
            $"{ship.SecondsOf(record)} s: {record.Integrity}; {string.Join("; ", record.Alarms.Select(a => a.Text))}"));
}

using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

/// <summary>What a ship or the water may honestly do, none of which is a fault.</summary>
public class ManoeuvreTests
{
    private static readonly Dictionary<string, Scenario> Rigs = new()
    {
        ["GPS"] = new(),
        ["GPS, no log"] = new() { HasLog = false },
        ["jammed"] = new() { GnssShift = Jammed },
        ["jammed, two ranges"] = new() { GnssShift = Jammed, RangeStations = 2 },
        ["ranges"] = new() { Receivers = 0, RangeStations = 3 },
        ["ranges, no log"] = new() { Receivers = 0, RangeStations = 3, HasLog = false },
        ["radar"] = new() { Receivers = 0, RadarMarks = 2 },
        ["sights"] = new() { Receivers = 0, RangeStations = 3, Tamper = OnceAMinute },
    };

    [Theory]
    [InlineData("GPS", 5)]
    [InlineData("GPS, no log", 5)]
    [InlineData("jammed", 200)]
    [InlineData("jammed, two ranges", 10)]
    [InlineData("ranges", 5)]
    [InlineData("ranges, no log", 15)]
    [InlineData("radar", 20)]
    [InlineData("sights", 40)]
    public void StoppingAndGoingAstern_BlamesNothing(string rig, double worstMetres) =>
        Holds(Rigs[rig] with { Throttle = t => t is > 420 and < 590 ? -0.4 : 1 }, worstMetres);

    [Theory]
    [InlineData("GPS", 5)]
    [InlineData("jammed, two ranges", 20)]
    [InlineData("ranges", 15)]
    public void MovingSidewaysAtTwoKnots_BlamesNothing(string rig, double worstMetres) => Holds(
        Rigs[rig] with { Throttle = t => t > 200 ? 0 : 1, LegSeconds = 2000, Set = t => Ramp(t, 500, 30) * new NorthEast(0, 1) },
        worstMetres);

    [Theory]
    [InlineData("jammed, two ranges", 20)]
    [InlineData("ranges", 8)]
    [InlineData("sights", 100)]
    public void CrossingATidalFrontWithoutGps_BlamesNoMark(string rig, double worstMetres) =>
        Holds(Rigs[rig] with { Set = t => Ramp(t, 450, 60) * new NorthEast(0.6, 0.5) }, worstMetres);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void MovingSidewaysWithGpsAndRadar_NeverLosesBoth(int seed)
    {
        var scenario = new Scenario { Seed = seed, RadarMarks = 2, Throttle = t => t > 200 ? 0 : 1, LegSeconds = 2000 };
        Passage passage = new Passage(scenario with { Set = t => Ramp(t, 500, 30) * new NorthEast(0, 1) }).SailTo(1000);

        passage.BlamesOnly("gps"); // Until radar can tell, this looks just like a drag.
        passage.Excludes(800..);
        passage.Check(30.., each => each.ErrorMetres < 40);
    }

    [Theory]
    [InlineData("ranges", 6)]
    [InlineData("radar", 20)]
    [InlineData("sights", 60)]
    public void TurningHardAtTwentyKnots_DoesNotBlameTheGyro(string rig, double worstMetres) =>
        Holds(Rigs[rig] with { TurnDegreesPerSecond = 4, LegSeconds = 100, SpeedMetresPerSecond = 10 }, worstMetres);

    private static void Holds(Scenario scenario, double worstMetres)
    {
        foreach (int seed in (int[])[1, 2])
        {
            Passage passage = new Passage(scenario with { Seed = seed }).SailTo(1000);

            passage.BlamesOnly();
            passage.TellsTheTruth(30.., worstMetres);
        }
    }

    private static double Ramp(double seconds, double from, double over) => Math.Clamp((seconds - from) / over, 0, 1);

    private static NorthEast? Jammed(double seconds, int receiver) => seconds < 350 ? default(NorthEast) : null;

    private static double? OnceAMinute(double seconds, string name, double honest) =>
        name[0] == 'R' && seconds > 100 && (int)seconds % 60 != 0 ? null : honest;
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

public class ReckoningFaultTests
{
    private const double Degree = Math.PI / 180;

    public static TheoryData<int, int> SeedsAndStations => new() { { 1, 0 }, { 2, 0 }, { 3, 3 } };

    [Theory]
    [MemberData(nameof(SeedsAndStations))]
    public void GyroThatJumps_IsBlamed_AndReturns(int seed, int stations)
    {
        Passage passage = Sail(seed, stations, "gyro", (t, honest) => honest + (t is >= 400 and < 520 ? 25 * Degree : 0), 800);

        passage.BlamesOnly("gyro");
        passage.Excludes(406..520, "gyro");
        passage.Excludes(590..);
        passage.TellsTheTruth(30.., 10);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 8)]
    [InlineData(3, -20)]
    public void GyroThatJumpsWithNoGps_IsNotTakenForATurn_AndNoMarkIsBlamed(int seed, double degrees)
    {
        double? Tamper(double t, string name, double honest) => honest + (name == "gyro" && t >= 500 ? degrees * Degree : 0);
        Passage passage = new Passage(new() { Seed = seed, Receivers = 0, RangeStations = 3, Tamper = Tamper }).SailTo(1100);

        passage.BlamesOnly("gyro");
        passage.Excludes(506..512, "gyro");
        passage.TellsTheTruth(30.., 8);
    }

    [Theory]
    [MemberData(nameof(SeedsAndStations))]
    public void GyroThatSwings_IsBlamed_NotTheGps(int seed, int stations)
    {
        Passage passage = Sail(seed, stations, "gyro", (t, honest) => honest + (30 * Degree * Math.Sin(Math.Max(0, t - 400) / 40)), 900);

        passage.BlamesOnly("gyro");
        passage.Excludes(465..500, "gyro"); // Until it is 20° out, it could be a tidal front.
        passage.TellsTheTruth(30.., 12);
    }

    [Theory]
    [MemberData(nameof(SeedsAndStations))]
    public void GyroThatSticks_IsBlamedOnceTheShipTurns(int seed, int stations)
    {
        double held = 0;
        Passage passage = Sail(seed, stations, "gyro", (t, honest) => t < 550 ? held = honest : held, 850);

        passage.BlamesOnly("gyro");
        passage.Excludes(650.., "gyro"); // She starts to turn at 600 s.
        passage.TellsTheTruth(30.., 12);
    }

    [Theory]
    [InlineData(1, "gyro")]
    [InlineData(2, "gyro2")]
    [InlineData(3, "gyro")]
    public void OfTwoGyros_TheOneThatIsOffIsNamed(int seed, string faulty)
    {
        double? Tamper(double t, string name, double honest) => honest + (name == faulty ? Math.Clamp((t - 400) * 0.2, 0, 8) * Degree : 0);
        Passage passage = new Passage(new() { Seed = seed, Gyros = 2, Tamper = Tamper }).SailTo(700);

        passage.BlamesOnly(faulty);
        passage.Excludes(500.., faulty);
        passage.TellsTheTruth(30.., 6);
        double heading = passage[700].Record.Estimate!.HeadingRadians!.Value;
        Assert.InRange(Angles.Wrap(heading - passage.Simulator.Ship.HeadingRadians) / Degree, -2, 2);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 18)]
    [InlineData(3, 2.5)]
    public void LogThatSaysNonsense_IsBlamed_NotTheGps(int seed, double metresPerSecond)
    {
        Passage passage = Sail(seed, 0, "log", (t, honest) => t is >= 400 and < 550 ? metresPerSecond : honest, 700);

        passage.BlamesOnly("log");
        passage.Excludes(415..550, "log");
        passage.Excludes(600..);
        passage.TellsTheTruth(30.., 6);
    }

    [Theory]
    [InlineData(1, "gyro")]
    [InlineData(2, "gyro")]
    [InlineData(3, "log")]
    public void InstrumentThatFallsSilent_IsMissed_AndNothingIsBlamed(int seed, string name)
    {
        Passage passage = Sail(seed, 3, name, (t, honest) => t is >= 290 and < 500 ? null : honest, 700);

        passage.BlamesOnly();
        passage.Check(296..500, each => each.Has(AlarmCode.Silent) && each.Record.Status == FixStatus.Fix);
        passage.Check(520.., each => each.Record.Alarms.Count == 0);
        passage.TellsTheTruth(30.., 6);
    }

    [Fact]
    public void MagneticCompassHeardBeforeTheGyro_DoesNotLeaveHerASmallCraft()
    {
        var passage = new Passage(new())
        {
            Rewrite = (t, source, fields) =>
            {
                if (source == "gyro" && t < 3) (fields[0], fields[2]) = ("HCHDM", "M");
            },
        }.SailTo(1500);

        // She turns about a point 10 m ahead, which is beyond what is believed of a small craft.
        LearntError pivot = Assert.Single(passage.Pipeline.Calibration, each => each.Name == "distance ahead of the pivot");
        Assert.InRange(pivot.Value, -14, -6);
        passage.BlamesOnly();
    }

    [Fact]
    public void Calibration_IsLearntUnderGps_AndServesAfterARestart()
    {
        var scenario = new Scenario { Tamper = (_, name, honest) => name == "log" ? 1.12 * honest : honest };
        IReadOnlyList<LearntError> learnt = new Passage(scenario).SailTo(1500).Pipeline.Calibration;

        // GPS is lost on the first leg, where a log's error cannot be told from a current, and then she turns.
        Scenario jammed = scenario with { GnssShift = (t, _) => t < 250 ? default(NorthEast) : null };
        double ignorant = new Passage(jammed).SailTo(600)[600].ErrorMetres;
        Assert.InRange(new Passage(jammed, learnt).SailTo(600)[600].ErrorMetres, 0, ignorant / 2);
    }

    private static Passage Sail(int seed, int stations, string faulty, Func<double, double, double?> tamper, int seconds)
    {
        double? Tamper(double t, string name, double honest) => name == faulty ? tamper(t, honest) : honest;
        return new Passage(new() { Seed = seed, RangeStations = stations, Tamper = Tamper }).SailTo(seconds);
    }
}

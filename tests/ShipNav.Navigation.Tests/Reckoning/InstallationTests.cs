using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Reckoning;

public class InstallationTests
{
    [Theory]
    [InlineData(null, false, false, 0.5, VesselKind.Ship)]
    [InlineData(null, true, false, 0.5, VesselKind.MotorBoat)]
    [InlineData(null, true, true, 0.5, VesselKind.SailingYacht)]
    [InlineData(null, false, true, 0.5, VesselKind.Ship)]
    [InlineData(null, false, true, 7, VesselKind.SailingYacht)]
    [InlineData("ship", true, true, 7, VesselKind.Ship)]
    [InlineData("sailing-yacht", false, false, 0.5, VesselKind.SailingYacht)]
    public void Kind_IsAsStated_OrFollowsFromHerInstrumentsAndHowSheTurns(
        string? stated, bool isMagnetic, bool hasWind, double degreesPerSecond, VesselKind expected)
    {
        var ship = new Passage(stated is null ? "{}" : $$"""{ "Vessel": { "Kind": "{{stated}}" } }""")
        {
            Speed = 3,
            TurnDegreesPerSecond = degreesPerSecond,
        };
        ship.SailTo(40, () =>
        {
            ship.Say("gps", ship.Rmc());
            if (isMagnetic) ship.Say("compass", $"HCHDM,{ship.Heading:0.0},M");
            else ship.SayGyro();
            if (hasWind) ship.Say("wind", $"WIMWV,40.0,R,12.0,N,A");
        });

        Assert.Equal(expected, ship.Pipeline.Vessel);
    }

    [Fact]
    public void Cards_AfterSwingingShip_GiveTheDeviationAndTheLogsError_AndOutlastShortStops()
    {
        Passage swung = Swing([], 1800);
        AssertCards(swung, degrees: 1, share: 0.015);

        // Five starts in harbour, in which nothing is learnt, must not wear it away.
        IReadOnlyList<LearntError> saved = swung.Pipeline.Calibration;
        for (int start = 0; start < 5; start++) saved = Swing(saved, 130, speed: 0).Pipeline.Calibration;
        AssertCards(Swing(saved, 3), degrees: 1, share: 0.015);
    }

    [Fact]
    public void SavedError_GivesWayToOneThatContradictsIt_AndThatOfASilentInstrumentIsKept()
    {
        LearntError Scale(string owner, double value, double sigma) =>
            new(owner, "log scale", ObservationUnit.Ratio, value, sigma, true);
        LearntError[] saved = [Scale("log", 0.1, 0.005), Scale("spare", 0.02, 0.01)];

        Assert.Equal(saved, SavedCalibration.Merge(saved, [Scale("log", 0.09, 0.02)]));
        Assert.Equal([Scale("log", 0, 0.02), saved[1]], SavedCalibration.Merge(saved, [Scale("log", 0, 0.02)]));
    }

    /// <summary>Degrees east, on a compass heading.</summary>
    private static double Deviation(double compassRadians) => 2 + (3 * Math.Sin(compassRadians)) - (1.5 * Math.Cos(2 * compassRadians));

    /// <summary>A motor boat circles where the variation is 14° W. Her log reads 10% high.</summary>
    private static Passage Swing(IReadOnlyList<LearntError> saved, int seconds, double speed = 10 * Passage.Knot / 1.1)
    {
        double rate = speed > 0 ? 0.5 : 0;
        var ship = new Passage { Origin = new(42.3, -70.8), Speed = speed, TurnDegreesPerSecond = rate, Calibration = saved };
        return ship.SailTo(seconds, () =>
        {
            double compass = ship.Heading + 14;
            for (int round = 0; round < 4; round++) compass = ship.Heading + 14 - Deviation(compass * Spot.Degree);
            ship.Say("gps", ship.Rmc(ship.Place.Move(ship.Noise(0.4), ship.Noise(0.4))));
            ship.Say("compass", $"HCHDG,{Spot.Compass(compass + ship.Noise(0.5)):0.0},,,14.0,W", delay: 0);
            ship.Say("log", $"VWVHW,,T,,M,{speed * (1.1 + ship.Noise(0.005)) / Passage.Knot:0.00},N,,K", delay: 0);
        });
    }

    private static void AssertCards(Passage ship, double degrees, double share)
    {
        Installation learnt = ship.Pipeline.Installation!;
        Assert.Equal(12, learnt.Compasses.Single().Lines.Count);
        Assert.All(learnt.Compasses[0].Lines, line => Assert.Equal(Deviation(line.Reading), line.Value / Spot.Degree, degrees));
        Correction atTenKnots = learnt.Logs.Single().Lines[2];
        Assert.Equal(1 / 1.1, 1 + (atTenKnots.Value / atTenKnots.Reading), share);
    }
}

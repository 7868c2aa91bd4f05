using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Tests.Sequential;
using static ShipNav.Filter.Tests.Geodesy.Space;

namespace ShipNav.Filter.Tests.Observations;

/// <summary>Each line of position is given the reading that Cartesian geometry says, and must leave no residual.</summary>
public class LineValueTests
{
    private const double Up = 12;

    private static readonly GeoPoint Place = GeoPoint.FromDegrees(53.75, 179.99);
    private static readonly Mark Tower = new("tower", GeoPoint.FromDegrees(53.77, 179.97)) { HeightMetres = 400 };
    private static readonly Mark Light = new("light", GeoPoint.FromDegrees(53.8, -179.8)) { HeightMetres = 35 };
    private static readonly Mark Deep = new("deep", Place.Move(new(600, -450))) { HeightMetres = -1300, TurnaroundSeconds = 0.05 };
    private static readonly Mark Shoal = new("shoal", Place.Move(new(-500, 300))) { HeightMetres = -900 };

    /// <summary>Every reading is 1 s old. The ship heads east at 5 m/s, so the antenna was 5 + 18 m west, and 4 m south.</summary>
    private static readonly GeoPoint Antenna = Place.Move(new(-4, -23));

    private readonly Instrument own = new("own", new(-18, 4, Up));

    [Fact]
    public void Range_IsTheArc_WithMappsVariance()
    {
        double metres = Arc(Antenna, Light.Place);
        Row row = Check(new RangeModel(own, Light, sigmaMetres: 2), metres, 0.001);
        Assert.Equal(4 + Math.Pow(metres / 10e3, 2), row.NoiseVariance, 1e-6);
    }

    [Fact]
    public void RangeDifference_IsSecondLessFirst_WithMappsVariance()
    {
        double metres = Arc(Antenna, Light.Place) - Arc(Antenna, Tower.Place);
        Row row = Check(new RangeDifferenceModel(own, Tower, Light), metres, 0.001);
        Assert.Equal((2 * Math.Pow(0.02 * 299.67, 2)) + Math.Pow(metres / 10e3, 2), row.NoiseVariance, 1e-6);
    }

    [Theory]
    [InlineData(0, 300)]
    [InlineData(2000, 80)]
    [InlineData(50e3, 1000)]
    public void SlantRange_IsTheChord(double metres, double height)
    {
        var mark = new Mark("hill", Antenna.Move(metres * NorthEast.Towards(1))) { HeightMetres = height };
        Check(new RangeModel(own, mark, slant: true), Line(Antenna, Up, mark.Place, height).L2Norm(), 0.01);
    }

    [Fact]
    public void Range_ToAShiftedMark_IsToWhereItReallyIs() => Check(
        new RangeModel(own, Light with { SigmaMetres = 5 }),
        Arc(Antenna, Light.Place.Move(new(3, -2))),
        0.001,
        ("light shift north", 3),
        ("light shift east", -2));

    [Fact]
    public void GyroBearing_IsTheAzimuthWithBothErrors() => Check(
        new BearingModel(own, Tower),
        Azimuth(Antenna, Tower.Place) + 0.03,
        1e-7,
        ("own bearing error", 0.01),
        ("ship heading error", 0.02));

    [Fact]
    public void RelativeBearing_IsClockwiseFromTheBow() =>
        Check(new BearingModel(own, Light, fromBow: true), Azimuth(Antenna, Light.Place) + (1.5 * Math.PI), 1e-7);

    [Fact]
    public void ShoreAzimuth_IsTakenAtTheMark() => Check(new ShoreAzimuthModel(own, Light), Azimuth(Light.Place, Antenna), 1e-7);

    [Fact]
    public void Angle_AcrossNorth_IsClockwise() =>
        Check(new AngleModel(own, Tower, Light), Azimuth(Antenna, Light.Place) - Azimuth(Antenna, Tower.Place), 1e-7);

    [Fact]
    public void InclinedAngle_IsThatBetweenTheTwoLinesInSpace()
    {
        double angle = Math.Acos(Sight(Antenna, Tower).Normalize(2) * Sight(Antenna, Light).Normalize(2));
        Check(new AngleModel(own, Tower, Light, inclined: true), angle, 5e-6); // One second of arc; the tower is 9° high.
        Check(new AngleModel(own, Light, Tower, inclined: true), Math.Tau - angle, 5e-6);
    }

    /// <summary>The paths take 1,000 and 100 µs, whose secondary phases are 0.36723 and 0.04879 µs by the two sea-water formulae.</summary>
    [Fact]
    public void Loran_AddsTheEmissionDelay_TheSecondaryPhases_AndTheLandDelay()
    {
        Mark master = new("M", Antenna.Move(299691.162 * NorthEast.Towards(2)));
        Mark secondary = new("X", Antenna.Move(29969.1162 * NorthEast.Towards(5)));
        Check(new LoranModel(own, master, secondary, 13000), 13000 + 100.04879 - 1000.36723 + 0.3, 2e-5, ("X land delay", 0.3));
    }

    /// <summary>On the baseline, the count in metres is the distance from the master.</summary>
    [Theory]
    [InlineData(null, 30_000)]
    [InlineData(24.0, 30_000 - (2 * 24 * 440))]
    public void Lane_OnTheBaseline_CountsFromTheMaster(double? repeat, double metres)
    {
        (Mark master, Mark slave) = (new("M", Antenna.Move(new(30e3, 0))), new("red", Antenna.Move(new(-50e3, 0))));
        Check(new LaneModel(own, master, slave, 440, repeat), metres + 7, 0.001, ("red pattern error", 7));
    }

    [Fact]
    public void TwoWayTime_RunsFromThePingToWhereTheShipHasMoved()
    {
        double seconds = 0;
        for (int i = 0; i < 5; i++)
            seconds = 0.05 + (1.002 * (Sight(Antenna.Move(new(0, -5 * seconds)), Deep).L2Norm() + Sight(Antenna, Deep).L2Norm()) / 1480);
        Check(new TwoWayTimeModel(own, Deep, SoundSpeedProfile.Uniform(1480)), seconds, 1e-6, ("own travel-time scale", 0.002));
    }

    [Fact]
    public void TravelTimeDifference_IsSecondLessFirst() => Check(
        new TravelTimeDifferenceModel(own, Deep, Shoal), (Sight(Antenna, Shoal).L2Norm() - Sight(Antenna, Deep).L2Norm()) / 1500, 1e-6);

    /// <summary>The transponder lies 604 m north and 427 m west of the transducer.</summary>
    [Theory]
    [InlineData(false, false, 604)]
    [InlineData(false, true, -427)]
    [InlineData(true, false, -427)]
    [InlineData(true, true, -604)]
    public void ShortBaseline_IsOneAxisOfTheLevelVector(bool fromBow, bool across, double metres) =>
        Check(new ShortBaselineModel(own, Deep, fromBow, across), metres, 0.005);

    private static Vector<double> Sight(GeoPoint antenna, Mark mark) => Line(antenna, Up, mark.Place, mark.HeightMetres);

    private static Row Check(LineOfPosition model, double value, double tolerance, params (string Name, double Value)[] errors)
    {
        var rig = new Rig();
        rig.Hear(10, model.Read(9, value));
        rig.Carry();
        rig.Put(Place, Math.PI / 2);
        rig.Set("surge", 5);
        foreach ((string name, double error) in errors) rig.Set(name, error);
        Row row = Assert.Single(rig.Rows(rig.Readings[0]));
        Assert.Equal(0, row.Residual, tolerance);
        return row;
    }
}

using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Tests.Sequential;

namespace ShipNav.Filter.Tests.Observations;

/// <summary>Every model's derivatives against central differences. A new model needs one row in <see cref="Cases"/>.</summary>
public class JacobianTests
{
    private static readonly Mark Tower = MarkAt("tower", 2100, 900, 80);
    private static readonly Mark Light = MarkAt("light", -700, 2600, 35);
    private static readonly Mark Master = MarkAt("master", 420e3, -150e3, 0);
    private static readonly Mark Secondary = MarkAt("secondary", -60e3, 90e3, 0);
    private static readonly Mark Deep = MarkAt("deep", 600, -450, -1300);
    private static readonly Mark Shoal = MarkAt("shoal", -500, 300, -900);
    private static readonly SoundSpeedProfile Water = new([0, 80, 700, 1500], [1520, 1505, 1480, 1490]);

    /// <summary>A reading by an instrument at a time. The values are far from what the scene would give.</summary>
    private static readonly Dictionary<string, Func<Instrument, double, Observation>> Cases = new()
    {
        ["position"] = (own, t) => new PositionModel(own).Read(t, Scene.Place.Move(new(40, -70)), new(2, 3)),
        ["untimed position"] = (own, t) => new PositionModel(own).Read(t, Scene.Place, new(2, 3), isTimed: false),
        ["velocity"] = (own, t) => new GroundVelocityModel(own).Read(t, new(1, -2)),
        ["gyro"] = (own, t) => new HeadingModel(own).Read(t, 2),
        ["magnetic compass"] = (own, t) => new HeadingModel(own, isMagnetic: true).Read(t, 2),
        ["turn rate"] = (own, t) => new TurnRateModel(own).Read(t, 0.1),
        ["water speed"] = (own, t) => new WaterSpeedModel(own).Read(t, 2),
        ["sideways speed"] = (own, t) => new SidewaysSpeedModel(own).Read(t, 2),
        ["bottom track ahead"] = (own, t) => new BottomTrackModel(own, sideways: false).Read(t, 2),
        ["bottom track sideways"] = (own, t) => new BottomTrackModel(own, sideways: true).Read(t, 2),
        ["range"] = (own, t) => new RangeModel(own, Tower).Read(t, 1000),
        ["radar range"] = (own, t) => new RangeModel(own, Master) { Radar = new(own, isOriginKnown: false) }.Read(t, 1000),
        ["slant range"] = (own, t) => new RangeModel(own, Tower, slant: true).Read(t, 1000),
        ["gyro bearing"] = (own, t) => new BearingModel(own, Tower).Read(t, 1),
        ["distant bearing"] = (own, t) => new BearingModel(own, Master).Read(t, 0),
        ["relative bearing"] = (own, t) => new BearingModel(own, Light, fromBow: true).Read(t, 0.2),
        ["hand bearing"] = (own, t) => new TrueBearingModel(own, Tower, byHand: true).Read(t, 1),
        ["shore azimuth"] = (own, t) => new ShoreAzimuthModel(own, Tower).Read(t, 3),
        ["angle"] = (own, t) => new AngleModel(own, Tower, Light).Read(t, 1),
        ["inclined angle"] = (own, t) => new AngleModel(own, Tower, Light, inclined: true).Read(t, 1),
        ["inclined reflex angle"] = (own, t) => new AngleModel(own, Light, Tower, inclined: true).Read(t, 4),
        ["range difference"] = (own, t) => new RangeDifferenceModel(own, Tower, Light).Read(t, 0),
        ["Loran"] = (own, t) => new LoranModel(own, Master, Secondary, 13000).Read(t, 12000),
        ["lane"] = (own, t) => new LaneModel(own, Master, Secondary, 440).Read(t, 400e3),
        ["repeating lane"] = (own, t) => new LaneModel(own, Master, Secondary, 440, repeatLanes: 24).Read(t, 1000),
        ["two-way time"] = (own, t) => new TwoWayTimeModel(own, Deep, Water).Read(t, 2.2),
        ["travel-time difference"] = (own, t) => new TravelTimeDifferenceModel(own, Deep, Shoal, Water).Read(t, 0),
        ["range rate"] = (own, t) => new RangeRateModel(own, Deep, Water).Read(t, 0),
        ["short baseline ahead"] = (own, t) => new ShortBaselineModel(own, Deep, fromBow: true, across: false).Read(t, 0),
        ["short baseline east"] = (own, t) => new ShortBaselineModel(own, Deep, fromBow: false, across: true).Read(t, 0),
        ["depth line"] = (own, t) => new DepthLineModel(own).Read(t, Scene.Place.Move(new(40, -70)), new(0.6, -0.8), 20),
        ["altitude"] = (own, t) => new Sextant(own, null, true).Read(t, new("Moon", Scene.Place.Move(new(-3e6, 2e6)), 3.8e8, -1.7e6), 1, 3),
    };

    /// <summary>The models that can say nothing to a solution that has no heading.</summary>
    private static readonly string[] NeedHeading =
        ["turn rate", "sideways speed", "bottom track ahead", "bottom track sideways", "relative bearing", "short baseline ahead"];

    public static TheoryData<string> All => [.. Cases.Keys];

    public static TheoryData<string> Lines => [.. Cases.Keys.Where(name => Cases[name](new("own"), 0).Model is LineOfPosition)];

    [Fact]
    public void EveryModel_HasACase() => Assert.Empty(typeof(ObservationModel).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(ObservationModel)) && !type.IsAbstract)
        .Except(Cases.Values.Select(read => read(new("own"), 0).Model.GetType())));

    [Theory]
    [MemberData(nameof(All))]
    public void Rows_InEverySituation_AreTheCentralDifferences(string name)
    {
        var situations =
            from compass in Enum.GetValues<Compass>()
            from isTurning in (bool[])[false, true]
            from offset in (ShipOffset?[])[null, new(-18, 4, 12)]
            from age in (double[])[0, 0.8, 6]
            where !(isTurning && compass == Compass.None)
            select new { compass, isTurning, offset, age };
        foreach (var situation in situations)
        {
            Observation observation = Cases[name](new("own", situation.offset), Scene.NowSeconds - situation.age);
            Rig rig = Scene.Build(situation.compass, situation.isTurning, observation);

            Assert.Equal(situation.compass == Compass.None && NeedHeading.Contains(name), rig.Rows(rig.Readings[0]).Length == 0);
            AssertRows(rig, $"{situation}", IsLeftOut);

            // In a turn, an unstated offset is not learnt from the swing of the antenna, and a receiver's lag acts on a given
            // acceleration. A log's scale acts on a given speed. The tests below cover what stands in their place.
            bool IsLeftOut(string unknown) => observation.Model switch
            {
                PositionModel => situation.isTurning && unknown.StartsWith("own offset", StringComparison.Ordinal),
                GroundVelocityModel => situation.isTurning
                    && (unknown is "heading" or "surge" or "sway" || unknown.StartsWith("ship", StringComparison.Ordinal)),
                WaterSpeedModel => situation.compass == Compass.None && unknown is "surge" or "sway",
                _ => false,
            };
        }
    }

    [Theory]
    [InlineData("velocity", Compass.Gyro, "own course lag")]
    [InlineData("water speed", Compass.None, "own log scale")]
    public void Rows_WithNoLagOrScaleError_LeaveNothingOut(string name, Compass compass, string error)
    {
        Rig rig = Scene.Build(compass, isTurning: true, Cases[name](new("own", new(-18, 4, 12)), Scene.NowSeconds - 0.8));
        rig.Set(error, 0);
        AssertRows(rig, name, _ => false);
    }

    [Fact]
    public void UnstatedOffset_InATurn_IsLearntAlongTheRecentHeading()
    {
        Rig rig = Scene.Build(Compass.Gyro, true, Cases["position"](new("own"), Scene.NowSeconds));
        int forward = Array.IndexOf(rig.Names, "own offset forward");
        double[] derivatives = [.. rig.Rows(rig.Readings[0]).Select(row => Rig.Dense(row, rig.Unknowns.Count)[forward])];

        // 29 s at 0.01 rad/s, against a mean with a time constant of 15 s.
        double behind = 0.01 * 15 * (1 - Math.Exp(-29.0 / 15));
        Assert.Equal(rig.Solution.X[StateIndex.Heading] - behind, Math.Atan2(derivatives[1], derivatives[0]), 0.005);
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public void Line_WithAMarkMoved_ChangesAsItsGradientSays(string name)
    {
        var line = (LineOfPosition)Cases[name](new("own"), 0).Model;
        Prediction at = Predict(default, default);
        foreach (NorthEast step in (NorthEast[])[new(0.5, 0), new(0, 0.5)])
        {
            double tolerance = 2e-4 * at.ByMark.Length;
            Assert.Equal(Predict(step, default).Value - Predict(-step, default).Value, 2 * at.ByMark.Dot(step), tolerance);
            Assert.Equal(Predict(default, step).Value - Predict(default, -step).Value, 2 * at.BySecondMark.Dot(step), tolerance);
        }

        Prediction Predict(NorthEast first, NorthEast second) =>
            line.Predict(Scene.Place, 5, line.Mark.Place.Move(first), (line.SecondMark ?? line.Mark).Place.Move(second))!.Value;
    }

    private static void AssertRows(Rig rig, string situation, Func<string, bool> isLeftOut)
    {
        foreach ((int part, Row row) in rig.Rows(rig.Readings[0]).Index())
        {
            Scene.AssertDerivatives(rig, $"Part {part}, {situation}", Rig.Dense(row, rig.Unknowns.Count), Predicted, isLeftOut);

            double Predicted(int index, double change)
            {
                double before = rig.Solution.X[index];
                rig.Solution.X[index] += change;
                double residual = rig.Rows(rig.Readings[0])[part].Residual;
                rig.Solution.X[index] = before;
                return -residual;
            }
        }
    }

    private static Mark MarkAt(string name, double north, double east, double height) =>
        new(name, Scene.Place.Move(new(north, east))) { HeightMetres = height, SigmaMetres = 10 };
}

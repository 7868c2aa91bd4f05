using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Tests.Sequential;

namespace ShipNav.Filter.Tests.Observations;

/// <summary>
/// Each instrument is given the reading worked out by hand, and must leave no residual. The ship heads east at 5 m/s, slides to
/// starboard at 0.2 m/s and turns that way at 0.01 rad/s, in a current of 0.3 m/s north and 0.4 m/s east.
/// </summary>
public class MotionValueTests
{
    private const double East = Math.PI / 2;

    private static readonly (string, double)[] Motion =
        [("surge", 5), ("sway", 0.2), ("turn rate", 0.01), ("current north", 0.3), ("current east", 0.4)];

    private readonly Instrument own = new("own", new(-20, 4, 10));

    [Fact]
    public void Position_IsTheAntennasWithItsSlowError() =>
        Check(new PositionModel(own).Read(0, Scene.Place.Move(new(-4 + 1.5, -20)), new(2, 2)), ("own position error north", 1.5));

    [Fact]
    public void Position_WithNoStatedOffset_UsesTheEstimatedOne() => Check(
        new PositionModel(new("own")).Read(0, Scene.Place.Move(new(-4, -20)), new(2, 2)),
        ("own offset forward", -20),
        ("own offset to starboard", 4));

    [Fact]
    public void Position_ThatIsDelayed_LiesBackAlongTheTrack() => Check(
        new PositionModel(own).Read(0, Scene.Place.Move(new(-4 - 0.15, -20 - 2.68)), new(2, 2), isTimed: false), ("own delay", 0.5));

    /// <summary>The turn swings an antenna aft to port by 0.2 m/s, and one to starboard astern by 0.04 m/s.</summary>
    [Fact]
    public void Velocity_IsTheAntennas() => Check(new GroundVelocityModel(own).Read(0, new(0.3 - 0.2 + 0.2, 5 + 0.4 - 0.04)));

    [Fact]
    public void Gyro_ReadsTheHeadingOfItsOwnTime() => Check(
        new HeadingModel(own).Read(-0.5, East - 0.005 + 0.02 - 0.003), ("own heading error", 0.02), ("own heading wander", -0.003));

    [Fact]
    public void MagneticCompass_AddsTheFiveTermsOfDeviation()
    {
        double deviation = 0.01 + (0.02 * Math.Sin(1)) + (0.03 * Math.Cos(1)) + (0.04 * Math.Sin(2)) + (0.05 * Math.Cos(2));
        Rig rig = Sail(new HeadingModel(own, isMagnetic: true).Read(0, 1 + deviation - 0.1, variationRadians: 0.1));
        rig.Put(Scene.Place, 1);
        foreach ((int i, char term) in "ABCDE".Index()) rig.Set($"own deviation {term}", 0.01 * (i + 1));
        Assert.Equal(0, rig.Rows(rig.Readings[0])[0].Residual, 1e-12);
    }

    [Fact]
    public void TurnRate_AddsItsDrift() => Check(new TurnRateModel(own).Read(0, 0.012), ("own turn-rate drift", 0.002));

    [Fact]
    public void Log_KnowsNothingOfTheCurrent() => Check(new WaterSpeedModel(own).Read(0, 5 * 1.02), ("own log scale", 0.02));

    [Theory]
    [InlineData(2.04)]
    [InlineData(-2.04)]
    public void Log_GoingAstern_FitsWithOrWithoutASign(double reading) =>
        Check(new WaterSpeedModel(own).Read(0, reading), ("surge", -2), ("own log scale", 0.02));

    [Fact]
    public void SidewaysLog_SeesTheSwingAndItsSkew() =>
        Check(new SidewaysSpeedModel(own).Read(0, 0.5 - 0.2 + (5 * 0.03)), ("sway", 0.5), ("own water-track skew", 0.03));

    [Fact]
    public void BottomTrack_IsItsDampedSpeed_WithAScaleOrASkew()
    {
        Check(new BottomTrackModel(own, false).Read(0, 5.3 * 1.02), ("own damped bottom speed", 5.3), ("own bottom-track scale", 0.02));
        Check(
            new BottomTrackModel(own, true).Read(0, -0.3 + (5.4 * 0.03)),
            ("own damped bottom speed", -0.3),
            ("own bottom-track skew", 0.03));
    }

    /// <summary>From zero, with the usual time constant of 10 s, it goes 1 − exp(−t / 10 s) of the way.</summary>
    [Theory]
    [InlineData(false, 5.36)]
    [InlineData(true, -0.3)]
    public void BottomTracksDampedSpeed_FollowsTheTransducersVelocityAlongTheHull(bool sideways, double speed)
    {
        var model = new BottomTrackModel(own, sideways);
        Rig rig = Sail(model.Read(0, 0));
        foreach ((string name, double value) in Motion) rig.Set(name, value);

        ((IDampedSensor)model).Step(rig.Ship, 0.01, new(), Cofactors.NewVector());

        Assert.Equal(speed, rig.Solution.X[Array.IndexOf(rig.Names, "own damped bottom speed")] / (1 - Math.Exp(-0.001)), 1e-4);
    }

    [Fact]
    public void Offset_Tilted_IsRolledAndThenPitched()
    {
        (double p, double r) = (0.2, -0.35);
        double[,] pitch = { { Math.Cos(p), 0, Math.Sin(p) }, { 0, 1, 0 }, { -Math.Sin(p), 0, Math.Cos(p) } };
        double[,] roll = { { 1, 0, 0 }, { 0, Math.Cos(r), -Math.Sin(r) }, { 0, Math.Sin(r), Math.Cos(r) } };
        Vector<double> expected = CreateMatrix.DenseOfArray(pitch) * CreateMatrix.DenseOfArray(roll) * CreateVector.Dense([-20.0, 4, -10]);

        (double forward, double starboard, double up) = own.Offset!.Value.Tilted(p, r);

        Assert.InRange((expected - CreateVector.Dense([forward, starboard, -up])).InfinityNorm(), 0, 1e-12);
    }

    /// <summary>The ship ran north, and for the last 10 s east.</summary>
    [Fact]
    public void LateReading_IsPlacedBackAlongTheRecordedRun()
    {
        var rig = new Rig();
        for (int t = -30; t < 0; t++)
        {
            rig.Hear(t);
            rig.Conditions.NoteRun(t < -10 ? new(5, 0) : t > -10 ? new(0, 5) : new(2.5, 2.5), t < -10 ? 0 : East);
        }

        rig.Hear(0);
        rig.Put(Scene.Place, East);
        rig.Set("surge", 5);
        rig.Set("current east", 0.4);

        NorthEast place = rig.Ship.PoseAt(-25, own.Offset!.Value).Place;

        Assert.Equal((-15 * 5) - 20, place.North, 1e-9);
        Assert.Equal((-10 * 5) - (25 * 0.4) + 4, place.East, 1e-9);
    }

    private static Rig Sail(Observation observation)
    {
        var rig = new Rig();
        rig.Hear(0, observation);
        rig.Carry();
        rig.Put(Scene.Place, East);
        return rig;
    }

    private static void Check(Observation observation, params (string Name, double Value)[] unknowns)
    {
        Rig rig = Sail(observation);
        foreach ((string name, double value) in Motion.Concat(unknowns)) rig.Set(name, value);
        rig.Solution.Reset(StateIndex.Surge, rig.Ship.SurgeMetresPerSecond, 0.01);
        rig.Solution.LogPoint = new(rig.Ship.SurgeMetresPerSecond);

        double[] residuals = [.. rig.Rows(rig.Readings[0]).Select(row => row.Residual)];

        Assert.Equal(new double[observation.Model.Parts], residuals, (a, b) => Math.Abs(a - b) < 1e-6);
    }
}

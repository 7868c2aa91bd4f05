using MathNet.Numerics.LinearAlgebra;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

public class DatumTransformationTests
{
    private static readonly string[] Names = ["A", "B", "C", "D"];
    private static readonly LocalPoint[] Square = [new(100, 0, -50), new(0, 100, -50), new(-100, 0, -50), new(0, -100, -50)];

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    [InlineData(true, 4)]
    public void Fit_KnownTransformation_IsRecovered(bool isMirrored, int count)
    {
        LocalPoint Moved(LocalPoint p)
        {
            (double east, double up) = Turn(isMirrored ? -p.East : p.East, p.Up, 0.002);
            (double north, up) = Turn(p.North, up, -0.001);
            (north, east) = Turn(north, east, 2.5);
            return new LocalPoint(7000, -300, 2) + (1.01 * new LocalPoint(north, east, up));
        }

        DatumTransformation fit = DatumTransformation.Fit(Array(0), Control(Square.Take(count).Select(Moved), 0))!;

        Assert.Equal(isMirrored, fit.IsMirrored);
        Assert.Equal(1.01, fit.Scale, tolerance: 1e-12);
        Assert.Equal(0.002, fit.Angles.EastUpRadians, tolerance: 1e-12);
        Assert.Equal(-0.001, fit.Angles.NorthUpRadians, tolerance: 1e-12);
        Assert.Equal(2.5, fit.Angles.AzimuthRadians, tolerance: 1e-12);
        Assert.InRange((fit.Shift - new LocalPoint(7000, -300, 2)).Length, 0, 1e-9);
        Assert.InRange((fit.Apply(Square[3]) - Moved(Square[3])).Length, 0, 1e-9);
    }

    // Fitted to a square's four corners, the seven parameters take up 1/2 of a corner's variance across, and 3/4 of it upwards.
    [Fact]
    public void Apply_SharesTheVarianceBetweenArrayAndControl()
    {
        TransponderArray array = Array(variance: 1);
        Transponder corner =
            DatumTransformation.Fit(array, Control(Square, 3))!.Apply(new CalibrationResult(array, [], [])).Array.Transponders[0];

        Assert.Equal((0.5 * 1) + (0.5 * 9), corner.Covariance.NorthNorth, tolerance: 1e-9);
        Assert.Equal((0.25 * 1) + (0.75 * 9), corner.CovarianceWithUp.Up, tolerance: 1e-9);
    }

    [Fact]
    public void Fit_TwoPointsOrALine_GivesNothing()
    {
        Assert.Null(DatumTransformation.Fit(Array(0), Control(Square[..2], 0)));
        Assert.Null(DatumTransformation.Fit(Array(0), Control([default, new(1, 1, 0), new(2, 2, 0)], 0)));
    }

    private static (double, double) Turn(double x, double y, double radians) =>
        ((x * Math.Cos(radians)) - (y * Math.Sin(radians)), (x * Math.Sin(radians)) + (y * Math.Cos(radians)));

    private static TransponderArray Array(double variance) => new(Names, Square, variance * Matrix<double>.Build.DenseIdentity(12), 0);

    private static IEnumerable<ControlPoint> Control(IEnumerable<LocalPoint> places, double sigma) =>
        Names.Zip(places, (name, place) => new ControlPoint(name, place, sigma));
}

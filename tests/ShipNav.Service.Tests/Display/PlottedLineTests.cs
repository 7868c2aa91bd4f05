using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Service.Display;

namespace ShipNav.Service.Tests.Display;

public sealed class PlottedLineTests
{
    private static readonly GeoPoint Ship = GeoPoint.FromDegrees(54, 14);
    private static readonly NorthEast First = new(3000, -1000);
    private static readonly NorthEast Second = new(500, 4000);

    /// <summary>A reading of each shape at a point, by plane geometry.</summary>
    private static readonly Dictionary<Locus, Func<NorthEast, double>> Readings = new()
    {
        [Locus.Circle] = at => (First - at).Length,
        [Locus.Ray] = at => (First - at).AzimuthRadians,
        [Locus.Arc] = at => (Second - at).AzimuthRadians - (First - at).AzimuthRadians,
        [Locus.Hyperbola] = at => (Second - at).Length - (First - at).Length,
    };

    [Theory]
    [InlineData(Locus.Circle, "circle")]
    [InlineData(Locus.Ray, "ray")]
    [InlineData(Locus.Arc, "arc")]
    [InlineData(Locus.Hyperbola, "hyperbola")]
    public void Point_GivesTheReadingThatWasObserved(Locus locus, string shape)
    {
        double residual = Readings[locus](new(12, -25)) - Readings[locus](default);
        PlottedLine line = PlottedLine.Of(Result(locus, residual), Ship)!.Value;

        // The step is linear, and 30 m is a hundredth of the ranges.
        Assert.Equal(1, (Readings[locus](line.Through) - Readings[locus](default)) / residual, tolerance: 0.01);
        Assert.Equal(shape, line.Shape);
    }

    [Fact]
    public void WithNoGradient_ThereIsNoLine() => Assert.Null(PlottedLine.Of(Result(Locus.Circle, 5) with { Gradient = default }, Ship));

    /// <summary>The result that the navigator gives for such a reading, with the ship at her place.</summary>
    private static ObservationResult Result(Locus locus, double residual)
    {
        (Instrument own, Mark a, Mark b) = (new("any"), new("A", Ship.Move(First)), new("B", Ship.Move(Second)));
        LineOfPosition line = locus switch
        {
            Locus.Circle => new RangeModel(own, a),
            Locus.Ray => new BearingModel(own, a),
            Locus.Arc => new AngleModel(own, a, b),
            _ => new RangeDifferenceModel(own, a, b),
        };
        var navigator = new Navigator();
        navigator.Add(new PositionModel(new("gps", default(ShipOffset))).Read(1, Ship, new(0.1, 0.1)));
        navigator.Add(line.Read(1, Readings[locus](default)));
        return navigator.Advance(1).Observations[1] with { Residual = residual };
    }
}

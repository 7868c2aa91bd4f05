using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Tests.Networks;

public class FirstGuessesTests
{
    private readonly Field field = new(1);

    [Fact]
    public void Adjust_Resection_NeedsNoGuess() =>
        AssertSolved(field.Directions(field.Unknown(100, 200), field.Fixed(2000, 0), field.Fixed(-500, 1800), field.Fixed(-900, -1500)));

    [Fact]
    public void Adjust_HansensProblem_NeedsNoGuess()
    {
        (int a, int b, int p, int q) = (field.Fixed(2000, 0), field.Fixed(2100, 1500), field.Unknown(0, 100), field.Unknown(200, 1300));
        AssertSolved(field.Directions(p, a, b, q).Directions(q, a, b, p));
    }

    [Fact]
    public void Adjust_TraverseWithNoBearingAtEitherEnd_NeedsNoGuess()
    {
        for (int i = 0; i < 12; i++) field.Unknown(200 * i, field.Uniform(150));
        for (int i = 1; i < 12; i++) field.Distance(i - 1, i);
        for (int i = 1; i < 11; i++) field.Angle(i, i - 1, i + 1);
        AssertSolved(field.Hold(0, 11));
    }

    [Fact]
    public void Adjust_Hyperbolas_NeedNoGuess()
    {
        (int ship, int master) = (field.Unknown(9000, 4000), field.Fixed(0, 0));
        foreach ((double north, double east) in new[] { (5000.0, -3000.0), (-1000, 6000), (7000, 9000) })
            field.Difference(ship, master, field.Fixed(north, east));
        AssertSolved(field);
    }

    [Fact]
    public void Adjust_ShorePointsFromSextantAnglesAlone_NeedNoGuess()
    {
        (int t, int u, int v) = (field.Unknown(750, -3200), field.Unknown(2500, -3100), field.Unknown(4300, -2600));
        for (int i = 0; i < 7; i++)
        {
            int ship = field.Observed(800 * i, field.Uniform(400), 0.5, isShip: true);
            field.Angle(ship, t, u).Angle(ship, u, v);
        }

        AssertSolved(field);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    public void Adjust_TrilaterationBetweenFarCorners_UnfoldsTheRightWayRound(double jitter) =>
        AssertSolved(Field.Lattice(5, jitter).Hold(0, 4, 20).WithoutGuesses());

    [Fact]
    public void Adjust_UselessGuesses_AreReplaced()
    {
        (int a, int b, int c) = (field.Fixed(0, 0), field.Fixed(0, 1000), field.Fixed(-300, 400));
        field.Distance(field.Unknown(800, 300), a).Distance(3, b).Distance(3, c);
        field.Points[3] = field.Points[3] with { Place = Site.OnPlane(new NorthEast(-900, 300)) };
        AssertSolved(field);
    }

    [Fact]
    public void Adjust_TwoRanges_NamesBothPlacesUnlessAGuessChooses()
    {
        field.Distance(field.Unknown(400, 300), field.Fixed(0, 0)).Distance(0, field.Fixed(0, 1000));

        NetworkException failure = Assert.Throws<NetworkException>(() => field.Adjust());

        Assert.Equal((NetworkFailure.Ambiguous, 0), (failure.Failure, failure.Point));
        Assert.Equal([-400, 400], failure.Places.Select(place => Math.Round(place.Grid.North)).Order());
        field.Points[0] = field.Points[0] with { Place = Site.OnPlane(new NorthEast(100, 0)) };
        AssertSolved(field);
    }

    private static void AssertSolved(Field field)
    {
        AdjustedNetwork result = field.Adjust();
        field.AssertTruthInEllipses(result);
        Assert.All(result.Points, point => Assert.InRange(point.Covariance.LargestSigmaMetres, 0, 10));
    }
}

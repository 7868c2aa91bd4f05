using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

public class ResectionTests
{
    [Fact]
    public void Below_ThreeRanges_GivesTheLowerSolutionInEitherOrder()
    {
        // Seen from these centres, (3, 4, −12) lies at (3, 4, −12), (−6, 4, −12) and (3, −24, −12).
        (Sphere a, Sphere b, Sphere c) = (new(default, 13), new(new(9, 0, 0), 14), new(new(0, 28, 0), 27));

        Assert.InRange((Resection.Below(a, b, c)!.Value - new LocalPoint(3, 4, -12)).Length, 0, 1e-12);
        Assert.InRange((Resection.Below(b, a, c)!.Value - new LocalPoint(3, 4, -12)).Length, 0, 1e-12);
    }

    [Fact]
    public void Below_CentresInALine_GivesNothing() =>
        Assert.Null(Resection.Below(new(default, 13), new(new(9, 0, 0), 14), new(new(20, 0, 0), 21)));
}

using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;
using ShipNav.Survey.Networks.Faults;

namespace ShipNav.Survey.Tests.Networks;

public class FaultSearchTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true, 0)]
    [InlineData(false, 3)]
    [InlineData(false, 2, 3)]
    [InlineData(true, 1, 4)]
    [InlineData(false, 0, 2, 5)]
    public void Adjust_MisplacedMarks_AreNamedAndPutBack(bool isFree, params int[] marks)
    {
        var field = Field.Coast(seed: 2, stages: 30, [.. marks.Select(mark => (mark, new NorthEast(150, -200)))]);

        AdjustedNetwork result = field.Adjust(new() { IsFree = isFree });

        Assert.Equal(marks, Suspects(result));
        Assert.DoesNotContain(result.Observations, observation => observation.IsBlunder);
        field.AssertTruthInEllipses(result);
    }

    [Fact]
    public void Adjust_ShiftOfTheDetectableSize_IsFoundFourTimesInFive()
    {
        MarkTest plan = Field.Coast(seed: 0, stages: 8).Adjust().MarkTests[2];
        NorthEast shift = plan.DetectableMetres!.Value * NorthEast.Towards(plan.WorstAzimuthRadians).Right;

        int found = Enumerable.Range(1, 200).Count(seed => Suspects(Field.Coast(seed * 7919, 8, (2, shift)).Adjust()).Contains(2));

        // 160 ± 3.5 binomial sigmas.
        Assert.InRange(found, 140, 180);
    }

    [Fact]
    public void Adjust_OnePosition_SeesAShiftAcrossTheLineOfSightOnly()
    {
        NorthEast sight = Field.Coast(1, 1).Truth[1] - Field.Coast(1, 1).Truth[6];

        AdjustedNetwork along = Field.Coast(1, 1, (1, 0.1 * sight)).Adjust();
        MarkTest across = Field.Coast(1, 1, (1, 0.1 * sight.Right)).Adjust().MarkTests[1];

        Assert.Empty(Suspects(along));
        Assert.Null(along.MarkTests[1].WorstDetectableMetres);
        Assert.Equal(sight.AzimuthRadians, along.MarkTests[1].WorstAzimuthRadians, 0.02);
        Assert.InRange(across.Corrected!.Value.Covariance.LargestSigmaMetres, 0.07 * sight.Length, 0.13 * sight.Length);
    }

    [Fact]
    public void Adjust_CockedHat_SaysThatAnyOfTheThreeMarksWouldDo()
    {
        var field = new Field(1);
        int ship = field.Unknown(0, 0);
        foreach ((double north, double east) in new[] { (3000.0, 0.0), (-1000, 2500), (-1500, -3000) })
            field.Bearing(ship, field.Observed(north, east, 1), 0.002);
        field.Points[1] = field.Points[1] with { Place = Site.OnPlane(new(3000, 100)) };

        MarkTest suspect = Assert.Single(field.Adjust().MarkTests, test => test.Corrected is not null);

        Assert.Equal([1, 2, 3], suspect.Alternatives.Append(suspect.Point).Order());
    }

    [Fact]
    public void Adjust_BlundersBesideAMisplacedMark_AreToldApartAndLeftOutOnRequest()
    {
        var field = Field.Coast(seed: 4, stages: 30, (4, new(200, 200)));
        field.Observations[40] = field.Observations[40] with { Value = field.Observations[40].Value + 0.2 };
        field.Observations[99] = field.Observations[99] with { Value = field.Observations[99].Value + Math.PI };
        field.Points[20] = field.Points[20] with { Place = field.Points[20].Place!.Value.Move(new(1000, 0)) };

        (AdjustedNetwork kept, AdjustedNetwork rejected) = (field.Adjust(), field.Adjust(new() { RejectsBlunders = true }));

        Assert.Equal([4], Suspects(kept));
        Assert.Equal([40, 99], kept.Observations.Index().Where(o => o.Item is { IsBlunder: true, IsUsed: true }).Select(o => o.Index));
        Assert.Equal([20], kept.Points.Index().Where(point => point.Item.IsBlunder).Select(point => point.Index));
        Assert.Equal(kept.Fit.DegreesOfFreedom - 4, rejected.Fit.DegreesOfFreedom);
        field.AssertTruthInEllipses(rejected);
    }

    [Fact]
    public void Adjust_SigmasAllTooSmall_FailsTheVarianceTestAndBlamesNoMark()
    {
        var field = Field.Coast(seed: 1, stages: 40);

        AdjustedNetwork result = new NetworkAdjustment().Adjust(
            field.Network with { Observations = field.Observations.ConvertAll(o => o with { Sigma = o.Sigma / 4 }) });

        Assert.InRange(result.Fit.VarianceFactor!.Value, 8, 20);
        Assert.Empty(Suspects(result));
        Assert.DoesNotContain(result.Observations, observation => observation.IsBlunder);
    }

    [Fact]
    public void Significance_OneTest_HasBaardasValues()
    {
        var limits = new Significance(1);

        Assert.Equal(3.29, Math.Sqrt(limits.Critical(1)), 0.005);
        Assert.Equal(17.075, limits.Noncentrality(1), 0.005);
    }

    private static int[] Suspects(AdjustedNetwork result) =>
        [.. result.MarkTests.Where(test => test.Corrected is not null).Select(test => test.Point)];
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Tests.Integrity;

/// <summary>The priors are judgements, so these tests hold the order that a seaman would give the explanations, not their sizes.</summary>
public sealed class PriorsTests
{
    private static readonly TrackHistory HourOld = TrackHistory.None.After(3600, FalseGnss + SpooferInStep);

    [Theory]
    [InlineData(0.5, 0.25)]
    [InlineData(1e-9, 0.1)]
    public void Either_AddsTheChances(double one, double other) =>
        Assert.Equal(-Math.Log(one + other), Priors.Either(-Math.Log(one), -Math.Log(other)), tolerance: 1e-12);

    [Fact]
    public void Either_OfAnImpossibleThing_IsTheOther() => Assert.Equal(7, Priors.Either(double.PositiveInfinity, 7));

    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    public void JumpInTheFirstMinute_IsTheReceiverCorrectingItself(double metres)
    {
        Jump jump = JumpOf(metres, TrackHistory.None.After(40, FalseGnss));

        Assert.True(Priors.OfWrongPast(jump, 0) + Restart + AdoptionLead < Priors.OfFalseTrack(metres, 0));
    }

    [Fact]
    public void JumpOfMiles_AfterAnHourInStep_IsASpoofer() =>
        Assert.True(Priors.OfWrongPast(JumpOf(15_000, HourOld), 0) + Restart - Priors.OfFalseTrack(15_000, 60) > RuledOut);

    [Fact]
    public void SmallJump_IsMultipathAtFirst_AndTheTruthIfItLasts()
    {
        double wrongPast = Priors.OfWrongPast(JumpOf(50, HourOld), 0) + Restart;

        Assert.True(Priors.OfFalseTrack(50, 3) < wrongPast);
        Assert.True(Priors.OfFalseTrack(50, 120) > wrongPast + AdoptionLead);
    }

    [Fact]
    public void Jump_AfterLongDeadReckoning_IsTheReckoningsError()
    {
        Jump jump = JumpOf(1000, HourOld) with { UnfixedSeconds = 3600 };

        Assert.True(Priors.OfWrongPast(jump, 0) + Restart + RuledOut < Priors.OfFalseTrack(1000, 0));
    }

    [Fact]
    public void ReleasedDrag_IsLikelier_OnlyIfTheReceiverDrawsAwayAlongItsJump()
    {
        Jump jump = JumpOf(400, HourOld);
        double still = Priors.OfDraggedPast(jump, default);

        Assert.Equal(still - ReleasedDrag, Priors.OfDraggedPast(jump, new(0.8, 0)), tolerance: 1e-9);
        Assert.Equal(still, Priors.OfDraggedPast(jump, new(-0.8, 0)));
        Assert.Equal(still, Priors.OfDraggedPast(jump, new(0, 0.8)));
        Assert.Equal(double.PositiveInfinity, Priors.OfDraggedPast(JumpOf(15_000, HourOld), new(0.8, 0)));
    }

    [Fact]
    public void Suspicion_Fades_OnlyAsFarAsTheTrackFits() =>
        Assert.Equal(Math.Exp(-4), TrackHistory.None.After(3600, spooferCost: 4).Suspicion, tolerance: 1e-12);

    [Fact]
    public void FrontOfTwoKnots_IsLikelierThanAFailedGyro_AndOneOfFourIsNot()
    {
        Assert.True(Priors.OfChange(new(1, 0), 0, isSmallCraft: false) < FalseCompass);
        Assert.True(Priors.OfChange(new(2, 0), 0, isSmallCraft: false) > FalseCompass + AdoptionLead);
    }

    private static Jump JumpOf(double metres, TrackHistory past) => new(0, new NorthEast(metres, 0), metres * metres / 4, 1, past);
}

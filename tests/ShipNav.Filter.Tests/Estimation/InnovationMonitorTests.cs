using MathNet.Numerics.Distributions;
using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Tests.Estimation;

public sealed class InnovationMonitorTests
{
    [Fact]
    public void WhiteNoise_ForADay_NeverCountsAsMuchAsAFaultsPrior()
    {
        (var normal, var monitor, double worst) = (new Normal(0, 1, new Random(1)), default(InnovationMonitor), 0);
        for (int second = 0; second < 86_400; second++)
        {
            monitor.Note(Of(normal.Sample()), 1, second);
            worst = Math.Max(worst, monitor.Misfit);
        }

        // The largest of 86,400 normal values is about 4.4 sigma, which is 4.4² / 2 − 2 = 7.7 nats.
        Assert.InRange(worst, 3, 10);
    }

    /// <summary>Each reading adds z²/2 − 8, and at most 4.</summary>
    [Theory]
    [InlineData(4.5, 3, 6.375)]
    [InlineData(100, 1, 4)]
    [InlineData(100, 5, 20)]
    [InlineData(100, 50, 30)]
    [InlineData(3.9, 50, 0)]
    public void Step_AddsUpByTheCusumsEquation(double sigmas, int readings, double nats) =>
        Assert.Equal(nats, After(sigmas, readings, 1).Cusum, tolerance: 1e-9);

    [Fact]
    public void TenReadingsInASecond_CountAsOne() => Assert.Equal(After(100, 2, 1).Cusum, After(100, 20, 0.1).Cusum, tolerance: 1e-9);

    /// <summary>A running mean of gain g has g / (2 − g) of the noise's variance, so 1.5 sigma gives 1.5² × 1.85 / 0.15 / 2 − 2.</summary>
    [Fact]
    public void SteadyOffset_InsideTheGate_ShowsInTheMean() => Assert.Equal(11.875, After(1.5, 200, 1).Misfit, tolerance: 1e-6);

    [Fact]
    public void SteadyOffset_ThatTheSolutionsOwnErrorExplains_IsNoEvidence()
    {
        InnovationMonitor monitor = default;
        for (int second = 0; second < 200; second++) monitor.Note(Of(1.5) with { NoiseShare = 0 }, 1, second);

        Assert.Equal(0, monitor.Misfit);
    }

    private static InnovationMonitor After(double sigmas, int readings, double periodSeconds)
    {
        InnovationMonitor monitor = default;
        for (int i = 0; i < readings; i++) monitor.Note(Of(sigmas), periodSeconds, i * periodSeconds);
        return monitor;
    }

    private static Innovation Of(double sigmas) =>
        new() { IsValid = true, Residual = new(sigmas, 0), Normalised = new(sigmas, 0), Variance = 1, NoiseShare = 1 };
}

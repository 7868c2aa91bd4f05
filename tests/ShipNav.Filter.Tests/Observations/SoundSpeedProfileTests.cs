using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Tests.Observations;

public class SoundSpeedProfileTests
{
    private static readonly SoundSpeedProfile Ocean = new([0, 40, 200, 900, 3000], [1520, 1521, 1500, 1480, 1508]);

    // In a constant gradient g the ray is a circle, and t = acosh(1 + g² r² / (2 c₁ c₂)) / |g| for a chord r.
    [Theory]
    [InlineData(0.017, 2)]
    [InlineData(0.017, 300)]
    [InlineData(-0.03, 7)]
    public void TryTrace_ConstantGradient_MatchesTheClosedForm(double gradient, int samples)
    {
        double[] depths = [.. Enumerable.Range(0, samples).Select(i => 4000.0 * i / (samples - 1))];
        var profile = new SoundSpeedProfile(depths, [.. depths.Select(z => 1500 + (gradient * z))]);
        var random = new Random(samples);
        for (int i = 0; i < 300; i++)
        {
            (double top, double bottom) = (20 * random.NextDouble(), 100 + (3900 * random.NextDouble()));
            double across = i == 0 ? 0 : 4 * (bottom - top) * random.NextDouble();
            double speeds = (1500 + (gradient * top)) * (1500 + (gradient * bottom));
            double expected = 2 * Math.Asinh(gradient * double.Hypot(across, bottom - top) / (2 * Math.Sqrt(speeds))) / gradient;

            Assert.Equal(expected, Trace(profile, across, top, bottom).Seconds, tolerance: 1e-11);
            Assert.Equal(expected, Trace(profile, across, bottom, top).Seconds, tolerance: 1e-11);
        }
    }

    [Theory]
    [InlineData(0, 5, 1505)]
    [InlineData(300, 0, 400)]
    [InlineData(10_000, 5, 5.01)]
    [InlineData(250, 30, 30)]
    public void TryTrace_UniformWater_IsStraight(double across, double from, double to) =>
        Assert.Equal(double.Hypot(across, to - from) / 1480, Trace(SoundSpeedProfile.Uniform(1480), across, from, to).Seconds, 1e-12);

    [Theory]
    [InlineData(1, 5, 1340)]
    [InlineData(2500, 5, 1340)]
    [InlineData(2500, 1340, 5)]
    [InlineData(900, -2, 3500)]
    [InlineData(40_000, 5, 300)] // Past the last direct ray.
    public void TryTrace_Derivatives_MatchCentralDifferences(double across, double from, double to)
    {
        const double Step = 0.01;
        Ray ray = Trace(Ocean, across, from, to);
        double sideways = Trace(Ocean, across + Step, from, to).Seconds - Trace(Ocean, across - Step, from, to).Seconds;
        double downwards = Trace(Ocean, across, from, to + Step).Seconds - Trace(Ocean, across, from, to - Step).Seconds;

        Assert.Equal(sideways / (2 * Step), ray.SecondsPerHorizontalMetre, tolerance: 1e-10);
        Assert.Equal(downwards / (2 * Step), ray.SecondsPerDepthMetre, tolerance: 1e-10);
    }

    [Fact]
    public void TryTrace_OutToGrazing_GrowsSmoothly()
    {
        Ray last = Trace(Ocean, 0, 5, 60);
        for (double across = 5; across < 8000; across += 5)
        {
            Ray ray = Trace(Ocean, across, 5, 60);
            Assert.InRange((ray.Seconds - last.Seconds) / 5, last.SecondsPerHorizontalMetre - 1e-11, ray.SecondsPerHorizontalMetre + 1e-11);
            last = ray;
        }

        Assert.Equal(1 / 1521.0, last.SecondsPerHorizontalMetre, tolerance: 1e-12);
    }

    [Fact]
    public void TryTrace_AllocatesNothing()
    {
        Trace(Ocean, 1000, 5, 1340);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Ocean.TryTrace(2000, 5, 1340, out _);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(0, 10, 10)]
    [InlineData(-1, 0, 10)]
    [InlineData(double.NaN, 0, 10)]
    [InlineData(1, 0, double.PositiveInfinity)]
    public void TryTrace_NoPath_IsRefused(double across, double from, double to) => Assert.False(Ocean.TryTrace(across, from, to, out _));

    [Fact]
    public void SpeedAt_BeyondTheCast_RisesOnlyAsPressureAllows()
    {
        Assert.Equal(1520, Ocean.SpeedAt(-3));
        Assert.Equal(1508 + 28, Ocean.SpeedAt(3000 + 2100), 1e-9);
        Assert.Equal(1490, new SoundSpeedProfile([0, 100], [1520, 1490]).SpeedAt(1000));
        Assert.Equal(1520 + 17, new SoundSpeedProfile([0, 100], [1490, 1520]).SpeedAt(1100), 1e-9);
    }

    [Fact]
    public void Constructor_BadSamples_AreRefused()
    {
        Assert.Throws<ArgumentException>(() => new SoundSpeedProfile([], []));
        Assert.Throws<ArgumentException>(() => new SoundSpeedProfile([5, 5], [1500, 1500]));
        Assert.Throws<ArgumentException>(() => SoundSpeedProfile.Uniform(double.NaN));
    }

    private static Ray Trace(SoundSpeedProfile profile, double across, double from, double to)
    {
        Assert.True(profile.TryTrace(across, from, to, out Ray ray));
        return ray;
    }
}

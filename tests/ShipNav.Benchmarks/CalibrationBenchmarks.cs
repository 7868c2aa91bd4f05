using BenchmarkDotNet.Attributes;
using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Observations;
using ShipNav.Survey.Acoustics;
using ShipNav.Survey.Tests.Acoustics;

namespace ShipNav.Benchmarks;

/// <summary>A simulated calibration of six hours: 3,600 shots to four transponders through 34 layers, one in fifty a blunder.</summary>
[MemoryDiagnoser]
public class CalibrationBenchmarks
{
    private static readonly double[] Depths = [.. Enumerable.Range(0, 35).Select(i => 1.25 * i * i)];

    private readonly SoundSpeedProfile profile = new(Depths, [.. Depths.Select(SimulatedSurvey.Profile.SpeedAt)]);
    private readonly List<Shot> shots = new SimulatedSurvey { Pings = 900, DurationSeconds = 21_600, Blunders = 0.02 }.Shots();

    [Benchmark]
    public double Calibrate() => Calibration.Solve(shots, new() { Profile = profile }).RmsSeconds;

    [Benchmark]
    public double TraceOneRay() => profile.TryTrace(1200, 5, 1400, out Ray ray) ? ray.Seconds : 0;
}

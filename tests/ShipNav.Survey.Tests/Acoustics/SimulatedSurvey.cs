using MathNet.Numerics.Distributions;
using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

/// <summary>
/// A calibration run over a flat earth. Its rays are the closed form for a constant gradient, so it shares no code with the tracer.
/// </summary>
internal sealed record SimulatedSurvey
{
    public const double SurfaceSpeed = 1478;
    public const double Gradient = 0.017;

    public static SoundSpeedProfile Profile { get; } = new([0, 8000], [SurfaceSpeed, SurfaceSpeed + (8000 * Gradient)]);

    public int Seed { get; init; } = 1;

    public double DepthMetres { get; init; } = 1400;

    public int Transponders { get; init; } = 4;

    /// <summary>Each is answered by every transponder.</summary>
    public int Pings { get; init; } = 120;

    public double DurationSeconds { get; init; } = 7200;

    /// <summary>The ship's place in units of depth, against the share of the survey that has passed.</summary>
    public Func<double, NorthEast> Track { get; init; } = Cloverleaf;

    public double NoiseSeconds { get; init; } = 5e-5;

    /// <summary>The true speed as a multiple of the profile's, on average.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>
    /// The size of a 12-hour wave in the speed, as a fraction. There are twelve, from 10 minutes up, and shorter ones are smaller.
    /// </summary>
    public double Waves { get; init; } = 1e-4;

    /// <summary>One sigma of the listed places, north and east. The error lasts two minutes.</summary>
    public double ShipErrorMetres { get; init; } = 0.02;

    /// <summary>The share of replies that are one to three seconds late.</summary>
    public double Blunders { get; init; }

    public LocalPoint[] Truth =>
    [
        .. Enumerable.Range(0, Transponders).Select(j => At(
            0.4 * DepthMetres * NorthEast.Towards(0.3 + (Math.Tau * j / Transponders)), -DepthMetres * (1 + (0.01 * Math.Sin(2.0 * j))))),
    ];

    public static NorthEast Cloverleaf(double share) => 1.1 * Math.Sin(2 * Math.Tau * share) * NorthEast.Towards(Math.Tau * share);

    public static LocalPoint At(NorthEast plan, double up) => new(plan.North, plan.East, up);

    public static double OneWaySeconds(LocalPoint a, LocalPoint b) =>
        2 / Gradient * Math.Asinh(
            Gradient * (a - b).Length / (2 * Math.Sqrt((SurfaceSpeed - (Gradient * a.Up)) * (SurfaceSpeed - (Gradient * b.Up)))));

    public List<Shot> Shots()
    {
        var random = new Random(Seed);
        (double Period, double Phase)[] waves =
            [.. Enumerable.Range(0, 12).Select(_ => (600 * Math.Pow(72, random.NextDouble()), Math.Tau * random.NextDouble()))];
        double memory = Math.Exp(-DurationSeconds / Pings / 120);
        LocalPoint error = ShipErrorMetres * Draw();
        List<Shot> shots = [];
        for (int ping = 0; ping < Pings; ping++)
        {
            double time = DurationSeconds * ping / Pings;
            error = (memory * error) + (ShipErrorMetres * Math.Sqrt(1 - (memory * memory)) * Draw());
            double factor =
                SpeedFactor + (Waves * waves.Sum(w => Math.Sqrt(w.Period / 43_200) * Math.Sin(w.Phase + (Math.Tau * time / w.Period))));
            foreach ((int j, LocalPoint transponder) in Truth.Index())
            {
                double seconds = 0;
                for (int i = 0; i < 4; i++)
                    seconds = (OneWaySeconds(Ship(time), transponder) + OneWaySeconds(Ship(time + seconds), transponder)) / factor;
                double wrong = Normal.Sample(random, 0, NoiseSeconds) + (random.NextDouble() < Blunders ? random.Next(1, 4) : 0);
                shots.Add(new($"T{j + 1:00}", time + seconds, seconds + wrong, Ship(time) + error, Ship(time + seconds) + error));
            }
        }

        return shots;

        LocalPoint Draw() => new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 0.1));
    }

    private LocalPoint Ship(double time) => At(DepthMetres * Track(time / DurationSeconds), -4);
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Simulation;
using static System.FormattableString;

namespace ShipNav.Benchmarks.Pilotage;

/// <summary>Counts how often a radar's tracks are matched on random charts, and how often wrongly.</summary>
/// <remarks>It fails if, once marks are in use, an error ever passes the protection level.</remarks>
internal static class PatternsCommand
{
    private const int Seconds = 300, Marks = 300, Anchored = 3, UnderWay = 3;
    private const double HalfSideMetres = 15_000;

    public static int Run(int seeds)
    {
        Console.WriteLine(
            Invariant($"{seeds} charts a row, each with {Marks} beacons; {Anchored} ships at anchor and {UnderWay} under way"));
        Console.WriteLine(
            "GPS     Beacons tracked  Matched  A wrong pair  Past the level  First match, median and worst  Last error, median and worst");
        int misleading = 0;
        foreach (string gps in (string[])["none", "honest"])
        {
            foreach (int tracked in (int[])[0, 3, 4, 5, 7])
            {
                Outcome[] found = [.. Enumerable.Range(1, seeds).Select(seed => Sail(seed, tracked, gps != "none")).OfType<Outcome>()];
                (int wrong, int past) = (found.Count(each => each.IsWrong), found.Count(each => each.IsPastLevel));
                misleading += past;
                string figures = found.Length == 0
                    ? ""
                    : $"{Spread(found.Select(each => each.Second), "s"),30} {Spread(found.Select(each => each.Metres), "m"),29}";
                Console.WriteLine(Invariant($"{gps,-7} {tracked,15} {found.Length,8} {wrong,13} {past,15} {figures}"));
            }
        }

        return misleading == 0 ? 0 : 1;
    }

    private static string Spread(IEnumerable<double> values, string unit)
    {
        double[] sorted = [.. values.Order()];
        return Invariant($"{sorted[sorted.Length / 2]:0} {unit}, {sorted[^1]:0} {unit}");
    }

    /// <summary>Null if no track was ever matched.</summary>
    private static Outcome? Sail(int seed, int tracked, bool hasGps)
    {
        var random = new Random(seed);
        var noise = new Noise(~seed & 0xFFFFFF);
        NorthEast Within(double halfSide) => 2 * halfSide * new NorthEast(random.NextDouble() - 0.5, random.NextDouble() - 0.5);

        // Half of the marks stand in harbours of ten.
        NorthEast[] harbours = [.. Enumerable.Range(0, Marks / 20).Select(_ => Within(HalfSideMetres))];
        NorthEast[] places =
            [.. Enumerable.Range(0, Marks).Select(i => i % 2 == 0 ? Within(HalfSideMetres) : harbours[i / 20] + Within(600))];
        RadarTarget[] targets =
        [
            .. places.OrderBy(place => place.Length).Take(3 * tracked).OrderBy(_ => random.Next()).Take(tracked)
                .Select(place => new RadarTarget(place)),
            .. Enumerable.Range(0, Anchored + UnderWay).Select(i => new RadarTarget(Within(4000), i < Anchored ? default : Within(7))),
        ];
        var scenario = new Scenario
        {
            Seed = seed,
            Receivers = hasGps ? 1 : 0,
            Waters = new()
            {
                Marks = [.. places.Select(place => ("", MarkKind.Beacon, place + new NorthEast(noise.Next(3), noise.Next(3))))],
                Targets = now => [.. targets.Select(each => each with { Place = each.Place + (now * each.Velocity) })],
                IndexErrorMetres = noise.Next(25),
                ScaleError = noise.Next(0.005),
                BearingErrorDegrees = noise.Next(0.5),
            },
        };
        var simulator = new Simulator(scenario);
        Queue<GeoPoint> truth = [];
        Outcome? result = null;
        var files = ConfigurationFiles.FromText(simulator.Chart.ConfigurationText(), simulator.Chart.Files());
        var pipeline = new Pipeline(Settings.Load(files).Navigation, new(), (record, _) =>
        {
            GeoPoint place = truth.Dequeue();
            Mark[] used = [.. record.Observations.Select(each => each.Mark).OfType<Mark>()];
            if (used.Length == 0 || record.Estimate is not Estimate estimate) return;
            double error = place.OffsetTo(estimate.Position).Length;
            result = new(
                result?.Second ?? (record.Time - scenario.Start).TotalSeconds,
                error,
                result?.IsWrong == true || !Array.TrueForAll(used, IsTracked),
                result?.IsPastLevel == true || error > record.ProtectionLevelMetres);
        });
        for (int step = 0; step <= 10 * Seconds; step++)
        {
            if (step % 10 == 0) truth.Enqueue(simulator.Ship.Place);
            pipeline.Tick(simulator.NextArrival);
            simulator.Step(pipeline.Line);
        }

        return result;

        // A ship at anchor within the accuracy of the radar from a beacon does no harm.
        bool IsTracked(Mark mark) => targets.Any(target => (scenario.Centre.OffsetTo(mark.Place) - target.Place).Length < 50);
    }

    private sealed record Outcome(double Second, double Metres, bool IsWrong, bool IsPastLevel);
}

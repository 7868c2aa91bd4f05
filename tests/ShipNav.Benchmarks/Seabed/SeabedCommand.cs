using System.Diagnostics;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tests.Processing;
using ShipNav.Tests.Common;
using static System.FormattableString;

namespace ShipNav.Benchmarks.Seabed;

/// <summary>Times the stages of a ship that is matching depths, over a grid of 1 GB and then over scattered soundings.</summary>
internal static class SeabedCommand
{
    /// <summary>At six bytes a cell, and about 2 m a side.</summary>
    private const int Side = 13_000;
    private const double StepDegrees = 0.00002;

    private const int Soundings = 250_000, Seconds = 7200, LostSeconds = 3600;
    private const double MetresPerSecond = 5, RadiusMetres = 8000, Knot = 1852.0 / 3600;

    private static readonly Spot Centre = new(10, 20);

    public static int Run()
    {
        using var scratch = new ScratchFolder();
        Console.WriteLine("Two hours at 10 knots, the second without GNSS. Stages are in ms of CPU time; memory is this process's peak.");
        Console.WriteLine("Map                 MB  Opening     Mean      99%    Worst   Memory  RMS error");
        Sail(scratch, WriteGrid(scratch.PathOf("grid.asc")));
        Sail(scratch, WriteSoundings(scratch.PathOf("soundings.csv")));
        return 0;
    }

    /// <summary>The bottom is the sum of a profile along the meridian and one along the parallel, so that it is quick to write.</summary>
    private static double Profile(double degrees) => 20 + (4 * Math.Sin(degrees * 1100)) + (3 * Math.Sin(degrees * 473));

    private static double DepthAt(Spot place) => Profile(place.Latitude) + Profile(place.Longitude);

    private static Spot PlaceAt(double seconds)
    {
        (double sin, double cos) = Math.SinCos(seconds * MetresPerSecond / RadiusMetres);
        return Centre.Move(RadiusMetres * sin, -RadiusMetres * cos);
    }

    private static string WriteGrid(string path)
    {
        (double south, double west) = (Centre.Latitude - (Side / 2 * StepDegrees), Centre.Longitude - (Side / 2 * StepDegrees));
        using FileStream file = File.Create(path);
        file.Write(Encoding.ASCII.GetBytes(
            Invariant($"ncols {Side}\nnrows {Side}\nxllcenter {west}\nyllcenter {south}\ncellsize {StepDegrees}\n")));
        byte[][] words = [.. Enumerable.Range(0, 1000).Select(tenths => Encoding.ASCII.GetBytes(Invariant($"{-tenths / 10.0,5:0.0} ")))];
        double[] across = [.. Enumerable.Range(0, Side).Select(column => Profile(west + (column * StepDegrees)))];
        byte[] line = new byte[6 * Side];
        for (int row = Side - 1; row >= 0; row--)
        {
            double along = Profile(south + (row * StepDegrees));
            for (int column = 0; column < Side; column++) words[(int)((10 * (along + across[column])) + 0.5)].CopyTo(line, 6 * column);
            line[^1] = (byte)'\n';
            file.Write(line);
        }

        return path;
    }

    private static string WriteSoundings(string path)
    {
        var random = new Random(1);
        File.WriteAllLines(path, Enumerable.Range(0, Soundings)
            .Select(_ => Centre.Move(random.Next(-10_000, 10_000), random.Next(-10_000, 10_000)))
            .Select(place => Invariant($"{place.Latitude:0.000000},{place.Longitude:0.000000},{DepthAt(place):0.0}"))
            .Prepend("latitude,longitude,depth"));
        return path;
    }

    private static void Sail(ScratchFolder scratch, string map)
    {
        string name = Path.GetFileName(map);
        string configuration = scratch.Write("shipnav.json", $$"""{ "Bathymetry": { "Files": ["{{name}}"] } }""");
        TimeSpan before = Environment.CpuUsage.TotalTime;
        NavigationSettings settings = Settings.Load(ConfigurationFiles.Read(configuration)).Navigation;
        double opening = (Environment.CpuUsage.TotalTime - before).TotalSeconds;

        var start = new DateTimeOffset(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);
        List<double> times = [], squares = [];
        var pipeline = new Pipeline(settings, new(), (record, _) =>
        {
            double seconds = (record.Time - start).TotalSeconds;
            if (seconds > LostSeconds && record.Estimate?.Position is GeoPoint place)
                squares.Add(Math.Pow(PlaceAt(seconds).RangeTo(new(place.LatitudeDegrees, place.LongitudeDegrees)), 2));
        });
        var random = new Random(2);
        for (int second = 0; second < Seconds; second++)
        {
            DateTimeOffset time = start.AddSeconds(second);
            double heading = Spot.Compass(second * MetresPerSecond / RadiusMetres / Spot.Degree), noise = (random.NextDouble() - 0.5) / 5;
            before = Environment.CpuUsage.TotalTime;
            Say("gyro", $"HEHDT,{heading + noise:0.0},T");
            Say("log", $"VWVHW,,T,,M,{((second < LostSeconds ? 1 : 1.02) * MetresPerSecond / Knot) + noise:0.00},N,,K");
            Say("sounder", $"SDDPT,{DepthAt(PlaceAt(second)) + 1 + noise:0.0},0.0");
            if (second < LostSeconds)
                Say("gps", $"GPRMC,{time:HHmmss},A,{PlaceAt(second)},{MetresPerSecond / Knot:0.00},{heading:0.0},{time:ddMMyy},,,A");

            // The first minute is the runtime's compiling.
            if (second >= 60) times.Add((Environment.CpuUsage.TotalTime - before).TotalMilliseconds);

            void Say(string source, FormattableString fields)
            {
                string body = Invariant(fields);
                string line = Invariant($"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}");
                pipeline.Line(time.ToUnixTimeMilliseconds() + 50, source, Encoding.ASCII.GetBytes(line));
            }
        }

        times.Sort();
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(Invariant($"{name,-15} {new FileInfo(map).Length / 1e6,6:0} {opening,6:0.0} s ")
            + Invariant($"{times.Average(),8:0.00} {times[times.Count * 99 / 100],8:0.00} {times[^1],8:0.00} ")
            + Invariant($"{process.PeakWorkingSet64 / 1e6,5:0} MB {Math.Sqrt(squares.Average()),8:0} m"));
    }
}

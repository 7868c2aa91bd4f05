using System.Globalization;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Simulation;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Tests.PostTime;

/// <summary>A simulated voyage on disk, with the true place at each whole second.</summary>
internal sealed record SavedVoyage(string Log, string Configuration, Chart Chart, IReadOnlyDictionary<DateTimeOffset, GeoPoint> Truth)
{
    public Task<(int ExitCode, string Output, string Error)> ReprocessAsync(params string[] options) =>
        Shell.RunAsync(["reprocess", Log, "--config", Configuration, .. options]);

    public double ErrorOf(FixRecord record) => Truth[record.Time].OffsetTo(record.Estimate!.Position).Length;
}

/// <summary>Makes logs, and reads what comes of them.</summary>
internal static class Voyages
{
    /// <param name="shell">Where it is saved.</param>
    /// <param name="scenario">The voyage.</param>
    /// <param name="seconds">How long it lasts.</param>
    /// <param name="more">Is asked each second for the bodies of more sentences, which the source "extra" sends.</param>
    public static SavedVoyage Save(this Shell shell, Scenario scenario, int seconds, Func<Simulator, IEnumerable<string>>? more = null)
    {
        (var simulator, var log) = (new Simulator(scenario), new StringBuilder());
        Dictionary<DateTimeOffset, GeoPoint> truth = [];
        for (int step = 0; step <= 10 * (seconds + 1); step++)
        {
            if (step % 10 == 0) truth[scenario.Start.AddSeconds(step / 10)] = simulator.Ship.Place;
            foreach (string body in step % 10 == 0 && step < 10 * seconds && more is not null ? more(simulator) : [])
                log.Append(Line(simulator.NextArrival, "extra", body));
            simulator.Step((arrival, source, text) =>
                log.Append(step < 10 * seconds ? $"{Tag(arrival, source)}{Encoding.ASCII.GetString(text)}\n" : ""));
        }

        string configuration = shell.Write("voyage.json", simulator.Chart.ConfigurationText());
        return new(shell.Write("voyage.nmea", log.ToString()), configuration, simulator.Chart, truth);
    }

    public static string Line(long arrival, string source, string body) => $"{Tag(arrival, source)}{Publishing.Records.Sentence(body)}\n";

    public static FixRecord[] Records(string output) =>
        [.. output.Split('\n')[..^1].Select(line => RecordedFix.Parse(Encoding.UTF8.GetBytes(line))!)];

    /// <summary>The rows of a CSV text that has no quoted cells.</summary>
    public static Dictionary<string, string>[] Rows(string csv)
    {
        string[][] lines = [.. csv.Split('\n')[..^1].Select(line => line.Split(','))];
        Assert.All(lines, cells => Assert.Equal(lines[0].Length, cells.Length));
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    public static GeoPoint Place(this Dictionary<string, string> row) =>
        GeoPoint.FromDegrees(row.Number("latitude"), row.Number("longitude"));

    private static string Tag(long arrival, string source)
    {
        Span<byte> block = stackalloc byte[TagBlock.LongestWritten];
        return Encoding.ASCII.GetString(block[..TagBlock.Write(block, source, arrival)]);
    }
}

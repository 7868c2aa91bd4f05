using System.Buffers;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>Writes a simulated voyage with GPS, gyro, log, three range stations and Loran, as voyage.nmea and voyage.json.</summary>
internal static class LogCommand
{
    public static int Run(string folder, int hours)
    {
        var simulator = new Simulator(new Scenario { RangeStations = 3, HasLoran = true });
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder).FullName, "voyage.json"), simulator.Chart.ConfigurationText());
        using FileStream log = File.Create(Path.Combine(folder, "voyage.nmea"));
        var lines = new ArrayBufferWriter<byte>();
        while (simulator.Ship.Seconds < 3600.0 * hours)
        {
            simulator.Step((arrival, source, sentence) => JournalFormat.WriteLine(lines, arrival, source, sentence));
            log.Write(lines.WrittenSpan);
            lines.ResetWrittenCount();
        }

        return 0;
    }
}

using System.Buffers;
using ShipNav.Benchmarks.Faults;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Sweep;

/// <summary>Sails one voyage of the sweep, printing each minute and each change. It can save the log, to be reprocessed.</summary>
internal static class VoyageCommand
{
    public static int Run(int seed, string? folder)
    {
        var score = new VoyageScore(new(seed));
        var log = new ArrayBufferWriter<byte>();
        object? before = null;
        Console.WriteLine(score.Voyage);
        Console.WriteLine("Second    Error  Receiver  Ellipse    Level  State    Alarms; rivals");
        Trip.Sail(score.Voyage.Scenario, RandomVoyage.Seconds, Show, Keep);
        Console.WriteLine(score.ToString() is "" ? "Nothing went wrong." : score);
        if (folder is null) return 0;
        Directory.CreateDirectory(folder);
        File.WriteAllBytes(Path.Combine(folder, "voyage.nmea"), log.WrittenSpan);
        File.WriteAllText(Path.Combine(folder, "voyage.json"), new Chart(score.Voyage.Scenario).ConfigurationText());
        return 0;

        void Keep(long arrival, string source, ReadOnlySpan<byte> line) => JournalFormat.WriteLine(log, arrival, source, line);

        void Show(TrueEpoch epoch)
        {
            score.Take(epoch);
            FixRecord record = epoch.Record;
            string alarms = string.Join(", ", record.Alarms.Select(alarm => $"{alarm.Mark ?? alarm.Source} {alarm.Code.Name}".Trim()));
            object state = (record.Integrity, alarms, record.Rivals.Count, epoch.ErrorMetres > record.ProtectionLevelMetres);
            if (state.Equals(before) && epoch.Second % 60 != 0) return;
            before = state;
            string rivals = string.Concat(record.Rivals.Select(rival =>
                $"; {rival.Id} {epoch.Truth.OffsetTo(rival.Position).Length:0} m off, log odds {rival.LogOdds:0.0}"));
            Console.WriteLine(
                $"{epoch.Second,6} {epoch.ErrorMetres,8:0.0} {epoch.ReceiverErrorMetres,9:0.0} "
                + $"{record.Estimate?.Covariance.Ellipse95.SemiMajorMetres,8:0.0} "
                + $"{record.ProtectionLevelMetres,8:0.0}  {record.Integrity,-7}  {alarms}{rivals}");
        }
    }
}

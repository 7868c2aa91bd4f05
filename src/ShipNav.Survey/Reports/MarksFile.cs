using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using static System.FormattableString;

namespace ShipNav.Survey.Reports;

/// <summary>Writes marks as the table that the service loads through the configuration key <c>MarkFiles</c>.</summary>
internal static class MarksFile
{
    public static void Write(string path, IEnumerable<Mark> marks) =>
        AtomicFile.WriteText(path, "name,latitude,longitude,height,sigma,turnaround\n" + string.Concat(marks.Select(Row)));

    // A sigma of zero means exact, so a small one is rounded up.
    private static string Row(Mark mark) =>
        Invariant($"{CsvText.Cell(mark.Name)},{mark.Place.LatitudeDegrees:F9},{mark.Place.LongitudeDegrees:F9},{mark.HeightMetres:F4},")
        + Invariant($"{Math.Ceiling(Math.Round(mark.SigmaMetres * 1e4, 6)) / 1e4:F4},{mark.TurnaroundSeconds:F6}\n");
}

using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Seafloor;

/// <summary>A calibration as figures and tables for people, which the terminal and the report both show.</summary>
internal static class CalibrationTables
{
    public static (string Label, string Value)[] KeyFigures(SolvedSurvey solved) =>
    [
        ("Transponders fixed", $"{solved.Transponders.Count} of {solved.Survey.Shots.DistinctBy(shot => shot.Transponder).Count()}"),
        ("Shots used", $"{solved.Used}"),
        ("Shots rejected", $"{solved.Rejected}"),
        ("RMS residual", $"{Fixed(1000 * solved.Result.RmsSeconds)} ms"),
        ("Mean speed of sound", $"{Fixed(solved.Result.MeanSoundSpeed, 2)} m/s"),
        .. solved.Result.Lag is (double lag, double sigma)
            ? [("Lag of the places", $"{Fixed(lag, 2)} ± {Fixed(sigma, 2)} s")]
            : ((string, string)[])[],
    ];

    public static IEnumerable<Section> Sections(SolvedSurvey solved)
    {
        yield return new(
            "Transponders",
            $"{solved.Frame} Each ± is one sigma.",
            ["Name", "North", "±", "East", "±", "Depth", "±", "Used", "Rejected", "RMS ms"],
            [.. solved.Transponders.Select(transponder => Row(solved.Shown(transponder), solved.Tally(transponder), solved.Lengths))]);
        if (solved.Survey.Origin is not null)
        {
            yield return new(
                "Positions",
                solved.Grid is null ? "Degrees, in the datum of the input." : "Degrees, on WGS 84.",
                ["Name", "Latitude", "Longitude"],
                [.. solved.Transponders.Select(t => Row(t.Name, solved.PlaceOf(t)!.Value))]);
        }

        if (solved.Transponders.Count > 1)
        {
            yield return new(
                "Baselines",
                "Metres between transponders, at their own depth." + (solved.Grid is null ? "" : " Azimuths are from true north."),
                ["From", "To", "Slant", "±", "Horizontal", "±", "Rise", "Azimuth °"],
                [.. solved.Result.Array.Baselines.Select(Row)]);
        }

        if (solved.Datum is { } datum) yield return Describe(datum);
    }

    public static void WriteText(SolvedSurvey solved, TextWriter output)
    {
        foreach ((string label, string value) in KeyFigures(solved)) output.WriteLine($"{label,-20} {value}");
        foreach (Section section in Sections(solved))
        {
            output.WriteLine();
            output.WriteLine($"{section.Title}. {section.Note}");
            string[][] rows = [section.Header, .. section.Rows.Select(row => Array.ConvertAll(row, Spelling.Printable))];
            int[] widths = [.. section.Header.Select((_, i) => rows.Max(row => row[i].Length))];
            foreach (string[] row in rows)
                output.WriteLine(string.Join("  ", row.Select((cell, i) => i == 0 ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]))));
        }
    }

    /// <summary>The table of transponders as CSV.</summary>
    public static string Csv(SolvedSurvey solved)
    {
        IEnumerable<string> lengths =
            "north sigma_north east sigma_east depth sigma_depth".Split(' ').Select(name => $"{name} ({solved.Lengths.Symbol})");
        return $"name,{string.Join(',', lengths)},used,rejected,rms (ms),latitude,longitude\n"
            + string.Concat(solved.Transponders.Select(t =>
        {
            string[] place = solved.PlaceOf(t) is { } onEarth ? Row(t.Name, onEarth)[1..] : ["", ""];
            return string.Join(',', [CsvText.Cell(t.Name), .. Row(solved.Shown(t), solved.Tally(t), solved.Lengths)[1..], .. place]) + "\n";
        }));
    }

    public static string Fixed(double value, int decimals = 3) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private static double Sigma(double variance) => Math.Sqrt(Math.Max(0, variance));

    private static string Degrees(double radians, int decimals) => Fixed(double.RadiansToDegrees(radians), decimals);

    /// <summary>North, east and depth, each followed by its sigma.</summary>
    private static IEnumerable<string> Lengths(Transponder t, Unit unit) =>
        new[] { t.Place.North, Sigma(t.Covariance.NorthNorth), t.Place.East, Sigma(t.Covariance.EastEast), -t.Place.Up,
            Sigma(t.CovarianceWithUp.Up) }
            .Select(metres => Fixed(metres / unit.Factor));

    private static string[] Row(Transponder t, (int Used, int Rejected, double RmsSeconds) tally, Unit unit) =>
        [t.Name, .. Lengths(t, unit), $"{tally.Used}", $"{tally.Rejected}", Fixed(1000 * tally.RmsSeconds)];

    private static string[] Row(string name, GeoPoint place) => [name, Fixed(place.LatitudeDegrees, 8), Fixed(place.LongitudeDegrees, 8)];

    private static string[] Row(Baseline b) =>
    [
        b.From, b.To, Fixed(b.Line.Length), Fixed(b.SlantSigmaMetres), Fixed(b.Line.Horizontal.Length), Fixed(b.HorizontalSigmaMetres),
        Fixed(b.Line.Up), Degrees(b.Line.Horizontal.AzimuthRadians, 3),
    ];

    private static Section Describe(DatumTransformation datum)
    {
        (double eastUp, double northUp, double azimuth) = datum.Angles;
        return new(
            "Transformation",
            $"The array was {(datum.IsMirrored ? "mirrored east for west, " : "")}scaled by {Fixed(datum.Scale, 6)}, tilted "
            + $"{Degrees(eastUp, 4)}° east side up and {Degrees(northUp, 4)}° north side up, turned {Degrees(Angles.Compass(azimuth), 4)}° "
            + $"clockwise, and shifted {Fixed(datum.Shift.North)} m north, {Fixed(datum.Shift.East)} m east and "
            + $"{Fixed(datum.Shift.Up)} m up. These metres are left at the control points.",
            ["Name", "North", "East", "Up"],
            [.. datum.Residuals.Select(r => new[] { r.Name, Fixed(r.Metres.North), Fixed(r.Metres.East), Fixed(r.Metres.Up) })]);
    }

    internal sealed record Section(string Title, string Note, string[] Header, string[][] Rows);
}

using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>A sound-speed cast that is not a CSV table: rows of numbers below a maker's header, or below nothing.</summary>
/// <remarks>The columns are known by their names where the header gives them, and otherwise by their values.</remarks>
internal static partial class InstrumentCast
{
    private const double MetresPerFoot = 0.3048;

    public static List<ProfileTable.Sample> Read(string name, string text)
    {
        string[] lines = [.. text.ReplaceLineEndings("\n").Split('\n').Select(line => Spelling.Plain(line).Trim())];
        List<Row> rows = Rows(name, lines);
        string[] headings = Headings(lines[..(rows[0].Line - 1)], rows[0].Values.Length);
        int Named(Column column) => Array.FindIndex(headings, heading => column.IsCalled(Unit().Replace(heading, "")));
        double Scale(int column) => column < headings.Length && Feet().IsMatch(headings[column]) ? MetresPerFoot : 1;

        int speed = Named(ProfileTable.Speed) is >= 0 and int named ? named : SpeedColumn(name, rows);
        int depth = Named(ProfileTable.Depth);
        bool isPressure = depth < 0 && Named(ProfileTable.Pressure) >= 0;
        if (depth < 0) depth = isPressure ? Named(ProfileTable.Pressure) : DepthColumn(name, rows, speed);
        if (isPressure && OtherPressureUnit().IsMatch(headings[depth]))
            throw CommandException.NoResult($"{name}: pressure must be in decibars, or there must be a column of depths.");
        if (double.IsNaN(rows[0].Values[depth] + rows[0].Values[speed]))
            throw CommandException.NoResult($"{name}, line {rows[0].Line}: the depth or the speed is not a number.");

        (double depthScale, double speedScale) = (Scale(depth), Scale(speed));
        return rows.ConvertAll(row => new ProfileTable.Sample(
            row.Line,
            isPressure ? ProfileTable.DepthOfPressure(row.Values[depth]) : depthScale * row.Values[depth],
            speedScale * row.Values[speed]));
    }

    /// <summary>The lines that have numbers where most lines do. A cell that is no number, such as a date, is NaN.</summary>
    private static List<Row> Rows(string name, string[] lines)
    {
        (int Line, string Text)[] filled =
            [.. lines.Select((text, i) => (i + 1, text)).Where(line => line.text is [not ('#' or '*' or '%' or '(' or '['), ..])];

        // A comma between digits is a decimal mark when something else parts the cells.
        bool commaIsDecimal = 2 * filled.Count(line => DecimalCommas().IsMatch(line.Text)) > filled.Length;
        char[] separators = commaIsDecimal ? [' ', '\t', ';', '|', '"'] : [' ', '\t', ';', '|', '"', ','];
        string[][] cells = [.. filled.Select(line => line.Text.Split(separators, StringSplitOptions.RemoveEmptyEntries))];
        var style = new NumberStyle([commaIsDecimal ? "0,5" : "0.5"], pointIsUsual: !commaIsDecimal);
        Row[] all =
            [.. filled.Zip(cells, (line, row) => new Row(line.Line, [.. row.Select(cell => style.Parse(cell, out _) ?? double.NaN)]))];

        List<Row> rows = all.Where(row => row.Values.Count(double.IsFinite) > 1).GroupBy(row => row.Shape)
            .MaxBy(group => (group.Count(), group.Last().Line))?.ToList()
            ?? throw CommandException.NoResult($"{name} has no rows of depth and speed.");
        Row? stray =
            all.Except(rows).FirstOrDefault(row => row.Line > rows[0].Line && row.Values.Length > 0 && IsBroken(row, lines[row.Line - 1]));
        return stray is null
            ? rows
            : throw CommandException.NoResult(
                $"{name}, line {stray.Line}: {Spelling.Quote(lines[stray.Line - 1])} is not like the other rows.");
    }

    // Words between casts, and a scan with no value, lose nothing.
    private static bool IsBroken(Row row, string line) =>
        double.IsFinite(row.Values[0]) && !line.Contains("nan", StringComparison.OrdinalIgnoreCase);

    private static string[] Headings(string[] header, int count)
    {
        // Sea-Bird names each column on a line of its own: "# name 0 = depSM: Depth [salt water, m]".
        string[] listed = [.. header.Select(line => SeaBirdName().Match(line)).Where(m => m.Success).Select(m => m.Groups[1].Value)];
        if (listed.Length == count) return listed;

        return header.Reverse().Select(line => Heading().Matches(line).Select(match => match.Value).ToArray())
            .FirstOrDefault(words => words.Length == count && words.Any(word => ProfileTable.Speed.IsCalled(Unit().Replace(word, ""))), []);
    }

    private static int SpeedColumn(string name, List<Row> rows)
    {
        // Deep in a cast the depths pass through the same numbers, but they do not stay there.
        int[] columns = [.. Columns(rows).Where(c => 2 * rows.Count(row => ProfileTable.IsWaterSpeed(row.Values[c])) >= rows.Count)];
        return columns.Length > 0
            ? columns.MinBy(c => Spread(rows, c))
            : throw CommandException.NoResult(
                $"{name}: no column holds speeds of sound in m/s. Add a header, such as 'depth,speed (ft/s)'.");
    }

    private static int DepthColumn(string name, List<Row> rows, int speed)
    {
        List<int> columns = [.. Columns(rows).Where(c => c != speed)];
        if (columns.Count > 1) columns.RemoveAll(c => 2 * Spread(rows, c) <= rows.Max(row => Math.Abs(row.Values[c])));

        // A .vel file numbers its rows: count, depth, speed.
        if (columns is [0, 1, ..] && speed == 2 && rows.Select((row, i) => row.Values[0] - i).Distinct().Count() == 1) return 1;

        double widest = columns.Select(c => Spread(rows, c)).DefaultIfEmpty().Max();
        return columns.FindAll(c => 3 * Spread(rows, c) >= widest) is [int only]
            ? only
            : throw CommandException.NoResult(
                $"{name}: it is not clear which column is the depth. Add a header that names 'depth' and 'speed'.");
    }

    private static IEnumerable<int> Columns(List<Row> rows) =>
        Enumerable.Range(0, rows[0].Values.Length).Where(c => double.IsFinite(rows[0].Values[c]));

    private static double Spread(List<Row> rows, int column) => rows.Max(row => row.Values[column]) - rows.Min(row => row.Values[column]);

    [GeneratedRegex(@"^(?!.*, )(?=.*[0-9],[0-9]).*[0-9""][ \t;|]+[-+""0-9]")]
    private static partial Regex DecimalCommas();

    [GeneratedRegex("^# *name +[0-9]+ *= *[^:]*:(.*)$")]
    private static partial Regex SeaBirdName();

    [GeneratedRegex(@"(?:sound )?[\w/]+(?: ?[(\[][^)\]]*[)\]])?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[(\[,].*|_(?:m|ft|m/s|ft/s)$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"(?:\b|_)(?:ft|feet)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Feet();

    [GeneratedRegex(@"\b(?:psia?|[kmh]?pa|m?bar)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherPressureUnit();

    private sealed record Row(int Line, double[] Values)
    {
        public string Shape => string.Concat(Values.Select(value => double.IsNaN(value) ? 't' : 'n'));
    }
}

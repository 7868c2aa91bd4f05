using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>The row that names a table's columns, and the separator under which it does.</summary>
internal sealed partial record TableHeader(char Separator, CsvRecord Record, IReadOnlyList<TableHeader.Heading> Headings)
{
    private const int SearchedCharacters = 1 << 16;
    private const int SearchedRows = 100;

    /// <summary>The first of some sets of columns whose required ones are all there, or else the one that the table is most like.</summary>
    public static Column[] ChooseLayout(string name, string text, IReadOnlyList<Column[]> layouts)
    {
        if (layouts is [Column[] only]) return only;
        (Column[] Layout, Column[] Found)[] all =
            [.. layouts.Select(layout => (layout, Best(name, text, layout).Headings.Select(heading => heading.Column).ToArray()))];
        return all.FirstOrDefault(each => each.Layout.All(column => !column.IsRequired || each.Found.Contains(column))).Layout
            ?? all.MaxBy(each => each.Found.Length).Layout;
    }

    /// <summary>Of the first rows, under each separator, the one that names the most columns. Titles above it are passed over.</summary>
    public static TableHeader Find(string name, string text, IReadOnlyList<Column> columns)
    {
        TableHeader best = Best(name, text, columns);
        string[] missing = [.. columns.Where(c => c.IsRequired && best.Headings.All(h => h.Column != c)).Select(c => c.Name)];
        if (best.Headings.Count == 0)
            throw CommandException.NoResult($"{name} has no header row. It should name: {string.Join(", ", columns.Select(c => c.Name))}.");
        if (missing.Length > 0)
            throw CommandException.NoResult(
                $"{name}, line {best.Record.Line}: the header has no column '{string.Join("' or '", missing)}'.");
        if (best.Headings.GroupBy(heading => heading.Column).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            string both = string.Join(" and ", twice.Select(heading => Spelling.Quote(best.Record.Cells[heading.Index])));
            throw CommandException.NoResult($"{name}, line {best.Record.Line}: {both} each name the column '{twice.Key.Name}'. Keep one.");
        }

        return best;
    }

    /// <summary>Takes in a row of units below the header; null if the row is anything else.</summary>
    public TableHeader? WithUnits(CsvRecord row)
    {
        string[] units = [.. row.Cells.Select(cell => Spelling.Plain(cell).Trim('(', ')', '[', ']', ' ', '-'))];
        bool isLoneName = row.Cells[0].All(char.IsLetter) && row.Cells.Skip(1).All(cell => cell.Length == 0); // A point may be called M.
        if (isLoneName || !units.All(unit => unit.Length == 0 || Quantity.IsUnit(unit))) return null;

        return this with
        {
            Headings =
            [
                .. Headings.Select(
                    h => units.ElementAtOrDefault(h.Index) is { Length: > 0 } unit ? h with { Unit = unit, BareUnit = unit } : h),
            ],
        };
    }

    private static TableHeader Best(string name, string text, IReadOnlyList<Column> columns)
    {
        string start = text[..Math.Min(text.Length, SearchedCharacters)];
        string separators = DeclaredSeparator().Match(start) is { Success: true } declared ? declared.Groups[1].Value : ",;\t|";
        return separators
            .SelectMany(separator => CsvRecord.Split(start, separator).Take(SearchedRows).Select(row => Match(separator, row, columns)))
            .MaxBy(header => (header.Headings.DistinctBy(heading => heading.Column).Count(), !header.Record.IsComment))
            ?? throw CommandException.NoResult($"{name} is empty.");
    }

    private static TableHeader Match(char separator, CsvRecord row, IReadOnlyList<Column> columns)
    {
        Heading[] all = [.. row.Cells.Select((cell, index) => Match(Spelling.Plain(cell), index, columns)).OfType<Heading>()];
        HashSet<Column> named = [.. all.Where(heading => !heading.IsFallback).Select(heading => heading.Column)];

        // Beside a latitude, a column N or E gives a hemisphere.
        if (named.Any(column => column.Name == "latitude")) named.UnionWith(columns.Where(column => column.Name is "north" or "east"));
        return new(separator, row, Array.FindAll(all, heading => !heading.IsFallback || !named.Contains(heading.Column)));
    }

    private static Heading? Match(string cell, int index, IReadOnlyList<Column> columns)
    {
        if (cell.Length is 0 or > 100 || !cell.Any(char.IsLetter)) return null;

        Column? whole = columns.FirstOrDefault(column => column.IsCalled(cell));
        foreach ((string name, string unit) in Splits(cell))
        {
            if (columns.FirstOrDefault(column => column.IsCalled(name)) is { } stem && (whole is null || whole == stem))
                return new(stem, index, unit.Trim(), stem.IsFallback(name));
        }

        return whole is null ? null : new(whole, index, "", whole.IsFallback(cell));
    }

    /// <summary>The ways to read a heading as a name and a unit: "depth (ft)", "depth_m", "east US ft", "HeightMetres".</summary>
    private static IEnumerable<(string Name, string Unit)> Splits(string cell) => Bracketed().Match(cell) is { Success: true } bracketed
        ? [(bracketed.Groups["name"].Value, bracketed.Groups["unit"].Value)]
        : WordBreak().Matches(cell).Select(gap => (Name: cell[..gap.Index], Unit: cell[(gap.Index + gap.Length)..]))
            .Where(split => Quantity.IsUnit(split.Unit));

    [GeneratedRegex("""^"?sep=([,;\t|])""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeclaredSeparator();

    [GeneratedRegex(@"^(?<name>.+?)[(\[](?<unit>.*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex("[ _,]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    /// <summary>Where a column stands, and what its heading says in brackets or as a unit.</summary>
    internal sealed record Heading(Column Column, int Index, string Unit, bool IsFallback)
    {
        /// <summary>The unit without any remark beside it; empty if there is none.</summary>
        public string BareUnit { get; init; } = Quantity.WithoutRemarks(Unit);
    }
}

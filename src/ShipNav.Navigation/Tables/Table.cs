namespace ShipNav.Navigation.Tables;

/// <summary>
/// A CSV table as a person typed it or a spreadsheet saved it. Every failure is a <see cref="CommandException"/> with exit 1.
/// </summary>
internal sealed class Table
{
    private readonly Dictionary<Column, TableHeader.Heading> headings;
    private readonly Dictionary<Column, Hemispheres> hemispheres = [];

    private Table(string name, TextFile file, Column[] columns)
    {
        Name = name;
        TableHeader header = TableHeader.Find(name, file.Text, columns);
        string[] titles = header.Record.Cells;
        List<CsvRecord> records =
        [
            .. CsvRecord.Split(file.Text, header.Separator)
                .Where(record => record.Line > header.Record.Line && !record.IsComment && !record.Cells.SequenceEqual(titles)),
        ];
        if (records.Count > 0 && header.WithUnits(records[0]) is { } withUnits)
        {
            header = withUnits;
            records.RemoveAt(0);
        }

        headings = header.Headings.ToDictionary(heading => heading.Column);
        Rows = [.. records.Select(record => new TableRow(this, record))];
        RefuseSpilledCells(records, header);
        Numbers = new(
            records.SelectMany(record => header.Headings.Where(h => h.Index < record.Cells.Length).Select(h => record.Cells[h.Index])),
            pointIsUsual: header.Separator != ';');
        foreach (TableHeader.Heading angle in header.Headings.Where(h => h.Column.Name is "latitude" or "longitude"))
            hemispheres[angle.Column] = new(name, header, records, angle, isLatitude: angle.Column.Name == "latitude");
        int?[] known = [.. header.Headings.Select(h => (int?)h.Index), .. hemispheres.Values.Select(each => each.Column)];
        UnknownHeadings = [.. titles.Where((title, index) => title.Length > 0 && !known.Contains(index))];
        IEnumerable<string> notUnits = header.Headings.Where(IsOddUnit).Select(h =>
            $"{name}, line {header.Record.Line}: {Spelling.Quote(h.Unit)} after '{h.Column.Name}' is not a known unit, and was ignored.");
        Warnings = file.Warning is null ? [.. notUnits] : [file.Warning, .. notUnits];

        bool IsOddUnit(TableHeader.Heading h) => h.Unit.Length > 0 && !Quantity.IsUnit(h.Unit) && HemispheresOf(h.Column)?.IsInHeading != true;
    }

    public string Name { get; }

    /// <summary>The rows below the header, without empty rows and comments. There may be none.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>What was assumed in reading the file; the caller shows these.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The headings that match no column asked for.</summary>
    public IReadOnlyList<string> UnknownHeadings { get; }

    internal NumberStyle Numbers { get; }

    public static Table Read(string path, params Column[] columns) => Parse(path, TextFile.ReadBytes(path), columns);

    public static Table Parse(string name, ReadOnlySpan<byte> bytes, params Column[] columns)
    {
        try
        {
            return new(name, TextFile.Decode(name, bytes), columns);
        }
        catch (NotSupportedException)
        {
            throw CommandException.NoResult($"{name} has a line of more than 16 million characters, so it is not a table.");
        }
    }

    public bool Has(Column column) => headings.ContainsKey(column);

    internal TableHeader.Heading? HeadingOf(Column column) => headings.GetValueOrDefault(column);

    internal Hemispheres? HemispheresOf(Column column) => hemispheres.GetValueOrDefault(column);

    /// <summary>A cell past the last heading usually means that an unquoted comma has pushed the others out of their columns.</summary>
    private void RefuseSpilledCells(List<CsvRecord> records, TableHeader header)
    {
        int width = 1 + Array.FindLastIndex(header.Record.Cells, title => title.Length > 0);
        int spilled =
            records.FindIndex(r => r.Cells.Length > width && r.Cells.Skip(width).FirstOrDefault(c => c.Length > 0) is [not '#', ..]);
        if (spilled < 0) return;

        throw Rows[spilled].Error(
            $"the row has more cells than the header's {width}. Put a cell that holds {Spelling.Quote($"{header.Separator}")} in quotes.");
    }
}

namespace ShipNav.Navigation.Tables;

/// <summary>
/// A CSV table as a person typed it or a spreadsheet saved it. Every failure is a <see cref="CommandException"/> with exit 1.
/// </summary>
internal sealed class Table
{
    private readonly Dictionary<Column, TableHeader.Heading> headings;
    private readonly Dictionary<Column, Hemispheres> hemispheres = [];

    private Table(string name, TextFile file, IReadOnlyList<Column[]> layouts)
    {
        Name = name;
        TableHeader header = TableHeader.Find(name, file.Text, TableHeader.ChooseLayout(name, file.Text, layouts));
        HeaderLine = header.Record.Line;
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
        Warnings = file.Warning is null ? [] : [file.Warning];
    }

    public string Name { get; }

    public int HeaderLine { get; }

    /// <summary>The rows below the header, without empty rows and comments. There may be none.</summary>
    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>What was assumed in reading the file; the caller shows these.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The headings that match no column asked for.</summary>
    public IReadOnlyList<string> UnknownHeadings { get; }

    /// <summary>Set for a table in a journal. Version 1.0 passed over a unit that it did not know, and its voyages must replay.</summary>
    public bool IgnoresUnknownUnits { get; set; }

    internal NumberStyle Numbers { get; }

    public static Table Read(string path, params Column[] columns) => Parse(path, TextFile.ReadBytes(path), columns);

    public static Table Parse(string name, ReadOnlySpan<byte> bytes, params Column[] columns) => ParseEither(name, bytes, [columns]);

    /// <summary>Reads a table that has one of several layouts: the first whose required columns it has.</summary>
    public static Table ParseEither(string name, ReadOnlySpan<byte> bytes, IReadOnlyList<Column[]> layouts)
    {
        try
        {
            return new(name, TextFile.Decode(name, bytes), layouts);
        }
        catch (NotSupportedException)
        {
            throw CommandException.NoResult($"{name} has a line of more than 16 million characters, so it is not a table.");
        }
    }

    public bool Has(Column column) => headings.ContainsKey(column);

    /// <summary>The warnings, and one more if some columns are not used.</summary>
    public IEnumerable<string> WarningsWithUnused() => UnknownHeadings.Count == 0
        ? Warnings
        : Warnings.Append($"{Name}: these columns are not used: {string.Join(", ", UnknownHeadings.Take(20).Select(Spelling.Quote))}.");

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

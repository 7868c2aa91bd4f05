using System.Text;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>An ESRI ASCII grid. It is read through once, to check it and to note where each tile's part of each row starts.</summary>
internal sealed class AsciiRaster : Raster
{
    private const int TileColumns = 256, TileRows = 16, SampleSize = 20_000;

    private static readonly string[] Keys =
        ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    private readonly double? noData;
    private readonly long[] offsets;
    private readonly List<float> sample = [];

    public AsciiRaster(string path)
        : base(path)
    {
        using var words = new WordReader(path, 1 << 16);
        Dictionary<string, double> header = ReadHeader(words, out long firstLine);
        double Value(string key, string? other = null) =>
            header.TryGetValue(key, out double value) || header.TryGetValue(other ?? key, out value)
            ? value
            : throw Error($"its header has no {key}.");

        Size = ((int)Math.Clamp(Value("ncols"), 0, int.MaxValue), (int)Math.Clamp(Value("nrows"), 0, int.MaxValue));
        RefuseOddSize();
        if ((long)Size.Columns * Size.Rows > new FileInfo(path).Length) throw Error("it is cut short: it cannot hold all its cells.");
        (double stepX, double stepY) = (Value("cellsize", "dx"), Value("cellsize", "dy"));
        if (!(stepX > 0 && stepY > 0)) throw Error("its cellsize must be above zero.");
        double west = Value("xllcorner", "xllcenter") + (header.ContainsKey("xllcorner") ? stepX / 2 : 0);
        double south = Value("yllcorner", "yllcenter") + (header.ContainsKey("yllcorner") ? stepY / 2 : 0);
        Layout = new(west, south + ((Size.Rows - 1) * stepY), stepX, -stepY);
        TileSize = (TileColumns, TileRows);
        noData = header.TryGetValue("nodata_value", out double stated) ? stated : null;
        offsets = new long[(long)Size.Rows * TilesAcross];
        Index(words, firstLine);
    }

    private int TilesAcross => (Size.Columns + TileColumns - 1) / TileColumns;

    /// <summary>Whether a file's first bytes are those of such a grid.</summary>
    public static bool Starts(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').TrimStart();
        return Keys[..7].Any(key => text.StartsWith(key, StringComparison.OrdinalIgnoreCase));
    }

    public override float[] ReadTile(int across, int down)
    {
        float[] values = new float[TileColumns * TileRows];
        using var words = new WordReader(Path, 4096);
        for (int row = down * TileRows, at = 0; row < Size.Rows && at < values.Length; row++, at += TileColumns)
        {
            words.Position = offsets[((long)row * TilesAcross) + across];
            for (int i = 0; i < Math.Min(TileColumns, Size.Columns - (across * TileColumns)); i++)
                values[at + i] = WordReader.TryNumber(words.Next(), out double value) ? Cell(value) : float.NaN;
        }

        return values;
    }

    public override IEnumerable<float> Sample() => sample;

    private float Cell(double value) => value == noData ? float.NaN : Believed(value);

    /// <summary>Leaves the reader before the first cell, and gives the number of lines that it will then count twice.</summary>
    private Dictionary<string, double> ReadHeader(WordReader words, out long linesCountedTwice)
    {
        Dictionary<string, double> header = [];
        while (true)
        {
            (long position, long line) = (words.Position, words.Line);
            Span<byte> word = words.Next();
            string key = Encoding.UTF8.GetString(word).TrimStart('\uFEFF').ToLowerInvariant();
            if (word.IsEmpty || WordReader.TryNumber(word, out _))
            {
                (words.Position, linesCountedTwice) = (position, words.Line - line);
                return header;
            }

            if (key.Length == 0) continue;
            if (!Keys.Contains(key))
                throw At(words.Line, $"{Spelling.Quote(key)} is neither a number nor one of {string.Join(", ", Keys)}.");
            if (!WordReader.TryNumber(words.Next(), out double value) || (key != "nodata_value" && !double.IsFinite(value)))
                throw At(words.Line, $"{key} needs a number.");
            header[key] = value;
        }
    }

    private void Index(WordReader words, long linesCountedTwice)
    {
        long stride = 1 + ((long)Size.Columns * Size.Rows / SampleSize), untilSample = 0;
        for (int row = 0; row < Size.Rows; row++)
        {
            for (int column = 0; column < Size.Columns; column++)
            {
                if (column % TileColumns == 0) offsets[((long)row * TilesAcross) + (column / TileColumns)] = words.Position;
                Span<byte> word = words.Next();
                if (word.IsEmpty) throw Error($"it is cut short in row {row + 1} of {Size.Rows}.");
                if (!WordReader.TryNumber(word, out double value))
                    throw At(words.Line - linesCountedTwice, $"{Spelling.Quote(Encoding.UTF8.GetString(word))} is not a number.");
                if (--untilSample > 0 || float.IsNaN(Cell(value))) continue;
                sample.Add(Cell(value));
                untilSample = stride;
            }
        }

        if (!words.Next().IsEmpty)
            throw At(words.Line - linesCountedTwice, $"there are more cells than ncols {Size.Columns} by nrows {Size.Rows}.");
    }

    private CommandException At(long line, string cause) => CommandException.NoResult($"{Path}, line {line}: {cause}");
}

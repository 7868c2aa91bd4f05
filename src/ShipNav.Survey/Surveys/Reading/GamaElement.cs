using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>An element of a GNU Gama file. Whatever cannot be read fails with its file and line.</summary>
internal readonly record struct GamaElement(string File, XElement Element)
{
    private const int LargestBytes = 64 << 20;
    private const int Deepest = 16;

    public string Tag => Element.Name.LocalName;

    public Origin Origin => new(File, ((IXmlLineInfo)Element).LineNumber);

    public IEnumerable<GamaElement> Children => Element.Elements().Select(With);

    public string? this[string attribute] => Element.Attribute(attribute)?.Value.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Reads the root. No DTD is fetched, and no entity is expanded.</summary>
    public static GamaElement Load(string path, List<string> warnings)
    {
        TextFile file = TextFile.Read(path, LargestBytes);
        if (file.Warning is not null) warnings.Add(file.Warning);
        string text = file.Text.TrimStart();
        if (!text.StartsWith('<'))
            throw CommandException.Usage($"adjust takes two tables, or a GNU Gama file, or --voyage. {path} is not XML.");
        int skipped = file.Text.AsSpan(0, file.Text.Length - text.Length).Count('\n');
        XmlReader Open() =>
            XmlReader.Create(new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = skipped });
        try
        {
            using XmlReader scan = Open(), reader = Open();
            while (scan.Read())
            {
                if (scan.Depth > Deepest) throw CommandException.NoResult($"{path} is nested too deeply to be GNU Gama's XML.");
            }

            return new(path, XElement.Load(reader, LoadOptions.SetLineInfo));
        }
        catch (XmlException broken)
        {
            throw CommandException.NoResult($"{path} is not valid XML: {Spelling.Printable(broken.Message)}");
        }
    }

    public string Required(string attribute) => this[attribute] ?? throw Origin.Error($"<{Tag}> has no '{attribute}'.");

    public double Number(string attribute) => Numbers(Required(attribute)) is [double only] ? only : throw NoNumber(Required(attribute));

    public double[] Numbers(string text)
    {
        GamaElement self = this;
        return Array.ConvertAll(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e15
                ? value
                : throw self.NoNumber(word));
    }

    /// <summary>The upper band of its covariance matrix, as each row from the diagonal on; null if it has none.</summary>
    public double[][]? Band(int size)
    {
        if (Children.FirstOrDefault(child => child.Tag == "cov-mat") is not { Element: not null } matrix) return null;
        (double width, double[] all) = (matrix.Number("band") + 1, matrix.Numbers(matrix.Element.Value));
        int[] lengths = [.. Enumerable.Range(0, size).Select(row => (int)Math.Clamp(width, 1, size - row))];
        if (matrix.Number("dim") != size || lengths.Sum(length => (long)length) != all.Length)
            throw matrix.Origin.Error($"<cov-mat> does not fit the {size} values that it belongs to.");
        int at = 0;
        return Array.ConvertAll(lengths, length => all[at..(at += length)]);
    }

    private GamaElement With(XElement child) => new(File, child);

    private CommandException NoNumber(string text) => Origin.Error($"{Spelling.Quote(text)} in <{Tag}> is not a number.");
}

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>The tags by which GeoTIFF places an image on the earth, and GDAL's for what its values mean.</summary>
internal sealed partial class GeoTiffTags
{
    private const int PixelScale = 33550, TiePoint = 33922, Transformation = 34264, KeyDirectory = 34735, AsciiParameters = 34737;
    private const int GdalMetadata = 42112, GdalNoData = 42113;
    private const int ModelKey = 1024, RasterKey = 1025, GeographicKey = 2048, ProjectedKey = 3072, VerticalUnitKey = 4099;
    private const int GeographicModel = 2, PixelIsPoint = 2, UserDefined = 32767, Foot = 9002, SurveyFoot = 9003;

    private readonly Tiff tiff;
    private readonly Dictionary<int, int> keys = [];

    public GeoTiffTags(Tiff tiff)
    {
        this.tiff = tiff;

        // After a header, each key is four numbers: its name, where its value is (0 for here), a count, and the value.
        ReadOnlySpan<ushort> directory = MemoryMarshal.Cast<byte, ushort>(Bytes(KeyDirectory));
        for (int i = 4; i + 3 < directory.Length; i += 4)
        {
            if (directory[i + 1] == 0) keys[directory[i]] = directory[i + 3];
        }
    }

    /// <summary>Null if the image is not placed, or is turned.</summary>
    public CellLayout? Layout
    {
        get
        {
            double half = keys.GetValueOrDefault(RasterKey) == PixelIsPoint ? 0 : 0.5;
            if (Numbers(Transformation) is [var stepX, 0, _, var x, 0, var stepY, _, var y, ..])
                return new(x + (half * stepX), y + (half * stepY), stepX, stepY);
            return Numbers(PixelScale) is [var width, var height, ..]
                && Numbers(TiePoint) is [var column, var row, _, var east, var north, _]
                ? new(east + ((half - column) * width), north - ((half - row) * height), width, -height)
                : null;
        }
    }

    /// <summary>An EPSG code, or the well-known text that ESRI's programs put in a citation; null if there is neither.</summary>
    public string? System =>
        keys.GetValueOrDefault(keys.GetValueOrDefault(ModelKey) == GeographicModel ? GeographicKey : ProjectedKey)
            is int code and > 0 and < UserDefined
            ? $"EPSG:{code}"
            : Citation().Match(Text(AsciiParameters)) is { Success: true } match ? match.Groups[1].Value : null;

    public double? NoData => Number(Text(GdalNoData));

    /// <summary>A stored value, times the scale and plus the offset, is metres.</summary>
    public (double Scale, double Offset) ToMetres
    {
        get
        {
            bool isFeet = keys.GetValueOrDefault(VerticalUnitKey) is Foot or SurveyFoot
                || Item("unittype")?.ToLowerInvariant() is "ft" or "foot" or "feet" or "us survey foot";
            double unit = isFeet ? 0.3048 : 1;
            return (unit * (Number(Item("scale")) ?? 1), unit * (Number(Item("offset")) ?? 0));
        }
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex(@"ESRI PE String = ([^|]+)")]
    private static partial Regex Citation();

    [GeneratedRegex("""sample="0" role="(\w+)">([^<]*)<""")]
    private static partial Regex FirstBandItem();

    private string? Item(string role) =>
        FirstBandItem().Matches(Text(GdalMetadata)).FirstOrDefault(match => match.Groups[1].Value == role)?.Groups[2].Value;

    private byte[] Bytes(int tag) => tiff.GetField((TiffTag)tag) is [.., FieldValue value] ? value.GetBytes() ?? [] : [];

    private double[] Numbers(int tag) => MemoryMarshal.Cast<byte, double>(Bytes(tag)).ToArray();

    private string Text(int tag) => Encoding.Latin1.GetString(Bytes(tag)).TrimEnd('\0');
}

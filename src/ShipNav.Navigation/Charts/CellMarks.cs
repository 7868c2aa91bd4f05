using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Charts.S57;
using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Charts;

/// <summary>The marks and the coast of an S-57 cell. The codes are those of the standard's appendix A.</summary>
internal static class CellMarks
{
    private const int Coastline = 30, MooringFacility = 84, ShorelineConstruction = 122;
    private const int MooringCategory = 40, Height = 95, Name = 116, WaterLevel = 187, NationalName = 301, Accuracy = 401, Quality = 402;

    /// <summary>What is traced from a chart, rather than listed by its coordinates, is good to about 0.2 mm at the chart's scale.</summary>
    private const double TracingMetres = 0.0002;

    /// <summary>The standard calls a place approximate if it is within about 30 m, or if the thing moves about.</summary>
    private const double ApproximateSigmaMetres = 30;

    /// <summary>The least sigma of a place that the chart calls unsurveyed, doubtful, unreliable, estimated or only reported.</summary>
    private const double DoubtfulSigmaMetres = 100;

    public static ChartSheet Read(S57Cell cell)
    {
        var sheet = new ChartSheet(cell.Scale);
        foreach (S57Record feature in cell.Features)
        {
            if (feature.ObjectClass is Coastline or ShorelineConstruction)
                sheet.Coast.AddRange(cell.VectorsOf(feature).Select(cell.PointsOf).Where(line => line.Length > 1));
            else if (KindOf(feature.ObjectClass, feature[MooringCategory]) is MarkKind kind && Point(cell, feature, kind) is { } point)
                sheet.Points.Add(point);
        }

        return sheet;
    }

    /// <summary>The kind of mark that an object class is, those of inland charts included; null if it is no mark.</summary>
    public static MarkKind? KindOf(int objectClass, string? mooringCategory) => objectClass switch
    {
        (>= 5 and <= 9) or 17028 or 17060 => MarkKind.Beacon,
        (>= 14 and <= 19) or 76 or 77 or 17029 or 17061 => MarkKind.Buoy, // With light floats and light vessels.
        74 => MarkKind.Landmark,
        75 => MarkKind.Light,
        87 => MarkKind.Platform,
        90 => MarkKind.Pile,
        MooringFacility when mooringCategory is "1" or "2" or "5" => MarkKind.Pile, // Dolphins and posts.
        MooringFacility when mooringCategory is "7" => MarkKind.Buoy,
        _ => null,
    };

    private static ChartPoint? Point(S57Cell cell, S57Record feature, MarkKind kind)
    {
        const string AlwaysUnderWater = "3";
        S57Record[] vectors = [.. cell.VectorsOf(feature)];
        GeoPoint[] outline = [.. vectors.SelectMany(cell.PointsOf)];
        if (outline.Length == 0 || feature[WaterLevel] == AlwaysUnderWater) return null;

        bool isTraced = kind is MarkKind.Landmark or MarkKind.Platform or MarkKind.Pile;
        double sigma = Math.Max(kind.UsualSigmaMetres(), Number(vectors[0][Accuracy]) ?? (isTraced ? TracingMetres * cell.Scale : 0));
        sigma = Math.Max(
            sigma, Number(vectors[0][Quality]) switch { 4 => ApproximateSigmaMetres, >= 2 and <= 9 => DoubtfulSigmaMetres, _ => 0 });
        return new ChartPoint(feature[Name] ?? feature[NationalName], kind, default, sigma, Number(feature[Height]) ?? 0).Within(outline);
    }

    private static double? Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value is >= 0 and <= 10_000 ? value : null;
}

using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Charts;

/// <summary>A mark as a chart gives it: perhaps with no name, or with one that others share.</summary>
internal sealed record ChartPoint(string? Name, MarkKind Kind, GeoPoint Place, double SigmaMetres, double HeightMetres = 0)
{
    /// <summary>The same mark at the middle of its outline. The echo may come from any part of that, so its sigma grows.</summary>
    public ChartPoint Within(IReadOnlyCollection<GeoPoint> outline)
    {
        GeoPoint first = outline.First();
        if (outline.Count == 1) return this with { Place = first };

        NorthEast[] corners = [.. outline.Distinct().Select(first.OffsetTo)];
        NorthEast middle = 1.0 / corners.Length * corners.Aggregate((sum, corner) => sum + corner);
        double radius = corners.Max(corner => (corner - middle).Length);
        return this with { Place = first.Move(middle), SigmaMetres = double.Hypot(SigmaMetres, radius / 2) };
    }
}

/// <summary>What one cell or one file holds.</summary>
/// <param name="Scale">80,000 for 1:80,000. Where sheets overlap, the lowest number is believed.</param>
internal sealed record ChartSheet(int Scale = int.MaxValue)
{
    public List<ChartPoint> Points { get; } = [];

    public List<GeoPoint[]> Coast { get; } = [];
}

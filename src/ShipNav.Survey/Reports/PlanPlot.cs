using ShipNav.Filter.Geodesy;
using static System.FormattableString;

namespace ShipNav.Survey.Reports;

/// <summary>A plan in metres north and east, at one scale, with north up. Things given the same legend share a colour.</summary>
internal sealed class PlanPlot : Plot
{
    private const double Margin = 60;
    private const int MostVertices = 20_000;
    private const int MostLabels = 150;
    private const double LargestEllipsePixels = 45;

    private readonly List<(string Colour, double Width, NorthEast[] Places)> paths = [];
    private readonly List<(string Colour, NorthEast Place, string Label)> points = [];
    private readonly List<(string Colour, NorthEast Centre, ErrorEllipse Shape)> ellipses = [];

    /// <summary>How many times their true size ellipses are drawn. Null picks a round factor that shows them; the plan states it.</summary>
    public double? Magnification { get; init; }

    protected override double Height => 620;

    /// <summary>An unbroken track. Call again with the same legend after a gap.</summary>
    public PlanPlot Track(string legend, IEnumerable<NorthEast> places)
    {
        paths.Add((Colour(legend, isLine: true), 1.4, [.. places.Where(IsFinite)]));
        return this;
    }

    public PlanPlot Line(string legend, NorthEast from, NorthEast to)
    {
        if (IsFinite(from + to)) paths.Add((Colour(legend, isLine: true), 0.8, [from, to]));
        return this;
    }

    /// <summary>A point. Labels are left out when there are too many to read.</summary>
    public PlanPlot Point(string legend, NorthEast place, string label = "")
    {
        if (IsFinite(place)) points.Add((Colour(legend, isLine: false), place, label));
        return this;
    }

    public PlanPlot Ellipse(string legend, NorthEast centre, ErrorEllipse ellipse)
    {
        if (IsFinite(centre) && double.IsFinite(ellipse.SemiMajorMetres)) ellipses.Add((Colour(legend, isLine: true), centre, ellipse));
        return this;
    }

    protected override void DrawContent(Markup svg)
    {
        NorthEast[] all = [.. paths.SelectMany(p => p.Places), .. points.Select(p => p.Place), .. ellipses.Select(e => e.Centre)];
        svg.Add($"<rect x='0.5' y='0.5' width='{Width - 1}' height='{Height - 1}' fill='#f8fbfd' stroke='#9fb0bf'/>");
        if (all.Length == 0) return;

        var least = new NorthEast(all.Min(p => p.North), all.Min(p => p.East));
        NorthEast size = new NorthEast(all.Max(p => p.North), all.Max(p => p.East)) - least;
        double scale = Math.Min((Width - (2 * Margin)) / Math.Max(size.East, 1), (Height - (2 * Margin)) / Math.Max(size.North, 1));
        var view = new View(least + (0.5 * size), scale, Height);
        DrawPaths(svg, view);
        DrawEllipses(svg, view);
        DrawPoints(svg, view);

        double bar = RoundDown(160 / scale);
        svg.Add($"<path d='M20 {Height - 24}v6h{bar * scale}v-6M{Width - 28} 62v-30m-5 10l5 -10l5 10' stroke='#1c2733'/>");
        svg.Add($"<text x='26' y='{Height - 25}'>{(bar < 1000 ? Invariant($"{bar:0.###} m") : Invariant($"{bar / 1000:0} km"))}</text>");
        svg.Add($"<text x='{Width - 28}' y='25' text-anchor='middle'>N</text>");
    }

    private static bool IsFinite(NorthEast place) => double.IsFinite(place.North + place.East);

    private void DrawPaths(Markup svg, View view)
    {
        // A vertex too near the last one drawn is left out; "too near" grows with the length of line, which bounds the file's size.
        double pixels = view.Scale * paths.Sum(p => p.Places.Zip(p.Places.Skip(1), (a, b) => (a - b).Length).Sum());
        double nearMetres = Math.Max(0.7, pixels / MostVertices) / view.Scale;
        foreach (var group in paths.Where(p => p.Places.Length > 0).GroupBy(p => (p.Colour, p.Width), p => p.Places))
        {
            var path = new Markup();
            foreach (NorthEast[] places in group)
            {
                NorthEast last = places[0];
                path.Add($"M{view.X(last)} {view.Y(last)}");
                for (int i = 0; i < places.Length; i++)
                {
                    if (i < places.Length - 1 && (places[i] - last).Length < nearMetres) continue;
                    last = places[i];
                    path.Add($"L{view.X(last)} {view.Y(last)}");
                }
            }

            Stroke(svg, path, group.Key.Colour, group.Key.Width);
        }
    }

    private void DrawEllipses(Markup svg, View view)
    {
        double largest = ellipses.Select(e => e.Shape.SemiMajorMetres).DefaultIfEmpty().Max();
        if (largest <= 0) return;

        double room = Math.Min(LargestEllipsePixels, 0.4 * Height / Math.Sqrt(ellipses.Count));
        double times = Magnification ?? RoundDown(room / (largest * view.Scale));
        foreach ((string colour, NorthEast centre, ErrorEllipse shape) in ellipses)
        {
            double degrees = double.RadiansToDegrees(shape.OrientationRadians);
            svg.Add($"""
                <ellipse rx='{shape.SemiMinorMetres * times * view.Scale}' ry='{shape.SemiMajorMetres * times * view.Scale}'
                stroke='{colour}' transform='translate({view.X(centre)} {view.Y(centre)}) rotate({degrees})'/>
                """);
        }

        string note = times == 1 ? "Ellipses at true size" : Invariant($"Ellipses at {times:#,0.######} × true size");
        svg.Add($"<text x='{Width - 16}' y='{Height - 18}' text-anchor='end'>{note}</text>");
    }

    private void DrawPoints(Markup svg, View view)
    {
        foreach (var group in points.GroupBy(p => p.Colour, p => p.Place))
        {
            var path = new Markup();
            foreach (NorthEast place in group.DistinctBy(p => ((int)view.X(p), (int)view.Y(p))))
                path.Add($"M{view.X(place)} {view.Y(place)}h0");
            Stroke(svg, path, group.Key, group.Count() > MostLabels ? 2.5 : 7);
        }

        var labelled = points.FindAll(p => p.Label.Length > 0);
        if (labelled.Count > MostLabels) return;
        foreach ((_, NorthEast place, string label) in labelled)
            svg.Add($"<text class='label' x='{view.X(place) + 7}' y='{view.Y(place) - 7}'>{label}</text>");
    }

    private readonly record struct View(NorthEast Centre, double Scale, double Height)
    {
        public double X(NorthEast place) => (Width / 2) + ((place.East - Centre.East) * Scale);

        public double Y(NorthEast place) => (Height / 2) - ((place.North - Centre.North) * Scale);
    }
}

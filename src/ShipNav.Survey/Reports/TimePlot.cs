using System.Globalization;

namespace ShipNav.Survey.Reports;

/// <summary>Lines and dots against time in UTC, or against a number. Any count of values draws at a bounded size, extremes kept.</summary>
/// <param name="valueLabel">What the values are, with their unit.</param>
/// <param name="axisLabel">What runs along the bottom.</param>
internal sealed class TimePlot(string valueLabel, string axisLabel = "UTC") : Plot
{
    private const double Left = 64, Right = Width - 24, Top = 26, Bottom = 236;

    private static readonly double[] ClockSteps = [1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400];

    private readonly List<(string Colour, bool IsLine, (double X, double Y)[] Values)> series = [];
    private bool isTime;

    /// <summary>Whether the values go on a logarithmic axis, which leaves out those that are not positive.</summary>
    public bool IsLogarithmic { get; init; }

    protected override double Height => 276;

    /// <summary>A line through values in order. One that is not finite breaks it.</summary>
    public TimePlot Series(string legend, IEnumerable<(double X, double Y)> values) => Add(legend, isLine: true, values);

    public TimePlot Series(string legend, IEnumerable<(DateTime Time, double Y)> values) => Series(legend, InSeconds(values));

    public TimePlot Scatter(string legend, IEnumerable<(double X, double Y)> values) => Add(legend, isLine: false, values);

    public TimePlot Scatter(string legend, IEnumerable<(DateTime Time, double Y)> values) => Scatter(legend, InSeconds(values));

    protected override void DrawContent(Markup svg)
    {
        svg.Add($"<rect x='{Left}' y='{Top}' width='{Right - Left}' height='{Bottom - Top}' stroke='#9fb0bf'/>");
        svg.Add($"<text x='{Left}' y='16' class='label'>{valueLabel}</text>");
        (double X, double Y)[] all = [.. series.SelectMany(s => s.Values).Where(IsFinite)];
        if (all.Length == 0) return;

        var across = Axis.Over(all.Min(v => v.X), all.Max(v => v.X), Left, Right);
        (double least, double most) = (all.Min(v => v.Y), all.Max(v => v.Y));
        Axis up = IsLogarithmic
            ? Axis.Over(Math.Floor(least), Math.Ceiling(most), Bottom, Top)
            : Axis.Over(least - (0.04 * (most - least)), most + (0.04 * (most - least)), Bottom, Top);
        DrawScales(svg, across, up);
        foreach ((string colour, bool isLine, (double X, double Y)[] values) in series)
        {
            IEnumerable<(double X, double Y)> pixels = values.Select(v => (across.Pixel(v.X), up.Pixel(v.Y)));
            Stroke(svg, isLine ? LineThrough(pixels) : Dots(pixels), colour, isLine ? 1.3 : 2.6);
        }
    }

    private static bool IsFinite((double X, double Y) value) => double.IsFinite(value.X + value.Y);

    private static Markup Dots(IEnumerable<(double X, double Y)> pixels)
    {
        var path = new Markup();
        foreach ((double x, double y) in pixels.Where(IsFinite).DistinctBy(p => ((int)(p.X / 2), (int)(p.Y / 2)))) path.Add($"M{x} {y}h0");
        return path;
    }

    // Each column of pixels keeps its first, highest, lowest and last value, and a break if it has one.
    private static Markup LineThrough(IEnumerable<(double X, double Y)> pixels)
    {
        var path = new Markup();
        bool isJoined = false;
        foreach (var column in pixels.Where(p => double.IsFinite(p.X)).GroupBy(p => (int)p.X))
        {
            (double X, double Y)[] drawn = [.. column.Where(IsFinite)];
            if (drawn.Length > 0)
            {
                if (!isJoined || !IsFinite(column.First())) path.Add($"M{drawn[0].X} {drawn[0].Y}h0");
                foreach ((double x, double y) in new[] { drawn[0], drawn.MinBy(p => p.Y), drawn.MaxBy(p => p.Y), drawn[^1] }.Distinct())
                    path.Add($"L{x} {y}");
            }

            isJoined = IsFinite(column.Last());
        }

        return path;
    }

    private static string Number(double value) => (value + 0.0).ToString("G9", CultureInfo.InvariantCulture);

    private static string Clock(double seconds, string format) =>
        new DateTime((long)Math.Clamp(seconds * TimeSpan.TicksPerSecond, 0, DateTime.MaxValue.Ticks - 1e3), DateTimeKind.Utc)
            .ToString(format, CultureInfo.InvariantCulture);

    private void DrawScales(Markup svg, Axis across, Axis up)
    {
        foreach (double y in up.Ticks(IsLogarithmic ? Math.Ceiling(up.Span / 8) : RoundDown(up.Span / 3.5)))
        {
            svg.Add($"<path d='M{Left} {up.Pixel(y)}H{Right}' stroke='#dde4ea'/>");
            svg.Add($"<text x='{Left - 6}' y='{up.Pixel(y) + 4}' text-anchor='end'>{Number(IsLogarithmic ? Math.Pow(10, y) : y)}</text>");
        }

        double step = isTime
            ? ClockSteps.FirstOrDefault(s => s >= across.Span / 9, 86400 * Math.Ceiling(across.Span / 9 / 86400))
            : RoundDown(across.Span / 5);
        string format = step < 60 ? "HH:mm:ss" : step < 21600 ? "HH:mm" : step < 86400 ? "d MMM HH:mm" : "d MMM";
        foreach (double x in across.Ticks(step))
        {
            svg.Add($"<path d='M{across.Pixel(x)} {Top}V{Bottom}' stroke='#dde4ea'/>");
            svg.Add($"<text x='{across.Pixel(x)}' y='{Bottom + 16}' text-anchor='middle'>{(isTime ? Clock(x, format) : Number(x))}</text>");
        }

        string label = isTime ? $"{axisLabel}, from {Clock(across.Least, "yyyy-MM-dd")}" : axisLabel;
        svg.Add($"<text x='{(Left + Right) / 2}' y='{Bottom + 34}' text-anchor='middle'>{label}</text>");
    }

    private TimePlot Add(string legend, bool isLine, IEnumerable<(double X, double Y)> values)
    {
        series.Add((Colour(legend, isLine), isLine, [.. values.Select(v => (v.X, IsLogarithmic ? Math.Log10(v.Y) : v.Y))]));
        return this;
    }

    private IEnumerable<(double X, double Y)> InSeconds(IEnumerable<(DateTime Time, double Y)> values)
    {
        isTime = true;
        return values.Select(v => ((double)v.Time.Ticks / TimeSpan.TicksPerSecond, v.Y));
    }

    private readonly record struct Axis(double Least, double Span, double FirstPixel, double LastPixel)
    {
        public static Axis Over(double least, double most, double firstPixel, double lastPixel)
        {
            double size = Math.Abs(least);
            double pad = most - least > 1e-12 * size ? 0 : Math.Max(1, 1e-10 * size);
            return new(least - pad, most - least + (2 * pad), firstPixel, lastPixel);
        }

        public double Pixel(double value) => FirstPixel + ((LastPixel - FirstPixel) * (value - Least) / Span);

        public IEnumerable<double> Ticks(double step)
        {
            for (double count = Math.Ceiling(Least / step); count * step <= Least + Span; count++) yield return count * step;
        }
    }
}

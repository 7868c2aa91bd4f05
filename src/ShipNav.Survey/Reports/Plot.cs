namespace ShipNav.Survey.Reports;

/// <summary>What the drawings share: a frame, a legend that gives each entry its colour, and round steps for scales.</summary>
internal abstract class Plot
{
    protected const double Width = 900;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#8c6d31"];

    private readonly List<(string Name, bool IsLine)> legend = [];

    protected abstract double Height { get; }

    /// <summary>The SVG drawing and its legend.</summary>
    public Markup Draw(string description)
    {
        var svg = new Markup();
        svg.Add($"<svg viewBox='0 0 {Width} {Height}' role='img' aria-label='{description}' fill='none' stroke-linejoin='round'>");
        DrawContent(svg);
        svg.Add($"</svg><div class='legend'>");
        foreach ((string name, bool isLine) in legend.Where(entry => entry.Name.Length > 0))
        {
            svg.Add($"<span><svg viewBox='0 0 22 10' stroke-linecap='round' stroke='{Colour(name, isLine)}'>");
            svg.Add($"<path d='{(isLine ? "M1 5h20" : "M11 5h0")}' stroke-width='{(isLine ? 2 : 8)}'/></svg>{name}</span>");
        }

        svg.Add($"</div>");
        return svg;
    }

    /// <summary>The greatest of 1, 2 or 5 times a power of ten that is no more than a positive value.</summary>
    protected static double RoundDown(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    protected static void Stroke(Markup svg, Markup path, string colour, double width) =>
        svg.Add($"<path d='{path}' stroke='{colour}' stroke-width='{width}' stroke-linecap='round'/>");

    protected abstract void DrawContent(Markup svg);

    /// <summary>The colour of a legend entry, which is added if it is new.</summary>
    protected string Colour(string name, bool isLine)
    {
        if (!legend.Exists(entry => entry.Name == name)) legend.Add((name, isLine));
        return Colours[legend.FindIndex(entry => entry.Name == name) % Colours.Length];
    }
}

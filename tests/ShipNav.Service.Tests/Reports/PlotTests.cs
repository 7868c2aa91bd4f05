using System.Globalization;
using System.Xml.Linq;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Reports;

namespace ShipNav.Service.Tests.Reports;

public class PlotTests
{
    [Fact]
    public void Page_EveryString_IsEscaped()
    {
        const string Text = "<i x='\"&";
        PlanPlot plan = new PlanPlot().Point(Text, default, Text);
        TimePlot time = new TimePlot(Text, Text).Series(Text, [(0.0, 1.0)]);
        string html = new HtmlPage(Text, Text).Heading(Text).Paragraph(Text).Warning(Text).KeyFigures((Text, Text))
            .Table([Text], [[Text]]).Figure(plan, Text).Figure(time, Text).ToString();

        XElement body =
            XElement.Parse(html[html.IndexOf("<body>", StringComparison.Ordinal)..html.IndexOf("</html>", StringComparison.Ordinal)]);
        Assert.Empty(body.Descendants("i"));
        Assert.Equal(16, body.DescendantNodes().OfType<XText>().Count(node => node.Value == Text));
    }

    [Fact]
    public void Plan_HasOneScaleWithNorthUp_AndStatesItsMagnification()
    {
        XElement svg = Draw(new PlanPlot { Magnification = 10 }
            .Point("", new(0, 0), "A").Point("", new(1000, 500), "B").Ellipse("", default, new(4, 2, Math.PI / 2)));

        (XElement a, XElement b, XElement ellipse) = (Text(svg, "A"), Text(svg, "B"), svg.Descendants("ellipse").Single());
        double perMetre = (Number(a, "y") - Number(b, "y")) / 1000;
        Assert.Equal(500 * perMetre, Number(b, "x") - Number(a, "x"), tolerance: 0.2);
        Assert.Equal(40 * perMetre, Number(ellipse, "ry"), tolerance: 0.1);
        Assert.Contains("Ellipses at 10 × true size", svg.Value);
    }

    [Fact]
    public void Time_ManyValues_DrawSmallAndKeepTheSpike()
    {
        var random = new Random(1);
        XElement svg = Draw(
            new TimePlot("y", "x").Series("", Enumerable.Range(0, 100_000).Select(i => (1.0 * i, i == 777 ? 100 : random.NextDouble()))));

        string path = (string)svg.Descendants("path").Last().Attribute("d")!;
        Assert.InRange(path.Length, 1000, 60_000);
        Assert.Contains(FormattableString.Invariant($" {Number(Text(svg, "100"), "y") - 4:0.#} "), path); // On the grid line of 100.
    }

    [Fact]
    public void Plots_NothingOrOneValueOrNaN_StillDraw()
    {
        Plot[] plots =
        [
            new PlanPlot(),
            new PlanPlot().Track("t", [default, new NorthEast(double.NaN, 0)]).Ellipse("e", default, default),
            new TimePlot("y"),
            new TimePlot("y").Series("s", [(DateTime.UnixEpoch, 5.0), (DateTime.UnixEpoch, double.NaN)]),
            new TimePlot("y", "x") { IsLogarithmic = true }.Scatter("s", [(1.0, 0.0), (2.0, 10.0)]),
        ];

        Assert.All(plots, plot => Assert.DoesNotMatch("NaN|Infinity|∞", Draw(plot).ToString()));
    }

    private static XElement Draw(Plot plot) => XElement.Parse($"<figure>{plot.Draw("")}</figure>");

    private static XElement Text(XElement svg, string value) => svg.Descendants("text").Single(text => text.Value == value);

    private static double Number(XElement element, string name) =>
        double.Parse(element.Attribute(name)!.Value, CultureInfo.InvariantCulture);
}

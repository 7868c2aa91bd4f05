using System.CommandLine;
using System.Globalization;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Surveys;
using ShipNav.Survey.Surveys.Reading;

namespace ShipNav.Service.Commands;

/// <summary>The options of <c>adjust</c> that say how its files are read and reduced.</summary>
internal sealed class SurveyTableOptions
{
    private readonly Option<string> lengths = Text("--lengths", "UNIT", "The unit of coordinates, heights and distances that state none.");
    private readonly Option<string> angles = Text("--angles", "deg|gon|dms", "The unit of angles that state none; dms is packed DDD.MMSS.");
    private readonly Option<string> distanceSigma = Text("--sigma-distance", "SIGMA", "For distances with no sigma, like 2mm+2ppm.");
    private readonly Option<string> angleSigma = Text("--sigma-angle", "SIGMA", "For angles with no sigma, like 3arcsec or 1mgon.");
    private readonly Option<string> scale = Text("--scale", "FACTOR|estimate", "Multiply the distances by a factor, or find the factor.");
    private readonly Option<string> height = Text("--height", "METRES", "With --grid, the height of marks that have none listed.");
    private readonly Option<string> geoid = Text("--geoid", "METRES", "With --grid, the height of the geoid above the ellipsoid.");
    private readonly Option<bool> gridBearings = new("--grid-bearings") { Description = "With --grid, bearings are from grid north." };

    public GridOptions Grid { get; } = new();

    /// <summary>Those that a GNU Gama file settles for itself.</summary>
    public Option[] ForTables => [lengths, angles, distanceSigma, angleSigma, Grid.All[1]];

    public Option[] All => [.. Grid.All, height, geoid, gridBearings, scale, lengths, angles, distanceSigma, angleSigma];

    public ReadingOptions Reading(ParseResult parsed)
    {
        PlaneColumns plane = Grid.Read(parsed);
        if (plane.Grid is null && VoyageOptions.FirstGiven(parsed, height, geoid, gridBearings) is { } name)
            throw CommandException.Usage($"{name} needs --grid.");
        return new()
        {
            Grid = plane.Grid,
            Axes = plane.Axes,
            Lengths = UnitOf(parsed, lengths, Quantity.Length),
            Angles = UnitOf(parsed, angles, Quantity.Angle),
            DistanceSigma = parsed.GetValue(distanceSigma) is not { } text ? null
                : DistanceSigma.Parse(text) ?? throw Wrong(distanceSigma, "a length with its unit, and perhaps ppm, like 2mm+2ppm", text),
            AngleSigmaDegrees =
                Measure(parsed, angleSigma, Quantity.Angle, null, (1e-9, 90), "an angle with its unit, like 3arcsec or 1mgon"),
        };
    }

    public Reductions Reductions(ParseResult parsed)
    {
        bool estimates = parsed.GetValue(scale) == "estimate";
        return new()
        {
            EstimatesScale = estimates,
            ScaleFactor = estimates ? 1 : Measure(parsed, scale, Quantity.Count, 1, (0.9, 1.1), "'estimate' or a factor like 0.9996") ?? 1,
            HeightMetres = Measure(parsed, height, Quantity.Length, 1, (-12_000, 12_000), "a height within 12,000 m"),
            GeoidMetres = Measure(parsed, geoid, Quantity.Length, 1, (-150, 150), "a height within 150 m") ?? 0,
            HasGridBearings = parsed.GetValue(gridBearings),
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static CommandException Wrong(Option option, string expected, string text) =>
        CommandException.Usage($"{option.Name} takes {expected}, not {Spelling.Quote(text)}.");

    private static Unit? UnitOf(ParseResult parsed, Option<string> option, Quantity quantity) =>
        parsed.GetValue(option) is not { } text ? null : quantity.Find(text) ?? throw Wrong(option, $"one of {quantity.Symbols}", text);

    /// <summary>A number in the quantity's own unit. It must state a unit unless there is a factor for one that does not.</summary>
    private static double? Measure(
        ParseResult parsed, Option<string> option, Quantity quantity, double? bareFactor,
        (double Least, double Most) range, string expected)
    {
        if (parsed.GetValue(option) is not { } text) return null;
        (string number, string unit) = NumberStyle.SplitUnit(Spelling.Plain(text).Trim());
        double? factor =
            unit.Length == 0 ? bareFactor : quantity.Find(unit) is { } known && known != Unit.Sexagesimal ? known.Factor : null;
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value * factor is double result
            && result >= range.Least && result <= range.Most
            ? result
            : throw Wrong(option, expected, text);
    }
}

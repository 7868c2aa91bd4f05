using System.CommandLine;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Commands;

/// <summary>The options of every command that reads plane coordinates.</summary>
internal sealed class GridOptions
{
    private readonly Option<string> grid = new("--grid")
    {
        HelpName = "EPSG:N|FILE",
        Description = "The map grid that the coordinates are on, by its code or its .prj file.",
    };

    private readonly Option<string> axes = new("--axes")
    {
        HelpName = "en|ne",
        Description = "Which way the columns X and Y point: en for east and north, ne for north and east.",
    };

    public Option[] All => [grid, axes];

    /// <summary>The .prj file, if the grid is given by one.</summary>
    public string? FileOf(ParseResult parsed) => parsed.GetValue(grid) is { } text && File.Exists(text) ? text : null;

    public PlaneColumns Read(ParseResult parsed)
    {
        try
        {
            return new(
                parsed.GetValue(grid) is { } name ? MapGrid.Parse(name) : null,
                parsed.GetValue(axes) is not { } letters ? null : Axes.Parse(letters) ?? throw CommandException.Usage(
                    $"--axes takes a letter each for X and Y, like en, ne or sw, not {Spelling.Quote(letters)}."));
        }
        catch (FormatException failure)
        {
            throw CommandException.Usage($"--grid: {failure.Message}");
        }
    }
}

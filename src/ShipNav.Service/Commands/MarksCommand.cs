using System.CommandLine;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Commands;

/// <summary><c>shipnav marks</c>: the marks of some files as the service would load them, in a table that it can load again.</summary>
internal static class MarksCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "An S-57 cell or a folder of them, GeoJSON, Overpass JSON, GPX, or a CSV table.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("marks", "List the marks that charts and mark files hold, as CSV.") { files };
        var grid = new GridOptions();
        foreach (Option option in grid.All) command.Add(option);
        command.SetAction(parsed =>
        {
            List<string> warnings = [];
            MarkIndex marks = MarkList.ReadFiles(parsed.GetValue(files)!, warnings, grid.Read(parsed));
            foreach (string warning in warnings) terminal.Error.WriteLine($"shipnav: {warning}");
            if (marks.All.Count == 0) throw CommandException.NoResult("These files hold no marks.");

            using StreamWriter output = terminal.OpenText();
            output.Write("name,kind,latitude,longitude,sigma,height,turnaround\n");
            foreach ((Mark mark, MarkKind kind) in marks.All)
            {
                string place =
                    FormattableString.Invariant($"{mark.Place.LatitudeDegrees:0.0000000##},{mark.Place.LongitudeDegrees:0.0000000##}");
                string rest =
                    FormattableString.Invariant($"{mark.SigmaMetres:0.0###},{mark.HeightMetres:0.0###},{mark.TurnaroundSeconds:0.0#####}");
                output.Write($"{CsvText.Cell(mark.Name)},{kind.Word()},{place},{rest}\n");
            }
        });
        return command;
    }
}

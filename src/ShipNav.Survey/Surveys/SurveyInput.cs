using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;

namespace ShipNav.Survey.Surveys;

/// <summary>A network with the rows it was read from, so that a failure can name its file and line.</summary>
internal sealed record SurveyInput(Network Network, Table Points, Table Observations, IReadOnlyList<string> Warnings)
{
    public static SurveyInput Read(string pointsPath, string observationsPath)
    {
        Table points = Table.Read(pointsPath, PointsTable.Columns);
        Table observations = Table.Read(observationsPath, ObservationsTable.Columns);
        List<string> warnings = [];
        foreach (Table table in (Table[])[points, observations])
        {
            if (table.Rows.Count == 0) throw CommandException.NoResult($"{table.Name} has no rows below its header.");
            warnings.AddRange(table.Warnings);
            if (table.UnknownHeadings.Count > 0)
                warnings.Add(
                    $"{table.Name}: these columns are not used: {string.Join(", ", table.UnknownHeadings.Select(Spelling.Quote))}.");
        }

        NetworkPoint[] listed = PointsTable.Read(points);
        return new(new(listed, new ObservationsTable(listed, points.Name, warnings).Read(observations)), points, observations, warnings);
    }

    public SurveyResult Adjust(NetworkAdjustment adjustment)
    {
        if (adjustment.IsSequential && !Network.Points.Any(point => point.IsShip))
            throw CommandException.NoResult($"{Points.Name} has no point of the kind 'ship', so there are no stages.");
        try
        {
            string source = $"{Path.GetFileName(Points.Name)} and {Path.GetFileName(Observations.Name)}";
            return new(adjustment.Adjust(Network), adjustment, source) { Lines = [.. Observations.Rows.Select(row => row.Line)] };
        }
        catch (NetworkException failure)
        {
            throw Explain(failure, adjustment);
        }
    }

    private CommandException Explain(NetworkException failure, NetworkAdjustment adjustment)
    {
        string name = failure.Point is { } index ? Spelling.Quote(Network.Points[index].Name) : "the network";
        string places = string.Join(" and ", failure.Places.Select(place => $"({string.Join(", ", Figures.Place(place, 1))})"));
        string cause = failure.Failure switch
        {
            NetworkFailure.NoDatum when !adjustment.IsFree =>
                $"the observations do not fix {name} or any other point: the whole network can shift, turn or change its scale. "
                + "Give more points the role 'fixed' or 'observed', or use --free.",
            NetworkFailure.NotFixed or NetworkFailure.NoDatum =>
                $"the observations do not fix {name}. It needs two lines of position that cross, from points that are themselves fixed.",
            NetworkFailure.Ambiguous => $"two places fit {name} equally well: {places}. Give it a rough place, or another observation.",
            NetworkFailure.NoConvergence =>
                "the adjustment does not converge, and this observation fits the first guesses worst. Check it and its points.",
            NetworkFailure.TooManyFreedoms => "the observations leave the points more than 500 freedoms, which is the limit.",
            NetworkFailure.TooMuchCarried =>
                "more than 400 unknowns would be carried from stage to stage, which is the limit for --sequential.",
            _ => "the network is too large: its factor would pass the limit of 50 million numbers.",
        };
        TableRow? row = failure.Point is { } point ? Points.Rows[point] : failure.Observation is { } line ? Observations.Rows[line] : null;
        return row?.Error(cause) ?? CommandException.NoResult($"{Observations.Name}: {cause}");
    }
}

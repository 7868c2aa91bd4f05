using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;
using ShipNav.Survey.Surveys.Reading;

namespace ShipNav.Survey.Surveys;

/// <summary>A network with the files it was read from, so that a failure can name its file and line.</summary>
internal sealed class SurveyInput(SurveyDraft draft, string[] paths)
{
    private const int MostPasses = 4;

    /// <summary>The reductions to a grid have settled when none changes by more than this share of its observation's sigma.</summary>
    private const double SettledSigmas = 0.02;

    private readonly Network network = new(draft.Points, draft.Observations);

    public IReadOnlyList<string> Warnings => draft.Warnings;

    public static SurveyInput Read(string pointsPath, string observationsPath, ReadingOptions options)
    {
        var draft = new SurveyDraft(options);
        Table points = Table.ParseEither(pointsPath, TextFile.ReadBytes(pointsPath), PointsTable.Layouts);
        Table observations =
            Table.ParseEither(observationsPath, TextFile.ReadBytes(observationsPath), [ObservationsTable.Columns, FieldBook.Columns]);
        foreach (Table table in (Table[])[points, observations])
        {
            if (table.Rows.Count == 0) throw CommandException.NoResult($"{table.Name} has no rows below its header.");
            draft.Warnings.AddRange(table.WarningsWithUnused());
        }

        new PointsTable(draft).Read(points);
        if (ObservationsTable.Is(observations)) new ObservationsTable(draft, points.Name).Read(observations);
        else new FieldBook(draft).Read(observations);
        if (draft.Observations.Count == 0) throw CommandException.NoResult($"{observations.Name} has no readings.");
        return new(draft, [pointsPath, observationsPath]);
    }

    public static SurveyInput ReadGama(string path, ReadingOptions options)
    {
        var draft = new SurveyDraft(options);
        GamaFile.Read(path, draft);
        return new(draft, [path]);
    }

    public SurveyResult Adjust(NetworkAdjustment adjustment, Reductions reductions)
    {
        adjustment = adjustment with { IsFree = adjustment.IsFree || draft.IsFree, TestsScale = true };
        if (adjustment.IsSequential && !network.Points.Any(point => point.IsShip))
            throw CommandException.NoResult($"{paths[0]} has no point of the kind 'ship', so there are no stages.");
        if (reductions.EstimatesScale && (adjustment.IsFree || network.Observations.All(o => o.IsAngular)))
            throw CommandException.Usage("--scale estimate needs distances, and a network that is not free.");
        if (draft.Options.Grid is not null && network.Points.All(point => point.Place is null))
            throw CommandException.NoResult($"{paths[0]} gives no point a place on the grid.");
        try
        {
            GridReduction? toGrid = reductions.ToGrid(draft.Options.Grid, network);
            (AdjustedNetwork adjusted, double[]? reduced) = Reduce(adjustment, reductions, toGrid);
            return new(adjusted, adjustment, string.Join(" and ", paths.Select(Path.GetFileName)))
            {
                Lines = [.. draft.Readings.Select(reading => reading.Origin.Line)],
                Units = new(draft.Lengths, draft.Axes, [.. draft.Readings.Select(reading => reading.Unit)]),
                Grid = draft.Options.Grid,
                Reductions = reduced,
                Assumptions = [.. reductions.Describe(toGrid, adjusted), .. draft.Assumptions],
                InputWarnings = draft.Warnings,
            };
        }
        catch (NetworkException failure)
        {
            throw Explain(failure, adjustment);
        }
    }

    /// <summary>The reductions to a grid depend a little on the places, so they are worked out again after each adjustment.</summary>
    private (AdjustedNetwork Adjusted, double[]? Reductions) Reduce(
        NetworkAdjustment adjustment, Reductions reductions, GridReduction? toGrid)
    {
        AdjustedNetwork Run(Network given) => adjustment.Adjust(reductions.EstimatesScale ? given.WithScaleUnknown() : given);
        if (toGrid is null && reductions.ScaleFactor == 1) return (Run(network), null);

        double[] At(IEnumerable<Site?> places)
        {
            double[] added = toGrid?.Of(network, [.. places]) ?? new double[network.Observations.Count];
            return [.. network.Observations.Zip(added, (o, part) => o.IsAngular ? part : part + ((reductions.ScaleFactor - 1) * o.Value))];
        }

        double[] current = At(network.Points.Select(point => point.Place));
        for (int pass = 1; ; pass++)
        {
            AdjustedNetwork adjusted =
                Run(network with { Observations = [.. network.Observations.Zip(current, (o, part) => o with { Value = o.Value + part })] });
            double[] next = At(adjusted.Points.Select(point => (Site?)point.Place));
            if (!Array.TrueForAll(next, double.IsFinite))
                throw CommandException.NoResult($"{paths[^1]}: the observations put a point far outside {toGrid!.Grid.Name}.");
            if (pass == MostPasses
                || network.Observations.Index().All(o => Math.Abs(next[o.Index] - current[o.Index]) < SettledSigmas * o.Item.Sigma))
                return (adjusted.Unreduced(network, current), current);
            current = next;
        }
    }

    private CommandException Explain(NetworkException failure, NetworkAdjustment adjustment)
    {
        string name = failure.Point is { } index ? Spelling.Quote(network.Points[index].Name) : "the network";
        var units = new ResultUnits(draft.Lengths, draft.Axes);
        string places = string.Join(" and ", failure.Places.Select(place => $"({string.Join(", ", units.Place(place, 1))})"));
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
        Origin? origin = failure.Point is { } point ? draft.PointOrigins[point]
            : failure.Observation is { } row ? draft.Readings[row].Origin
            : null;
        return origin?.Error(cause) ?? CommandException.NoResult($"{paths[^1]}: {cause}");
    }
}

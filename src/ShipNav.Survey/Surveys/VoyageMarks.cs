using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Voyages;

namespace ShipNav.Survey.Surveys;

/// <summary>The survey of marks from a voyage's sightings, in the form that the table, the JSON and the report take.</summary>
internal static class VoyageMarks
{
    /// <param name="source">The name of the journal or the log.</param>
    /// <param name="sightings">Its lines of position, each with the smoothed track's place.</param>
    public static SurveyResult Adjust(string source, IReadOnlyCollection<PlacedSighting> sightings)
    {
        if (sightings.Count == 0)
            throw CommandException.NoResult($"{source} has no bearing, angle or range to a mark while the ship had a position.");

        VoyageResult voyage;
        try
        {
            voyage = new VoyageSurvey().Adjust(sightings);
        }
        catch (NetworkException failure)
        {
            throw CommandException.NoResult($"{source}: the sightings cannot be adjusted, as {Reason(failure.Failure)}.");
        }

        string[] notes = [.. voyage.Unplaced.Select(mark => $"{Spelling.Quote(mark.Mark)} is not placed, as {Reason(mark.Reason)}.")];
        return voyage.Result is not { } adjusted
            ? throw CommandException.NoResult($"{source} places no mark. {string.Join(' ', notes.Take(10))}")
            : new(adjusted, new() { RejectsBlunders = true }, source) { Times = [.. voyage.Sightings.Select(s => s.Time)], Notes = notes };
    }

    private static string Reason(NetworkFailure failure) => failure switch
    {
        NetworkFailure.Ambiguous => "two places fit equally well, one on each side of the track",
        NetworkFailure.NoConvergence => "the lines of position do not meet in one place",
        NetworkFailure.NotFixed or NetworkFailure.NoDatum => "the lines of position do not cross",
        _ => "there are too many marks",
    };
}

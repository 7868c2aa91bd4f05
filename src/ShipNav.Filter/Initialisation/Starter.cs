using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Initialisation;

/// <summary>
/// Places a solution from lines of position. When several places fit, each is sailed on until the readings tell them apart.
/// </summary>
internal sealed class Starter(Conditions conditions, IReadOnlyList<Channel> channels)
{
    /// <summary>The lead in −2 ln(likelihood) that decides: odds of 20,000 to 1.</summary>
    private const double DecidingLead = 20;

    private const double LongestRaceSeconds = 1800;
    private const int MostRivals = 4;

    /// <summary>χ² of five sigma. A hint this far from every candidate is simply wrong, and must not choose.</summary>
    private const double WrongHintTest = 25;

    private readonly ColdStart coldStart = new(conditions);
    private readonly List<Rival> rivals = [];
    private double nextTrySeconds = double.NegativeInfinity;
    private double raceSeconds;
    private int failures;

    public List<Rival> Rivals => rivals;

    public void Clear()
    {
        rivals.Clear();
        failures = 0;
        nextTrySeconds = double.NegativeInfinity;
    }

    /// <summary>Places an unplaced solution if it can, and returns the candidate taken.</summary>
    /// <param name="solution">The solution, carried forward to this stage but not yet adjusted.</param>
    /// <param name="readings">The stage's readings.</param>
    /// <param name="hint">Roughly where the ship is. It only chooses between places that fit.</param>
    public Candidate? TryPlace(Solution solution, ReadOnlySpan<Reading> readings, StartHint? hint)
    {
        double now = conditions.NowSeconds;
        if (solution.IsPlaced || (rivals.Count > 0 && now - raceSeconds > LongestRaceSeconds)) Clear();
        if (solution.IsPlaced) return null;
        if (rivals.Count == 0 && now >= nextTrySeconds && HasLine(solution, readings)) Enter(solution, hint);
        if (rivals.Count == 0) return null;

        double best = rivals.Min(rival => rival.Misfit);
        rivals.RemoveAll(rival => rival.Misfit > best + DecidingLead);

        // Rivals that began by leaving out different marks may have come to one place. Which mark is wrong is then left to the tests.
        Rival winner = rivals.MinBy(rival => rival.Misfit)!;
        Solution lead = winner.Solution;
        if (rivals.Exists(rival => lead.Covariance.NormalisedSquare(lead.OffsetTo(rival.Solution)) > 1)) return null;
        Candidate found = rivals.Count == 1 ? winner.Candidate : winner.Candidate with { Omitted = [] };
        solution.CopyFrom(lead);
        Clear();
        return found;
    }

    private static bool HasLine(Solution solution, ReadOnlySpan<Reading> readings)
    {
        foreach (Reading reading in readings)
        {
            if (reading.Model is LineOfPosition && solution.Uses(reading.Channel)) return true;
        }

        return false;
    }

    /// <summary>χ² of a candidate's distance from the hint.</summary>
    private static double Doubt(Candidate candidate, StartHint? hint)
    {
        if (hint is null) return 0;
        PositionCovariance covariance = candidate.Covariance + PositionCovariance.FromSigma(hint.SigmaMetres);
        return covariance.NormalisedSquare(candidate.Place.OffsetTo(hint.Place));
    }

    private void Enter(Solution solution, StartHint? hint)
    {
        raceSeconds = conditions.NowSeconds;
        nextTrySeconds = raceSeconds + Math.Min(30, failures++ / 4); // A search is costly.
        List<Candidate> candidates = coldStart.Solve(solution, channels.Where(solution.Uses), hint?.Place);
        double[] doubts = [.. candidates.Select(each => Doubt(each, hint))];
        if (doubts.All(doubt => doubt > WrongHintTest)) Array.Clear(doubts);
        var likeliest = candidates.Zip(doubts).OrderBy(each => each.First.Misfit + each.Second).Take(MostRivals);
        foreach ((Candidate candidate, double doubt) in likeliest)
        {
            var rival = new Rival(candidate, new Solution { Omits = solution.Omits }) { Misfit = candidate.Misfit + doubt };
            rival.Solution.CopyFrom(solution);
            rival.Solution.Place(candidate.Place, candidate.Prior);
            rivals.Add(rival);
        }
    }

    internal sealed record Rival(Candidate Candidate, Solution Solution)
    {
        /// <summary>−2 ln(likelihood) of all that it has been shown.</summary>
        public double Misfit { get; set; }

        public void Score(ReadOnlySpan<Reading> readings)
        {
            foreach (Reading reading in readings)
            {
                if (reading.Model is LineOfPosition && Solution.InnovationOf(reading.Index) is { IsValid: true, IsWanted: true } innovation)
                    Misfit += Math.Min(innovation.Test, Gate.Limit(1) / 2) + Math.Log(innovation.Variance);
            }
        }
    }
}

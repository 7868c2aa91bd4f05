using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Initialisation;

/// <summary>
/// Places a solution from lines of position. When several places fit, each is sailed on until the readings tell them apart.
/// </summary>
/// <param name="conditions">What all solutions take as given.</param>
/// <param name="channels">The channels being heard.</param>
/// <param name="score">What must be believed if a solution is right, in nats.</param>
internal sealed class Starter(Conditions conditions, IReadOnlyList<Channel> channels, Func<Solution, double> score)
{
    /// <summary>The lead in nats that decides: odds of 20,000 to 1.</summary>
    private const double DecidingLead = 10;

    private const double LongestRaceSeconds = 1800;
    private const int MostStarts = 4;

    /// <summary>χ² of five sigma. A hint this far from every candidate is simply wrong, and must not choose.</summary>
    private const double WrongHintTest = 25;

    private readonly ColdStart coldStart = new(conditions);
    private readonly List<Start> starts = [];
    private double nextTrySeconds = double.NegativeInfinity;
    private double raceSeconds;
    private int failures;

    /// <summary>The places that still fit.</summary>
    public List<Start> Starts => starts;

    public void Clear()
    {
        starts.Clear();
        failures = 0;
        nextTrySeconds = double.NegativeInfinity;
    }

    /// <summary>The start for an unplaced solution, once there is just one.</summary>
    /// <param name="solution">The solution, carried forward to this stage but not yet adjusted.</param>
    /// <param name="readings">The stage's readings.</param>
    /// <param name="hint">Roughly where the ship is. It only chooses between places that fit.</param>
    public Start? TryFind(Solution solution, ReadOnlySpan<Reading> readings, StartHint? hint)
    {
        double now = conditions.NowSeconds;
        if (solution.IsPlaced || (starts.Count > 0 && now - raceSeconds > LongestRaceSeconds)) Clear();
        if (solution.IsPlaced) return null;
        foreach (Start start in starts) start.Score = score(start.Solution);
        if (starts.Count == 0 && now >= nextTrySeconds && HasLine(solution, readings)) Enter(solution, hint);
        if (starts.Count == 0) return null;

        Start best = starts.MinBy(start => start.Cost)!;
        starts.RemoveAll(start => start.Cost > best.Cost + DecidingLead);

        // Starts that left out different marks may have come to one place. Which mark is wrong is then left to the score.
        Solution lead = best.Solution;
        if (starts.Exists(start => lead.Covariance.NormalisedSquare(lead.OffsetTo(start.Solution)) > 1)) return null;
        if (starts.Count > 1) best = best with { Omitted = [] };
        Clear();
        return best;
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
        var bestFirst = candidates.Zip(doubts).OrderBy(each => each.First.Misfit + each.Second);
        foreach ((Candidate candidate, double doubt) in bestFirst.Take(MostStarts))
        {
            string name = (starts.Count + 1).ToString(CultureInfo.InvariantCulture);
            var start = new Start(name, new() { Omits = solution.Omits }, candidate.Omitted, (candidate.Misfit + doubt) / 2);
            start.Solution.CopyFrom(solution);
            start.Solution.Place(candidate.Place, candidate.Prior);
            starts.Add(start);
        }
    }

    /// <summary>A solution that was started at one of the places that fit.</summary>
    /// <param name="Name">Its number.</param>
    /// <param name="Solution">The solution.</param>
    /// <param name="Omitted">The marks that had to be left out for the place to fit.</param>
    /// <param name="Prior">Nats for how well it fitted the first lines and the hint.</param>
    internal sealed record Start(string Name, Solution Solution, Mark[] Omitted, double Prior)
    {
        public double Score { get; set; }

        public double Cost => Prior + Score;
    }
}

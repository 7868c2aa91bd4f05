using System.Runtime.InteropServices;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Finds every place in a field of marks where one picture of tracks fits, a little at each stage.</summary>
/// <remarks>
/// One track, the anchor, is taken for each mark in turn. The tracks that move with it are then added outwards from it, each as any mark
/// that is jointly compatible or as no mark, and the best few branches are kept. The share of tracks that are marks is unknown, so the
/// prior of each choice follows Laplace's rule of succession. Work is counted in steps, never in time, so a replay is exact.
/// </remarks>
internal sealed class PatternSearch
{
    private const int MostAnchors = 12, MostTracks = 16, Branches = 4, MostKept = 32;

    /// <summary>The work of one stage, in looks at a cell or a mark.</summary>
    private const int LooksPerStage = 150_000;

    /// <summary>What the algebra of one branch and one track costs in that unit.</summary>
    private const int LooksPerStep = 20;

    private readonly MarkField field;
    private readonly Func<Footprint, double> logPrior;
    private readonly List<Echo[]> groups;
    private readonly List<(FieldMark Mark, double Odds)> gated = [];
    private readonly List<(Pattern Pattern, double Odds)> kept = [];
    private List<Pattern> branches = [], grown = [];
    private int nextSeed;
    private long steps;

    /// <param name="echoes">The picture.</param>
    /// <param name="field">The marks.</param>
    /// <param name="logPrior">The prior density of the ship's place.</param>
    /// <param name="attempt">Counts the searches, so that where there are too many tracks each gets its turn as an anchor.</param>
    public PatternSearch(IReadOnlyList<Echo> echoes, MarkField field, Func<Footprint, double> logPrior, int attempt)
    {
        (this.field, this.logPrior) = (field, logPrior);

        // Marks all move together, while a ship under way has few companions.
        Echo[] anchors = [.. echoes.Select(echo => (Echo: echo, Company: echoes.Count(echo.MovesWith))).Where(each => each.Company > 1)
            .OrderByDescending(each => each.Company).Select(each => each.Echo)];
        int first = attempt % Math.Max(1, (anchors.Length + MostAnchors - 1) / MostAnchors) * MostAnchors;
        groups = [.. anchors.Skip(Math.Min(first, anchors.Length - MostAnchors)).Take(MostAnchors).Select(anchor => echoes
            .Where(anchor.MovesWith).OrderBy(echo => echo == anchor ? -1 : (echo.Offset - anchor.Offset).Length).Take(MostTracks).ToArray())];
    }

    /// <summary>The best of the different fits found.</summary>
    public List<Pattern> Found => kept.ConvertAll(each => each.Pattern);

    /// <summary>Does one stage's work, and says whether the search is complete.</summary>
    public bool Advance()
    {
        int seeds = groups.Count * field.Marks.Length;
        for (long limit = Work() + LooksPerStage; nextSeed < seeds && Work() < limit; nextSeed++)
            Grow(groups[nextSeed % groups.Count], field.Marks[nextSeed / groups.Count]);
        return nextSeed == seeds;

        long Work() => field.Looks + (LooksPerStep * steps);
    }

    private void Grow(Echo[] group, FieldMark seed)
    {
        branches.Clear();
        branches.Add(new(Registration.From(group[0], seed), new(group[0], seed, null), 1, -field.LogCrowding(seed)));
        for (int i = 1; i < group.Length; i++)
        {
            grown.Clear();
            foreach (ref readonly Pattern branch in CollectionsMarshal.AsSpan(branches)) Extend(branch, group[i], i);
            (branches, grown) = (grown, branches);
        }

        foreach (Pattern pattern in branches)
        {
            if (pattern.Count > 1) Keep(pattern);
        }
    }

    /// <remarks>
    /// After i tracks of which k were marks, the next is a mark with chance (k + 1)/(i + 2). Each chance is divided by that which
    /// "no track is a mark" gives to the next being none, (i + 1)/(i + 2).
    /// </remarks>
    private void Extend(in Pattern branch, Echo echo, int earlier)
    {
        steps++;
        double asNone = branch.Evidence + Math.Log((earlier - branch.Count + 1.0) / (earlier + 1));
        if (RankOf(asNone) is < Branches and int rank) Insert(rank, branch with { Evidence = asNone });

        field.Gate(branch.Registration.Locate(echo), gated);
        foreach ((FieldMark mark, double odds) in gated)
        {
            double evidence = branch.Evidence + odds + Math.Log((branch.Count + 1.0) / (earlier + 1));
            if (RankOf(evidence) is not (< Branches and int place) || branch.Pairs.Takes(mark)) continue;
            steps++;
            Registration registration = branch.Registration;
            registration.Add(echo, mark);
            Insert(place, new(registration, new(echo, mark, branch.Pairs), branch.Count + 1, evidence));
        }
    }

    private int RankOf(double evidence)
    {
        ReadOnlySpan<Pattern> ranked = CollectionsMarshal.AsSpan(grown);
        int rank = 0;
        while (rank < ranked.Length && ranked[rank].Evidence >= evidence) rank++;
        return rank;
    }

    private void Insert(int rank, in Pattern pattern)
    {
        if (grown.Count == Branches) grown.RemoveAt(Branches - 1);
        grown.Insert(rank, pattern);
    }

    private void Keep(Pattern pattern)
    {
        double odds = pattern.Evidence + logPrior(pattern.Footprint);
        if (kept.Count == MostKept && odds <= kept[^1].Odds) return;
        steps += kept.Count;
        if (kept.Exists(other => other.Odds >= odds && other.Pattern.IsSameAs(pattern))) return;
        kept.RemoveAll(other => other.Pattern.IsSameAs(pattern));
        kept.Insert(kept.Count(other => other.Odds >= odds), (pattern, odds));
        if (kept.Count > MostKept) kept.RemoveAt(MostKept);
    }
}

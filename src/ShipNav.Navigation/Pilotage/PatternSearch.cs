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
    /// <summary>How many tracks go with one anchor, and with all anchors together.</summary>
    private const int MostTracks = 24, MostTracksInAll = 400;

    /// <summary>Where marks crowd, fewer anchors are taken at a time, so that marks near by times tracks stays under this.</summary>
    private const int MostPairings = 200_000;

    private const int Branches = 4, MostKept = 32;

    /// <summary>The work of one stage, in looks at a cell or a mark.</summary>
    private const int LooksPerStage = 300_000;

    /// <summary>What the algebra of one branch and one track costs in that unit.</summary>
    private const int LooksPerStep = 20;

    private readonly MarkField field;
    private readonly SearchPrior prior;
    private readonly double reachMetres;
    private readonly List<Echo[]> groups;
    private readonly List<(FieldMark Mark, double Odds)> gated = [];
    private readonly List<(Pattern Pattern, double Odds)> kept = [];
    private List<Pattern> branches = [], grown = [];
    private int nextSeed;
    private long steps;

    /// <param name="echoes">The picture.</param>
    /// <param name="field">The marks.</param>
    /// <param name="prior">Where the ship may be.</param>
    /// <param name="firstAnchor">Where the last search left off, if there are too many tracks for one.</param>
    public PatternSearch(IReadOnlyList<Echo> echoes, MarkField field, SearchPrior prior, int firstAnchor)
    {
        (this.field, this.prior) = (field, prior);

        // Marks all move together, while a ship under way has few companions.
        Echo[][] all = [.. echoes.Select(Companions).Where(group => group.Length > 1).OrderByDescending(group => group.Length)];
        int nearMarks = field.Marks.Count(mark => mark.Place.Length < prior.EvenMetres);
        int room = Math.Min(MostTracksInAll, MostPairings / Math.Max(nearMarks, 1));
        groups = [.. all.Skip(firstAnchor < all.Length ? firstAnchor : 0).TakeWhile(group => (room -= group.Length) >= 0)];
        reachMetres = prior.EvenMetres + groups.Select(group => group[0].Offset.Length).DefaultIfEmpty().Max();
        NextAnchor = firstAnchor + groups.Count < all.Length ? firstAnchor + groups.Count : 0;

        Echo[] Companions(Echo anchor) =>
            [.. echoes.Where(anchor.MovesWith).OrderBy(echo => ReferenceEquals(echo, anchor) ? -1 : (echo.Offset - anchor.Offset).Length)
                .Take(MostTracks)];
    }

    /// <summary>The first anchor that there was no room for; 0 if all have had their turn.</summary>
    public int NextAnchor { get; }

    /// <summary>The best of the different fits found.</summary>
    public List<Pattern> Found => kept.ConvertAll(each => each.Pattern);

    /// <summary>Does one stage's work, and says whether the search is complete.</summary>
    public bool Advance()
    {
        int seeds = groups.Count * field.Marks.Length;
        for (long limit = Work() + LooksPerStage; nextSeed < seeds && Work() < limit; nextSeed++)
        {
            // Marks come nearest first. Once a good fit is known, it is enough to have looked for its rivals for some miles round it.
            FieldMark seed = field.Marks[nextSeed / groups.Count];
            if (kept is [{ Odds: >= PilotageParameters.SureOdds } best, ..]
                && seed.Place.Length > best.Pattern.Footprint.Place.Length + reachMetres)
                return true;
            Grow(groups[nextSeed % groups.Count], seed);
        }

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
        double odds = pattern.Evidence + prior.AgainstChance(pattern.Footprint);
        if (kept.Count == MostKept && odds <= kept[^1].Odds) return;
        steps += kept.Count;
        if (kept.Exists(other => other.Odds >= odds && other.Pattern.IsSameAs(pattern))) return;
        kept.RemoveAll(other => other.Pattern.IsSameAs(pattern));
        kept.Insert(kept.Count(other => other.Odds >= odds), (pattern, odds));
        if (kept.Count > MostKept) kept.RemoveAt(MostKept);
    }
}

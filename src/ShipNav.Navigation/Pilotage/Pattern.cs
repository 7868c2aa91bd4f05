namespace ShipNav.Navigation.Pilotage;

/// <summary>One hypothesis: these tracks are these marks, and the others looked at are no marks.</summary>
/// <param name="Registration">Where that puts the ship.</param>
/// <param name="Pairs">The pairs, last first.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Evidence">The log likelihood ratio against "no track is a mark", for a prior of 1 per square metre on the place.</param>
internal readonly record struct Pattern(Registration Registration, Pair Pairs, int Count, double Evidence)
{
    public Footprint Footprint => new(Registration.Place, Registration.Covariance);

    /// <summary>Whether the two are one fit, which at most takes one track for another mark.</summary>
    public bool IsSameAs(in Pattern other) => Compare(other) is { Shared: >= 2, Conflicts: <= 1 };

    /// <summary>How many of its tracks the other takes for the same mark, and how many for a different one.</summary>
    public (int Shared, int Conflicts) Compare(in Pattern other)
    {
        (int shared, int conflicts) = (0, 0);
        for (Pair? mine = Pairs; mine is not null; mine = mine.Earlier)
        {
            if (other.Pairs.MarkOf(mine.Echo) is not FieldMark theirs) continue;
            if (theirs == mine.Mark) shared++;
            else conflicts++;
        }

        return (shared, conflicts);
    }
}

/// <summary>A track taken for a mark, in a list whose tail the hypotheses of a search share.</summary>
internal sealed class Pair(Echo echo, FieldMark mark, Pair? earlier)
{
    public Echo Echo => echo;

    public FieldMark Mark => mark;

    public Pair? Earlier => earlier;

    public bool Takes(FieldMark other) => mark == other || earlier?.Takes(other) == true;

    public FieldMark? MarkOf(Echo other) => ReferenceEquals(echo, other) ? mark : earlier?.MarkOf(other);

    public IEnumerable<Pair> All()
    {
        for (Pair? pair = this; pair is not null; pair = pair.Earlier) yield return pair;
    }
}

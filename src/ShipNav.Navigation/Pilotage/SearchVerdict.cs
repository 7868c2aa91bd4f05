using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>What a finished search shows.</summary>
/// <param name="Pairs">Those of the likeliest pattern, judged without GNSS, less any that a near variant of it disputes.</param>
/// <param name="AgainstChance">Its log odds against "no track is a mark".</param>
/// <param name="AgainstOthers">Its log odds against all rival places together, judged without GNSS.</param>
/// <param name="AgainstPublished">Its log likelihood ratio against the published position; below zero if that fits as well.</param>
internal sealed record SearchVerdict(List<Pair> Pairs, double AgainstChance, double AgainstOthers, double AgainstPublished)
{
    /// <summary>Patterns that share this many pairs, and most of their pairs, put the ship at one place.</summary>
    private const int FewestShared = 3;

    public bool IsSure => AgainstChance >= SureOdds && AgainstOthers >= UniqueOdds;

    /// <summary>Null if nothing fits at all.</summary>
    public static SearchVerdict? Of(IReadOnlyList<Pattern> found, SearchPrior prior)
    {
        if (found.Count == 0) return null;
        Pattern best = found.MaxBy(Free);
        List<Pair> pairs = [.. best.Pairs.All()];
        (double chance, double others, double published) = (0, double.NegativeInfinity, 0);
        foreach (Pattern other in found)
        {
            if (prior.IsPublished(other.Footprint)) published = Odds.Sum(published, other.Evidence + prior.AgainstChance(other.Footprint));
            if (other.Pairs == best.Pairs || other.IsSameAs(best)) continue;
            if (best.Compare(other) is { Shared: >= FewestShared } overlap && overlap.Shared > overlap.Conflicts)
            {
                bool isPlausible = Free(best) - Free(other) < UniqueOdds;
                pairs.RemoveAll(pair => isPlausible && other.Pairs.MarkOf(pair.Echo) is FieldMark mark && mark != pair.Mark);
                continue;
            }

            // Any picture has fits of a few tracks that are no better than chance. They are part of chance, and no rivals.
            if (other.Count < best.Count && Free(other) < 0)
            {
                chance = Odds.Sum(chance, Free(other));
                continue;
            }

            // A second place that also fits far better than chance shows that the marks stand in rows. A row may have piles that the
            // chart lacks, and those would all vote for one wrong shift. So a lead over such a place counts for only half.
            double discount = Math.Clamp((best.Evidence - other.Evidence) / 2, 0, Math.Max(0, Free(other)));
            others = Odds.Sum(others, Free(other) + discount);
        }

        double againstChance = best.Evidence + prior.AgainstChance(best.Footprint) - chance;
        return pairs.Count < 2 ? null : new(pairs, againstChance, Free(best) - others, Free(best) - published);

        double Free(Pattern pattern) => pattern.Evidence + prior.Free(pattern.Footprint);
    }
}

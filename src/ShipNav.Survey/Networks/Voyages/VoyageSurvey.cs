using ShipNav.Survey.Networks.Adjusting;

namespace ShipNav.Survey.Networks.Voyages;

/// <summary>Places unlisted marks, and tests listed ones, from a voyage's track and sightings.</summary>
/// <remarks>
/// Errors that last do not average out, however many readings there are, so each is an unknown of the adjustment: the track's error,
/// the gyro's, and each instrument's zero error. The properties say how large they are and how long they last.
/// </remarks>
internal sealed record VoyageSurvey
{
    private const int TrialSightings = 200;

    /// <summary>The time in which the wandering part of the track's error loses all but 1/e of its correlation.</summary>
    public double TrackCorrelationSeconds { get; init; } = 600;

    /// <summary>The share of the track's variance that stays the same for the whole voyage, above 0 and below 1.</summary>
    public double TrackConstantShare { get; init; } = 0.3;

    /// <summary>One sigma of the gyro's constant error, with the alignment of the radar or the pelorus.</summary>
    public double GyroConstantRadians { get; init; } = double.DegreesToRadians(0.7);

    /// <summary>One sigma of the gyro's wander.</summary>
    public double GyroWanderRadians { get; init; } = double.DegreesToRadians(0.2);

    /// <summary>The correlation time of that wander.</summary>
    public double GyroCorrelationSeconds { get; init; } = 600;

    /// <summary>About the most sightings that are adjusted. Past it, the longest series are thinned evenly.</summary>
    public int MostSightings { get; init; } = 6000;

    /// <summary>Adjusts the sightings, leaving out blunders and any unlisted mark that they do not fix or that moves.</summary>
    /// <exception cref="NetworkException">The sightings of listed marks cannot be adjusted.</exception>
    public VoyageResult Adjust(IEnumerable<PlacedSighting> sightings)
    {
        List<PlacedSighting> all = [.. sightings.Where(s => s.Mark.Name != s.SecondMark?.Name).OrderBy(s => s.Time)];
        ILookup<string, PlacedSighting> unlisted =
            all.SelectMany(Unlisted, (s, name) => (s, name)).ToLookup(pair => pair.name, pair => pair.s);
        Dictionary<string, NetworkFailure> unplaced = [];

        // Each mark that can stand alone is tried alone first, so that another vessel on the radar cannot bend the gyro's error.
        foreach (IGrouping<string, PlacedSighting> mark in unlisted.Where(mark => mark.All(s => Unlisted(s).Count() == 1)))
        {
            if (AdjustWithout(unplaced, Thin(mark, TrialSightings)) is { } trial && !StandsStill(trial))
                unplaced[mark.Key] = NetworkFailure.NoConvergence;
        }

        List<PlacedSighting> used = Thin(all.Where(s => !Unlisted(s).Any(unplaced.ContainsKey)), MostSightings);
        AdjustedNetwork? result = AdjustWithout(unplaced, used);

        // A mark that was only ever sighted together with an unplaced one goes with it.
        foreach (string name in unlisted.Select(mark => mark.Key).Except(used.SelectMany(Unlisted)))
            unplaced.TryAdd(name, NetworkFailure.NotFixed);
        return new(result, used, [.. unplaced.Select(mark => (mark.Key, mark.Value))]);
    }

    private static IEnumerable<string> Unlisted(PlacedSighting sighting) =>
        sighting.Marks.Where(mark => mark.Listed is null).Select(mark => mark.Name);

    /// <summary>Whether one place suits most readings to within five times their sigmas.</summary>
    private static bool StandsStill(AdjustedNetwork trial) =>
        !(trial.Fit.VarianceFactor > 25) && trial.Observations.Count(o => o.IsBlunder) <= trial.Observations.Count / 4;

    private static string? Culprit(Network network, NetworkException failure)
    {
        int[] points = failure.Point is { } point ? [point] : failure.Observation is { } row ? network.Observations[row].Points : [];
        return points.Select(i => network.Points[i]).FirstOrDefault(candidate => candidate.Place is null)?.Name;
    }

    /// <summary>Shares the limit among the series, so that a few sextant angles are not lost among thousands of radar bearings.</summary>
    private static List<PlacedSighting> Thin(IEnumerable<PlacedSighting> sightings, int most)
    {
        List<PlacedSighting> kept = [];
        PlacedSighting[][] series =
            [.. sightings.GroupBy(s => (s.Source, s.Kind, s.Mark.Name, s.SecondMark?.Name), (_, all) => all.ToArray())];
        foreach ((int done, PlacedSighting[] one) in series.OrderBy(one => one.Length).Index())
        {
            int count = Math.Min(one.Length, Math.Max(10, (most - kept.Count) / (series.Length - done)));
            kept.AddRange(Enumerable.Range(0, count).Select(i => one[(int)((long)i * one.Length / count)]));
        }

        return [.. kept.OrderBy(sighting => sighting.Time)];
    }

    /// <summary>Adjusts the sightings; a mark that makes that fail is noted as unplaced, and its sightings are removed.</summary>
    private AdjustedNetwork? AdjustWithout(Dictionary<string, NetworkFailure> unplaced, List<PlacedSighting> sightings)
    {
        while (sightings.Count > 0)
        {
            Network network = VoyageNetwork.Build(this, sightings);
            try
            {
                return new NetworkAdjustment { RejectsBlunders = true }.Adjust(network);
            }
            catch (NetworkException failure) when (Culprit(network, failure) is { } name)
            {
                unplaced[name] = failure.Failure;
                sightings.RemoveAll(sighting => Unlisted(sighting).Contains(name));
            }
        }

        return null;
    }
}

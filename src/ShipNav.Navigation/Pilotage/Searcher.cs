using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Marks;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Decides when and where to search the chart, and keeps the reckoning, free of GNSS, that narrows a search.</summary>
internal sealed class Searcher(MarkCatalogue catalogue, StartHint? start)
{
    /// <summary>The same tracks soon give the same answer, so the wait doubles until they change.</summary>
    private const double ShortestWaitSeconds = 10, LongestWaitSeconds = 160;

    /// <summary>How fast the reckoning's sigma grows: by an unknown stream, or with no compass or log by the ship's whole speed.</summary>
    private const double StreamMetresPerSecond = 0.5, SpeedMetresPerSecond = 8;

    /// <summary>Allows for the distance from the radar's origin to the ship's reference point.</summary>
    private const double OriginSigmaMetres = 30;

    private (GeoPoint Place, double SigmaMetres, NorthEast Current)? reckoned = start is null
        ? null
        : (start.Place, start.SigmaMetres, default);
    private (PatternSearch Search, SearchPrior Prior)? running;
    private HashSet<Track> searched = [];
    private double endedSeconds = double.NegativeInfinity;
    private double waitSeconds = ShortestWaitSeconds;
    private int nextAnchor;
    private int rounds;

    /// <summary>The field of the last search.</summary>
    public MarkField? Field { get; private set; }

    /// <summary>Starts the reckoning again from where a pattern puts the ship. The current is kept as it is now.</summary>
    public void Reckon(GeoPoint place, double sigmaMetres, Reckoning? motion) =>
        reckoned = (place, double.Hypot(sigmaMetres, OriginSigmaMetres), motion?.Current ?? default);

    public void Sail(double seconds, Reckoning? motion)
    {
        if (reckoned is not var (place, sigma, current)) return;
        sigma += seconds * (motion is null ? SpeedMetresPerSecond : StreamMetresPerSecond);
        reckoned = sigma > SearchRadiusMetres
            ? null
            : (place.Move(seconds * ((motion?.WaterVelocity + current) ?? default)), sigma, current);
    }

    /// <summary>Makes the next search come soon.</summary>
    public void Hurry() => waitSeconds = ShortestWaitSeconds;

    /// <summary>Begins a search, if none is running and one is due.</summary>
    public void Begin(IReadOnlyList<Echo> echoes, Estimate? estimate, double nowSeconds)
    {
        if (running is not null || echoes.Count < 2) return;
        if (nextAnchor > 0 || !echoes.All(echo => searched.Contains(echo.Track))) Hurry();
        if (nowSeconds - endedSeconds < waitSeconds) return;
        (searched, endedSeconds, waitSeconds) =
            ([.. echoes.Select(echo => echo.Track)], nowSeconds, Math.Min(2 * waitSeconds, LongestWaitSeconds));
        if (ChooseArea(estimate) is not var (centre, evenMetres)) return;

        bool isFresh = Field?.Version == catalogue.Version && Field.Centre.RoughDistanceTo(centre) < MarkField.StaleMetres;
        MarkField field = Field = isFresh ? Field! : new(catalogue, centre);
        var prior = new SearchPrior(
            evenMetres,
            reckoned is var (place, sigma, _) ? new(field.Centre.OffsetTo(place), PositionCovariance.FromSigma(sigma)) : null,
            estimate is null
                ? null
                : new(field.Centre.OffsetTo(estimate.Position), estimate.Covariance + PositionCovariance.FromSigma(OriginSigmaMetres)));
        var search = new PatternSearch(echoes, field, prior, nextAnchor);
        (running, nextAnchor) = ((search, prior), search.NextAnchor);
        if (nextAnchor == 0) rounds++;
    }

    /// <summary>Does a stage's share of the running search, and gives its verdict if that ends it.</summary>
    public SearchVerdict? Continue(double nowSeconds)
    {
        if (running is not var (search, prior) || !search.Advance()) return null;
        (running, endedSeconds) = (null, nowSeconds);
        return SearchVerdict.Of(search.Found, prior);
    }

    /// <summary>
    /// About the reckoning or the published position, by turns if they are far apart. With neither, all of a small chart.
    /// </summary>
    private (GeoPoint Centre, double EvenMetres)? ChooseArea(Estimate? estimate)
    {
        if (reckoned is var (place, sigma, _)
            && (estimate is null || rounds % 2 == 0 || place.RoughDistanceTo(estimate.Position) < EvenRadiusMetres))
        {
            return (place, Math.Max(EvenRadiusMetres, 3 * sigma));
        }

        if (estimate is not null) return (estimate.Position, Math.Max(EvenRadiusMetres, 3 * estimate.Covariance.LargestSigmaMetres));
        if (catalogue.Count is 0 or > MostMarksSearched) return null;

        GeoPoint[] places = [.. catalogue.All.Select(each => each.Mark.Place)];
        GeoPoint middle =
            places[0].Move(1.0 / places.Length * places.Aggregate(default(NorthEast), (sum, at) => sum + places[0].OffsetTo(at)));
        return (middle, Math.Clamp(places.Max(middle.RoughDistanceTo), EvenRadiusMetres, SearchRadiusMetres));
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Marks;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Works out, stage by stage, which of one radar's tracks are which marks, and sets that on the tracks.</summary>
internal sealed class Pilot(MarkCatalogue catalogue, StartHint? start)
{
    /// <summary>The picture changes once a turn of the scanner.</summary>
    private const double ReviewSeconds = 2;

    /// <summary>AIS may add marks every few seconds, and making a field is costly.</summary>
    private const double NewFieldSeconds = 30;

    private readonly Searcher searcher = new(catalogue, start);
    private Association? association;
    private double? stageSeconds;
    private double reviewedSeconds = double.NegativeInfinity;
    private double fieldSeconds;

    /// <summary>
    /// Follows a stage. Returns a match that is too doubtful to use but contradicts the published position, if it finds one.
    /// </summary>
    public DoubtfulMatch? Follow(IReadOnlyCollection<Track> tracks, Estimate? estimate, Reckoning? motion, double nowSeconds)
    {
        searcher.Sail(nowSeconds - (stageSeconds ?? nowSeconds), motion);
        stageSeconds = nowSeconds;
        if (catalogue.Count == 0 && association is null) return null;

        SearchVerdict? verdict = searcher.Continue(nowSeconds);
        if (verdict is null && nowSeconds - reviewedSeconds < ReviewSeconds) return null;
        reviewedSeconds = nowSeconds;
        bool areAllNamed = tracks.All(track => track.Named is not null);
        NorthEast? velocity = (motion?.WaterVelocity + motion?.Current) ?? estimate?.Velocity;
        List<Echo> echoes = areAllNamed ? [] : [.. tracks.Select(track => track.At(nowSeconds, velocity)).OfType<Echo>()];
        Maintain(echoes, motion, nowSeconds);
        DoubtfulMatch? doubtful = verdict is null ? null : Weigh(verdict, echoes, nowSeconds);
        if (association is null && Hints.Believed(echoes, estimate) is [var first, ..] hints)
            association = new(NewField(first.Mark.Place.Move(-first.Echo.Offset), nowSeconds), hints, nowSeconds);

        // A pattern that explains few of the still tracks may be a false one, so the search goes on beside it.
        if (association is null || association.Count < Math.Min(echoes.Count, 3) || 2 * association.Count < association.CountStill(echoes))
            searcher.Begin(echoes, estimate, nowSeconds);
        ChooseUsed(tracks);
        return doubtful;
    }

    /// <summary>One sigma of the position that a pair gives by itself.</summary>
    private static double Sigma(Track track) =>
        double.Hypot(track.Matched!.SigmaMetres, RangeFloorMetres + (BearingFloorRadians * (track.Latest?.Offset.Length ?? 0)));

    /// <summary>Uses the best matches. One in use gives way only to one twice as good, since its error has been learnt.</summary>
    private static void ChooseUsed(IReadOnlyCollection<Track> tracks)
    {
        HashSet<Mark?> named = [.. tracks.Select(track => track.Named)];
        Track[] best = [.. tracks.Where(track => track.Matched is not null && !named.Contains(track.Matched))
            .OrderBy(track => Sigma(track) / (track.IsUsed ? 2 : 1)).Take(MostMarksUsed)];
        foreach (Track track in tracks) track.IsUsed = best.Contains(track);
    }

    private void Maintain(List<Echo> echoes, Reckoning? motion, double nowSeconds)
    {
        if (association is null) return;
        GeoPoint place = association.Place;
        bool isOutdated = association.Field.Version != catalogue.Version && nowSeconds - fieldSeconds > NewFieldSeconds;
        if (isOutdated || association.Field.Centre.RoughDistanceTo(place) > MarkField.StaleMetres)
            association.MoveTo(NewField(place, nowSeconds), mark => catalogue.Find(mark.Name) == mark);

        if (association.Review(echoes, nowSeconds))
        {
            if (association.IsConfirmed) searcher.Reckon(association.Place, association.Covariance.LargestSigmaMetres, motion);
            return;
        }

        association.End();
        association = null;
        searcher.Hurry();
    }

    private DoubtfulMatch? Weigh(SearchVerdict verdict, List<Echo> echoes, double nowSeconds)
    {
        // The search looked at a picture that is by now some seconds old.
        List<(Echo Echo, Mark Mark)> pairs = [.. verdict.Pairs
            .Join(echoes, pair => pair.Echo.Track, echo => echo.Track, (pair, echo) => (echo, pair.Mark.Mark))];
        if (pairs.Count < verdict.Pairs.Count)
        {
            searcher.Hurry();
            return null;
        }

        var found = new Association(searcher.Field!, pairs, nowSeconds);
        if (association is not null && pairs.Exists(pair => pair.Echo.Track.Matched == pair.Mark)) return null;
        if (verdict.IsSure)
        {
            if (association is { IsConfirmed: false }) return null;
            association?.End();
            association = found;
            return null;
        }

        if (verdict.AgainstPublished < RivalOdds) return null;
        searcher.Hurry();
        return new(found.Place, found.Covariance, verdict.AgainstPublished + Math.Log(WrongPositionChance));
    }

    private MarkField NewField(GeoPoint centre, double nowSeconds)
    {
        fieldSeconds = nowSeconds;
        return new(catalogue, centre);
    }
}

/// <summary>Where a doubtful pattern puts the ship, and its log odds against the published position.</summary>
internal sealed record DoubtfulMatch(GeoPoint Place, PositionCovariance Covariance, double LogOdds);

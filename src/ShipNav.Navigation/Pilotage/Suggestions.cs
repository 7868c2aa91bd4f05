using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Chooses the marks that the operator should acquire next: one at a time, that which shrinks the radar's own fix most.</summary>
internal static class Suggestions
{
    /// <summary>Four marks make a pattern sure, and can tell which one of them is wrong.</summary>
    private const int WantedMarks = 4;

    private const int MostWeighed = 300;

    /// <summary>A small beacon seldom gives a steady echo beyond 6 miles, or within the sea clutter.</summary>
    private const double FarthestMetres = 11_000, NearestMetres = 200;

    /// <summary>A tracker wanders between echoes this close.</summary>
    private const double CrowdedMetres = 100;

    /// <summary>With enough marks, another is worth a target only if it takes a fifth off the error.</summary>
    private const double WorthwhileShare = 0.8;

    /// <summary>The marks to acquire, the most useful first; none if the fix has little to gain.</summary>
    public static List<KindedMark> For(GeoPoint ship, IReadOnlyList<TrackView> tracks, MarkCatalogue catalogue)
    {
        Registration? fit = null;
        Mark[] held = [.. tracks.Select(track => track.Mark).OfType<Mark>()];
        foreach (Mark mark in held) fit = With(fit, FieldMark.On(ship, mark));

        // A landmark stands among the echoes of the land.
        (KindedMark Mark, FieldMark Placed)[] near = [.. catalogue.Nearest(ship, FarthestMetres, MostWeighed)
            .Where(each => each.Mark.HeightMetres >= 0).Select(each => (each, FieldMark.On(ship, each.Mark)))];
        List<(KindedMark Mark, FieldMark Placed)> open = [.. near.Where(each =>
            each.Mark.Kind != MarkKind.Landmark && each.Placed.Place.Length > NearestMetres && !held.Contains(each.Mark.Mark)
            && !tracks.Any(track => (track.Offset - each.Placed.Place).Length < CrowdedMetres)
            && near.Count(other => (other.Placed.Place - each.Placed.Place).Length < CrowdedMetres) == 1)];

        List<KindedMark> chosen = [];
        while (open.Count > 0 && chosen.Count < WantedMarks)
        {
            (KindedMark Mark, FieldMark Placed) best = open.MinBy(each => Error(With(fit, each.Placed)));
            Registration better = With(fit, best.Placed);
            if (held.Length + chosen.Count >= WantedMarks && Error(better) > WorthwhileShare * Error(fit!.Value)) break;
            fit = better;
            chosen.Add(best.Mark);
            open.Remove(best);
        }

        return chosen;
    }

    private static double Error(Registration fit) => Math.Sqrt(fit.Covariance.NorthNorth + fit.Covariance.EastEast);

    /// <summary>The fit with a perfect track of one more mark.</summary>
    private static Registration With(Registration? fit, FieldMark mark)
    {
        PositionCovariance covariance = PositionCovariance.FromSigma(RangeFloorMetres)
            + PositionCovariance.Outer(BearingFloorRadians * mark.Place.Right);
        var echo = new Echo(new("", "", 0, 0), mark.Place, covariance, default, 0, null);
        if (fit is not Registration more) return Registration.From(echo, mark);
        more.Add(echo, mark);
        return more;
    }
}

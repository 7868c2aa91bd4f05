using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Display;

/// <summary>While there are rivals: each place where the ship may be, the published one first, with the evidence in words.</summary>
internal static class Tracks
{
    public static void Write(Utf8JsonWriter json, FixRecord record, Support support)
    {
        if (record.Rivals.Count == 0) return;
        double best = Math.Max(0, record.Rivals.Max(rival => rival.LogOdds));
        List<Track> tracks = [.. record.Rivals.Select(rival =>
            new Track(rival.Id, Title(rival), rival.Position, rival.Covariance, Odds(best - rival.LogOdds), rival.Objections))];
        if (record.Estimate is { } ship)
        {
            string by = support.InUse.Count > 0 ? string.Join(", ", support.InUse) : "dead reckoning";
            tracks.Insert(0, new("shown", $"As shown, by {by}", ship.Position, ship.Covariance, Odds(best), record.Objections));
        }

        json.Objects("tracks", tracks, track =>
        {
            ErrorEllipse ellipse = track.Covariance.Ellipse95;
            json.WriteString("id", track.Id);
            json.WriteString("title", track.Title);
            json.WriteString("odds", track.Odds);
            json.Texts("needs", track.Objections.Select(Words).Distinct());
            json.Place(track.Place);
            json.WriteStartObject("ellipse95");
            json.Number("semiMajor", ellipse.SemiMajorMetres, 1);
            json.Number("semiMinor", ellipse.SemiMinorMetres, 1);
            json.Number("orientation", double.RadiansToDegrees(ellipse.OrientationRadians), 1);
            json.WriteEndObject();
        });
    }

    private static string Title(Rival rival) => rival.Kind switch
    {
        RivalKind.Receiver => $"Where {rival.Name} puts us",
        RivalKind.Former => "The earlier track, by dead reckoning",
        RivalKind.Without => $"Without {rival.Name}",
        RivalKind.Start => "Where the lines of position cross",
        _ => $"Where {rival.Name} matches the chart",
    };

    /// <summary>The odds rest on assumed rates of faults, so they are given only to a power of ten.</summary>
    /// <param name="shortfall">The natural logarithm of how much less likely a track is than the best.</param>
    private static string Odds(double shortfall) => Math.Round(shortfall / Math.Log(10)) switch
    {
        _ when shortfall == 0 => "Fits best",
        0 => "Fits about as well",
        1 => "About 10 times less likely",
        2 => "About 100 times less likely",
        _ => "1,000 times less likely, or more",
    };

    private static string Words(Objection objection) => objection.Kind switch
    {
        ObjectionKind.Fault => $"{objection.Name} is wrong",
        ObjectionKind.Jump => $"the position was wrong until {objection.Name} jumped",
        ObjectionKind.Current => "the current is unusually strong, or has changed sharply",
        _ => $"the check by {objection.Name} is mistaken",
    };

    private sealed record Track(
        string Id, string Title, GeoPoint Place, PositionCovariance Covariance, string Odds, IReadOnlyList<Objection> Objections);
}

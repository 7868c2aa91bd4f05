using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>The actions by which the operator says where the ship is, and how well that must be known.</summary>
internal static class PositionActions
{
    /// <summary>Alert limits at 2.5 times the accuracies of IMO resolution A.1046: 10 m in harbours, 100 m at sea.</summary>
    /// <remarks>It puts coastal waters with harbours. The limit between is our own: one that radar can hope to meet.</remarks>
    public static IReadOnlyList<(string Name, double LimitMetres)> Waters { get; } = [("harbour", 25), ("coastal", 100), ("ocean", 250)];

    /// <summary>The radius that holds 95% of a circular normal error, in sigmas.</summary>
    private static readonly double Radius95 = Math.Sqrt(-2 * Math.Log(0.05));

    public static StreamEvent SetPosition(ActionFields fields)
    {
        fields.Allow("latitude", "longitude", "accuracy", "unit");
        (GeoPoint place, double rounding) = TypedPlace.Read(fields.Required("latitude"), fields.Required("longitude"));
        double sigma = TypedSight.Metres(fields.Required("accuracy"), fields["unit"] ?? "m") / Radius95;
        return At(EventKind.SetPosition, place) with { Metres = Math.Round(Math.Max(sigma, rounding), 1) };
    }

    /// <summary>A track is named by where it is, since a number could have passed to another by the time the action arrives.</summary>
    public static StreamEvent Choose(ActionFields fields, Snapshot now)
    {
        fields.Allow("latitude", "longitude");
        GeoPoint place = TypedPlace.Read(fields.Required("latitude"), fields.Required("longitude")).Place;
        return now.Record.Rivals.Count > 0
            ? At(EventKind.Choose, place)
            : throw new RefusedActionException("There is only one position now, so there is nothing to choose.");
    }

    public static StreamEvent AlertLimit(ActionFields fields) => new(EventKind.AlertLimit)
    {
        Metres = (fields.Allow("waters", "limit", "unit")["waters"], fields["limit"]) switch
        {
            (null, string limit) => TypedSight.Metres(limit, fields["unit"] ?? "m"),
            ("configured", null) => null,
            (string name, null) => Waters.FirstOrDefault(each => each.Name == name) is (not null, double metres)
                ? metres
                : throw new RefusedActionException($"{Spelling.Quote(name)} is not harbour, coastal, ocean or configured."),
            _ => throw new RefusedActionException("Give either the waters or a limit."),
        },
    };

    private static StreamEvent At(EventKind kind, GeoPoint place) =>
        new(kind) { Latitude = place.LatitudeDegrees, Longitude = place.LongitudeDegrees };
}

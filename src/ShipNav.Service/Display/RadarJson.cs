using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Pilotage;

namespace ShipNav.Service.Display;

/// <summary>Every radar track, matched or not, and the marks that would be worth acquiring.</summary>
internal static class RadarJson
{
    /// <summary>Tracks are laid off from the published position, so that a wrong one shows as tracks beside their marks.</summary>
    public static Reply Of(Snapshot now, MarkCatalogue marks, bool hasChart) => Reply.Json(json =>
    {
        GeoPoint? ship = now.Record.Estimate?.Position;
        json.Objects("tracks", now.RadarTracks, track =>
        {
            json.WriteString("source", track.Source);
            json.WriteString("number", track.Number);
            json.Text("name", track.Name.Length > 0 ? track.Name : null);
            Sight(json, track.Offset);
            if (ship is GeoPoint from) json.Place(from.Move(track.Offset));
            json.Number("speed", track.Velocity?.Length, 2);
            json.Number("course", track.Velocity is NorthEast velocity ? double.RadiansToDegrees(velocity.AzimuthRadians) : null, 1);
            json.Text("mark", track.Mark?.Name);
            json.WriteBoolean("used", track.IsUsed);
        });

        bool isWanted = ship is not null && (hasChart || now.RadarTracks.Count > 0);
        json.Objects("acquire", isWanted ? Suggestions.For(ship!.Value, now.RadarTracks, marks) : [], each =>
        {
            json.WriteString("name", each.Mark.Name);
            json.WriteString("kind", each.Kind.Word());
            Sight(json, ship!.Value.OffsetTo(each.Mark.Place));
            json.Place(each.Mark.Place);
        });
    });

    private static void Sight(Utf8JsonWriter json, NorthEast offset)
    {
        json.Number("range", offset.Length, 0);
        json.Number("bearing", double.RadiansToDegrees(offset.AzimuthRadians), 1);
    }
}

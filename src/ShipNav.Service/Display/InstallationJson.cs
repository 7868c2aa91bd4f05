using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Sources;

namespace ShipNav.Service.Display;

/// <summary>What dead reckoning takes the vessel to be, and what it has learnt of her compass and log.</summary>
internal static class InstallationJson
{
    public static Reply Of(Snapshot now, NavigationSettings settings) => Reply.Json(json =>
    {
        json.Text("vessel", now.Vessel is VesselKind kind ? VesselNames.Of(kind) : null);
        json.WriteBoolean("isVesselStated", settings.Vessel is not null);
        if (now.Variation is Variation variation)
        {
            json.WriteStartObject("variation");
            json.WriteString("from", variation.Origin.ToString().ToLowerInvariant());
            json.Number("value", double.RadiansToDegrees(variation.Radians), 1);
            json.WriteString("model", WorldMagneticModel.Name);
            json.WriteNumber("modelLastYear", WorldMagneticModel.LastYear);
            json.WriteBoolean("hasModelExpired", now.Record.Time.Year > WorldMagneticModel.LastYear);
            json.WriteEndObject();
        }

        Cards(json, "compasses", now.Installation?.Compasses, 180 / Math.PI);
        Cards(json, "logs", now.Installation?.Logs, 1);
    });

    private static void Cards(Utf8JsonWriter json, string name, IReadOnlyList<CorrectionCard>? cards, double factor) =>
        json.Objects(name, cards ?? [], card =>
        {
            json.WriteString("source", card.Source);
            json.Objects("lines", card.Lines, line =>
            {
                json.Number("reading", factor * line.Reading, 3);
                json.Number("correction", factor * line.Value, 3);
                json.Number("sigma", factor * line.Sigma, 3);
            });
        });
}

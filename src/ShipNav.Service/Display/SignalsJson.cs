using ShipNav.Navigation.Signals;
using ShipNav.Sensors.Readings;

namespace ShipNav.Service.Display;

/// <summary>Each receiver's sky and levels, what stands against it, and the antenna spacings that would show a spoofer.</summary>
internal static class SignalsJson
{
    public static Reply Of(Snapshot now) => Reply.Json(json =>
    {
        json.Objects("receivers", now.Signals, receiver =>
        {
            json.WriteString("source", receiver.Source);
            json.Number("level", receiver.LevelDbHz, 1);
            json.Number("usualLevel", receiver.UsualDbHz, 1);
            json.Objects("findings", receiver.Findings, finding => json.WriteString("text", finding.Words));
            json.Objects("satellites", receiver.Satellites, satellite =>
            {
                json.Text("system", ConstellationMonitor.NameOf(satellite.Id.Constellation));
                json.WriteNumber("number", satellite.Id.Number);
                json.WriteString("band", satellite.Band == Band.Upper ? "upper" : "lower");
                json.Number("elevation", satellite.ElevationRadians * 180 / Math.PI, 0);
                json.Number("azimuth", satellite.AzimuthRadians * 180 / Math.PI, 0);
                json.Number("level", satellite.LevelDbHz, 0);
                json.WriteBoolean("used", satellite.IsUsed == true);
            });
        });
        json.Objects("spacings", now.Spacings, spacing =>
        {
            json.WriteString("source", spacing.One);
            json.WriteString("secondSource", spacing.Other);
            json.Number("distance", spacing.Metres, 1);
        });
    });
}

using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Sky;

namespace ShipNav.Service.Display;

/// <summary>The almanac for this moment, with where each body stands from the ship: a star finder for the sight dialog.</summary>
internal static class SkyJson
{
    public static Reply Of(Snapshot now) => Reply.Json(json =>
    {
        var time = new SkyTime(now.Record.Time.ToUnixTimeMilliseconds() / 1000.0);
        json.WriteString("time", now.Record.Time.UtcDateTime);
        json.Objects("bodies", Almanac.Bodies, body =>
        {
            CelestialPlace place = body.At(time);
            json.WriteString("name", body.Name);
            json.WriteBoolean("hasLimbs", body.HasLimbs);
            json.Number("hourAngle", (360 - place.GroundPoint.LongitudeDegrees) % 360, 4);
            json.Number("declination", place.GroundPoint.LatitudeDegrees, 4);
            if (now.Record.Estimate is not Estimate estimate) return;
            Prediction seen = place.AltitudeFrom(estimate.Position);
            json.Number("altitude", double.RadiansToDegrees(seen.Value), 2);
            json.Number("azimuth", double.RadiansToDegrees(seen.ByObserver.AzimuthRadians), 1);
        });
    });
}

using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Seafloor;

/// <summary>A calibration as one JSON object, in metres, seconds and degrees.</summary>
internal static class CalibrationJson
{
    public static void Write(SolvedSurvey solved, Stream output)
    {
        using var json = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("version", 1);
        if (solved.Grid is { } grid) json.WriteString("grid", grid.Name);
        else if (solved.Survey.Origin is { } origin) json.Object("origin", () => json.Place(origin));
        json.Objects("transponders", solved.Transponders, transponder => json.Transponder(solved, transponder));
        json.Objects("baselines", solved.Result.Array.Baselines, json.Baseline);
        json.WriteNumber("rmsSeconds", solved.Result.RmsSeconds);
        json.WriteNumber("used", solved.Used);
        json.WriteNumber("rejected", solved.Rejected);
        json.Rounded(3, ("meanSoundSpeed", solved.Result.MeanSoundSpeed));
        if (solved.Result.Lag is (double lag, double sigma)) json.Rounded(4, ("lagSeconds", lag), ("lagSigmaSeconds", sigma));
        if (solved.Result.Errors is { } errors) json.Object("errors", () => json.Errors(errors));
        if (solved.Datum is { } datum) json.Object("transformation", () => json.Datum(datum));
        json.Objects("findings", solved.Result.Findings, finding =>
        {
            json.WriteString("code", JsonNamingPolicy.KebabCaseLower.ConvertName(finding.Kind.ToString()));
            if (finding.Transponder is { } name) json.WriteString("transponder", name);
            json.WriteString("text", Advice.For(finding));
        });
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    private static void Transponder(this Utf8JsonWriter json, SolvedSurvey solved, Transponder transponder)
    {
        json.WriteString("name", transponder.Name);
        (_, LocalPoint shown, PositionCovariance plan, LocalPoint up) = solved.Shown(transponder);
        json.Point(shown);
        if (solved.PlaceOf(transponder) is { } place) json.Place(place);
        json.Object("covariance", () => json.Rounded(
            14, ("northNorth", plan.NorthNorth), ("northEast", plan.NorthEast), ("eastEast", plan.EastEast),
            ("northUp", up.North), ("eastUp", up.East), ("upUp", up.Up)));
        (int used, int rejected, double rms) = solved.Tally(transponder);
        json.Rounded(9, ("used", used), ("rejected", rejected), ("rmsSeconds", rms));
    }

    private static void Baseline(this Utf8JsonWriter json, Baseline baseline)
    {
        json.WriteString("from", baseline.From);
        json.WriteString("to", baseline.To);
        json.Rounded(
            4, ("slant", baseline.Line.Length), ("slantSigma", baseline.SlantSigmaMetres), ("horizontal", baseline.Line.Horizontal.Length),
            ("horizontalSigma", baseline.HorizontalSigmaMetres), ("rise", baseline.Line.Up),
            ("azimuth", double.RadiansToDegrees(baseline.Line.Horizontal.AzimuthRadians)));
    }

    private static void Errors(this Utf8JsonWriter json, ErrorModel errors)
    {
        json.Rounded(9, ("noiseSeconds", errors.NoiseSeconds), ("speedFraction", errors.SpeedFraction));
        json.Rounded(9, ("gradientPerKilometre", errors.GradientPerKilometre), ("pathFraction", errors.PathFraction));
        json.Rounded(4, ("shipHorizontal", errors.ShipHorizontalMetres), ("shipVertical", errors.ShipVerticalMetres));
        json.Rounded(1, ("speedSeconds", errors.SpeedSeconds), ("gradientSeconds", errors.GradientSeconds));
        json.Rounded(1, ("pathSeconds", errors.PathSeconds), ("shipSeconds", errors.ShipSeconds));
    }

    private static void Datum(this Utf8JsonWriter json, DatumTransformation datum)
    {
        json.Object("shift", () => json.Point(datum.Shift));
        (double eastUp, double northUp, double azimuth) = datum.Angles;
        json.Rounded(
            9, ("scale", datum.Scale), ("eastUp", double.RadiansToDegrees(eastUp)), ("northUp", double.RadiansToDegrees(northUp)),
            ("azimuth", double.RadiansToDegrees(Angles.Compass(azimuth))));
        json.WriteBoolean("mirrored", datum.IsMirrored);
        json.Objects("residuals", datum.Residuals, residual =>
        {
            json.WriteString("name", residual.Name);
            json.Point(residual.Metres);
        });
    }

    private static void Point(this Utf8JsonWriter json, LocalPoint point) =>
        json.Rounded(4, ("north", point.North), ("east", point.East), ("up", point.Up));

    private static void Place(this Utf8JsonWriter json, GeoPoint place) =>
        json.Rounded(9, ("latitude", place.LatitudeDegrees), ("longitude", place.LongitudeDegrees));

    // Adding zero turns −0 into 0.
    private static void Rounded(this Utf8JsonWriter json, int decimals, params ReadOnlySpan<(string Name, double Value)> members)
    {
        foreach ((string name, double value) in members) json.WriteNumber(name, Math.Round(value, decimals) + 0.0);
    }

    private static void Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    private static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

using System.Buffers;
using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Display;

/// <summary>All that the page shows of one stage: its fix record, the sources and the lines of position.</summary>
internal static class StateJson
{
    public static ReadOnlyMemory<byte> Of(Snapshot now) => JsonWriting.Object(json =>
    {
        var fix = new ArrayBufferWriter<byte>();
        FixJson.Write(now.Record, fix);
        json.WriteString("now", now.Now.UtcDateTime);
        json.WritePropertyName("fix");
        json.WriteRawValue(fix.WrittenSpan[..^1], skipInputValidation: true);
        Banner banner = Banner.Of(now.Record, now.Support, now.AlertLimitMetres);
        json.WriteStartObject("banner");
        json.WriteString("headline", banner.Headline);
        json.WriteString("detail", banner.Detail);
        json.WriteString("tone", banner.Tone.ToString().ToLowerInvariant());
        json.WriteEndObject();
        json.WriteNumber("alertLimit", now.AlertLimitMetres);
        json.WriteNumber("marksVersion", now.MarksVersion);
        Tracks.Write(json, now.Record, now.Support);
        List<Series> series = Series.Of(now.History);
        SourcesJson.Write(json, now, series);
        json.Objects("lines", Lines(now, series), line => Write(json, line.Series, line.Shape, line.Through));
    });

    private static IEnumerable<(Series Series, string Shape, GeoPoint Through)> Lines(Snapshot now, List<Series> all)
    {
        if (now.Record.Estimate?.Position is not GeoPoint ship) yield break;
        foreach (Series series in all.Where(each => each.IsCurrent(now.Record.Time)))
        {
            if (PlottedLine.Of(series.Last, ship) is PlottedLine line)
                yield return (series, line.Shape, ship.Move(series.ToPrediction + line.Through));
        }
    }

    private static void Write(Utf8JsonWriter json, Series series, string shape, GeoPoint through)
    {
        SourcesJson.WriteSubject(json, series);
        json.WriteString("source", series.Last.Source);
        json.WriteString("shape", shape);
        json.Place(through);
        json.Objects("marks", new[] { series.Last.Mark, series.Last.SecondMark }.OfType<Mark>(), mark => json.Place(mark.Place));
    }
}

using System.Buffers;
using Microsoft.AspNetCore.Http;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Service.Hosting;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Display;

/// <summary>What each path answers; docs/http.md describes them.</summary>
internal sealed class Routes(
    Engine engine, Recorder recorder, Guard guard, FirstRun firstRun, Task<Coastline> coastline, CancellationToken stopping)
{
    private readonly EventStreams streams = new(recorder, stopping);
    private readonly Actions actions = new(engine, recorder);
    private readonly MarkSearch marks = new(engine.Pipeline.Marks);
    private readonly ChartCoast chartCoast = new(engine.Settings.Files.Charts.Chart.Coast);
    private readonly RawLines rawLines = new(engine, recorder.Clock);

    public async Task AnswerAsync(HttpContext context)
    {
        Guard.Protect(context.Response.Headers);
        if ((guard.Refuse(context.Request) ?? await RouteAsync(context)) is Reply reply) await reply.SendAsync(context.Response);
    }

    private static Reply Only(string methods, HttpResponse response)
    {
        response.Headers.Allow = methods;
        return Reply.Error(405, $"This path takes {methods}.");
    }

    private static Reply Fix(FixRecord record)
    {
        var bytes = new ArrayBufferWriter<byte>();
        FixJson.Write(record, bytes);
        return new(200, bytes.WrittenMemory);
    }

    private async Task<Reply?> RouteAsync(HttpContext context) => (context.Request.Path.Value ?? "", context.Request.Method) switch
    {
        ("/api/actions", "POST") => guard.RefuseAction(context.Request) ?? await actions.TakeAsync(context.Request),
        ("/api/actions", _) => Only("POST", context.Response),
        ("/api/ports", "POST") => guard.RefuseAction(context.Request) ?? await firstRun.ListenAsync(),
        ("/api/ports", "GET" or "HEAD") => firstRun.Ports(),
        ("/api/ports", _) => Only("GET, HEAD, POST", context.Response),
        ("/api/events", "GET") => await streams.SendAsync(context),
        ("/api/events", _) => Only("GET", context.Response),
        (_, not ("GET" or "HEAD")) => Only("GET, HEAD", context.Response),
        ("/api/fix", _) => WhenLive(_ => recorder.Epoch is FixRecord record ? Fix(record) : Reply.Error(503, "No epoch has passed yet.")),
        ("/api/sources", _) => WhenLive(now => Reply.Json(json => SourcesJson.Write(json, now, Series.Of(now.History)))),
        ("/api/raw", _) => WhenLive(now => rawLines.Of(context.Request.Query["source"].ToString(), now)),
        ("/api/marks", _) => marks.Answer(context.Request.Query),
        ("/api/track", _) => Track(),
        ("/api/sky", _) => WhenLive(SkyJson.Of),
        ("/api/signals", _) => WhenLive(SignalsJson.Of),
        ("/api/installation", _) => WhenLive(now => InstallationJson.Of(now, engine.Settings.Navigation)),
        ("/api/radar", _) => WhenLive(now => RadarJson.Of(now, engine.Pipeline.Marks, engine.Settings.Files.Charts.Chart.Points.Count > 0)),
        ("/api/chart-coast", _) => chartCoast.Answer(context.Request.Query),
        ("/api/setup", _) => Setup(),
        ("/api/coastline", _) => (await coastline).ToReply(),
        ("/health", _) => Health(),
        ("/metrics", _) => Metrics.Of(engine, recorder, streams.Count),
        (string path, _) => PageFiles.Find(path) ?? Reply.Error(404, "There is nothing at this path."),
    };

    /// <summary>What a stalled engine last said is not passed off as the present.</summary>
    private Reply WhenLive(Func<Snapshot, Reply> answer) => recorder.Live is Snapshot now ? answer(now) : Recorder.NotRunning;

    private Reply Track() => Reply.Json(json => json.Objects("track", recorder.Latest?.Track ?? [], point =>
    {
        json.WriteString("time", point.Time.UtcDateTime);
        json.Place(point.Place);
    }));

    private Reply Setup() => Reply.Json(json =>
    {
        NavigationSettings navigation = engine.Settings.Navigation;
        json.WriteString("version", Release.Version);
        json.WriteString("actions", guard.Permit.ToString().ToLowerInvariant());
        json.WriteNumber("alertLimit", navigation.AlertLimitMetres);
        json.WriteBoolean("firstRun", firstRun.IsNeeded);
        json.Objects("waters", PositionActions.Waters, each =>
        {
            json.WriteString("name", each.Name);
            json.WriteNumber("alertLimit", each.LimitMetres);
        });
        json.Objects("marks", navigation.Marks.Values, mark =>
        {
            json.WriteString("name", mark.Name);
            json.Place(mark.Place);
        });
    });

    private Reply Health()
    {
        (Snapshot? latest, bool isLive) = (recorder.Latest, recorder.Live is not null);
        return Reply.Json(
            json =>
            {
                json.WriteString("status", isLive ? "ok" : latest is null ? "starting" : "stalled");
                json.WriteString("version", Release.Version);
                json.Number("ageSeconds", latest is null ? null : recorder.AgeSeconds(latest), 3);
            },
            isLive ? 200 : 503);
    }
}

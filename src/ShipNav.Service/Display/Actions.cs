using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Hosting;

namespace ShipNav.Service.Display;

/// <summary>Checks what the operator asks for and puts it into the stream, so that the journal replays it.</summary>
internal sealed class Actions(Engine engine, Recorder recorder)
{
    public const int LargestBytes = 2048;
    public const int MostPerSecond = 20;

    private readonly Lock gate = new();
    private (long Second, int Count) lately;

    public async Task<Reply> TakeAsync(HttpRequest request)
    {
        if (!HasRoom()) return Reply.Error(429, $"No more than {MostPerSecond} actions are taken in a second.");
        try
        {
            using JsonDocument body = await JsonDocument.ParseAsync(request.Body, default, request.HttpContext.RequestAborted);

            // A stalled engine would act at some later time, when the operator might no longer want it.
            return recorder.Live is Snapshot now ? Take(new(body.RootElement), now) : Recorder.NotRunning;
        }
        catch (BadHttpRequestException failure)
        {
            return Reply.Error(failure.StatusCode, $"An action must arrive whole, and in at most {LargestBytes} bytes.");
        }
        catch (JsonException)
        {
            return Reply.Error(400, "The body is not JSON.");
        }
        catch (RefusedActionException refusal)
        {
            return Reply.Error(400, refusal.Message);
        }
    }

    private static string Instrument(ActionFields fields, Snapshot now)
    {
        string name = fields.Required("source");
        return now.Instruments.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedActionException($"No source is called {Spelling.Quote(name)}.");
    }

    private static StreamEvent Trust(string source, Snapshot now) =>
        Series.Of(now.History).Exists(series => series.Last.Source == source && series.IsCurrent(now.Record.Time))
        || now.Record.Estimate is null
            ? new(EventKind.Trust) { Source = source }
            : throw new RefusedActionException($"{Spelling.Quote(source)} gives no readings at present, so there is nothing to trust.");

    private static StreamEvent Acknowledgement(ActionFields fields, Snapshot now)
    {
        fields.Allow("code", "source", "mark");
        (string? code, string? source, string? mark) = (fields["code"], fields["source"], fields["mark"]);
        bool stands = now.Record.Alarms.Any(alarm => (alarm.Code.Name, alarm.Source, alarm.Mark) == (code, source, mark));
        return stands || (code ?? source ?? mark) is null
            ? new(EventKind.Acknowledge) { Text = code, Source = source, Mark = mark }
            : throw new RefusedActionException("No alarm with that code, source and mark stands.");
    }

    private static StreamEvent Event(string action, ActionFields fields, TypedMarks marks, Snapshot now) => action switch
    {
        "leave-out" => Aimed(EventKind.LeaveOut, fields.Allow("source", "mark"), marks, now),
        "take-back" => Aimed(EventKind.TakeBack, fields.Allow("source", "mark"), marks, now),
        "trust" => Trust(Instrument(fields.Allow("source"), now), now),
        "acknowledge" => Acknowledgement(fields, now),
        "add-mark" => AddMark(fields.Allow("mark", "latitude", "longitude"), marks),
        "remove-mark" => new(EventKind.RemoveMark) { Mark = marks.Typed(fields.Allow("mark").Required("mark")).Name },
        "set-position" => PositionActions.SetPosition(fields),
        "choose" => PositionActions.Choose(fields, now),
        "alert-limit" => PositionActions.AlertLimit(fields),
        _ => throw new RefusedActionException($"{Spelling.Quote(action)} is not leave-out, take-back, trust, acknowledge, sight, "
            + "add-mark, remove-mark, set-position, choose or alert-limit."),
    };

    private static StreamEvent AddMark(ActionFields fields, TypedMarks marks)
    {
        marks.Add(fields.Required("mark"), fields.Required("latitude"), fields.Required("longitude"));
        return marks.Additions[^1];
    }

    private static StreamEvent Aimed(EventKind kind, ActionFields fields, TypedMarks marks, Snapshot now) =>
        (fields["source"], fields["mark"]) switch
        {
            (not null, null) => new(kind) { Source = Instrument(fields, now) },
            (null, string mark) => new(kind) { Mark = marks.Known(mark).Name },
            _ => throw new RefusedActionException("Give either a source or a mark."),
        };

    private Reply Take(ActionFields fields, Snapshot now)
    {
        string action = fields.Required("action");
        var marks = new TypedMarks(engine.Pipeline.Marks, now);
        string? sentence = action != "sight" ? null : TypedSight.Sentence(fields, marks, now.Now.AddSeconds(recorder.AgeSeconds(now)));
        StreamEvent? entry = sentence is null ? Event(action, fields, marks, now) : null;
        if (entry?.IsSound == false) throw new RefusedActionException("A figure in this action is out of range.");
        foreach (StreamEvent each in marks.Additions.Append(entry).OfType<StreamEvent>().Distinct()) engine.Post(each);
        if (entry?.Kind == EventKind.SetPosition) recorder.Support.NoteSet();
        if (sentence is not null) engine.Post(SourceNaming.Operator, Encoding.ASCII.GetBytes(sentence));
        return Reply.Json(
            json =>
            {
                json.WriteString("accepted", action);
                json.Text("sentence", sentence);
            },
            202);
    }

    private bool HasRoom()
    {
        long second = recorder.Clock.GetTimestamp() / recorder.Clock.TimestampFrequency;
        lock (gate)
        {
            lately = (second, second == lately.Second ? lately.Count + 1 : 1);
            return lately.Count <= MostPerSecond;
        }
    }
}

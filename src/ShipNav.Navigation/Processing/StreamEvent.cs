using System.Text.Json.Serialization;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Processing;

/// <summary>Takes the one ordered stream that decides every fix. Arrival times are Unix milliseconds on a clock that never steps.</summary>
internal interface IStreamSink
{
    void Line(long arrival, string source, ReadOnlySpan<byte> text);

    /// <summary>Time has passed, perhaps with every feed silent.</summary>
    void Tick(long arrival);

    void Event(StreamEvent entry);
}

/// <summary>An entry of the stream that is not a line from a feed. The journal stores it under these names.</summary>
internal sealed record StreamEvent(EventKind Kind)
{
    public const double MostMetres = 1e6;

    public long Arrival { get; init; }

    public string? Source { get; init; }

    public string? Mark { get; init; }

    public string? Text { get; init; }

    public long? Milliseconds { get; init; }

    /// <summary>In degrees on WGS 84.</summary>
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? Metres { get; init; }

    /// <summary>The mark, or else the source.</summary>
    [JsonIgnore]
    public string Name => Mark ?? Source ?? "";

    /// <summary>Whether it has what its kind needs, within range. The pipeline passes over one that has not.</summary>
    [JsonIgnore]
    public bool IsSound => Kind switch
    {
        EventKind.AddMark => !string.IsNullOrWhiteSpace(Mark) && ToPlace() is not null && Metres is null or (>= 0 and <= MostMetres),
        EventKind.SetPosition => ToPlace() is not null && Metres is > 0 and <= MostMetres,
        EventKind.Choose => ToPlace() is not null,
        EventKind.AlertLimit => Metres is null or (>= 0.01 and <= MostMetres),
        _ => true,
    };

    /// <summary>Whether it is something that the operator did.</summary>
    [JsonIgnore]
    public bool IsAction => Kind is not (EventKind.Echo or EventKind.Port or EventKind.Flood or EventKind.Journal or EventKind.ClockStep);

    public GeoPoint? ToPlace() =>
        Latitude is >= -90 and <= 90 && Longitude is >= -180 and <= 180 ? GeoPoint.FromDegrees(Latitude.Value, Longitude.Value) : null;
}

internal enum EventKind
{
    /// <summary>The operator leaves out the Mark, or else the Source.</summary>
    LeaveOut,

    TakeBack,

    /// <summary>The operator believes the Source over all others.</summary>
    Trust,

    /// <summary>The operator has seen the alarm whose code is the Text, with this Source and Mark; or all alarms, with no Text.</summary>
    Acknowledge,

    /// <summary>The Source sent our own output back; the Text is the line.</summary>
    Echo,

    /// <summary>The Source's port has failed for the reason in the Text; with no Text, it is open again.</summary>
    Port,

    /// <summary>The Source sends more lines than the limit; with no Text, it has stopped doing so.</summary>
    Flood,

    /// <summary>The journal cannot be written, for the reason in the Text; with no Text, it can again.</summary>
    Journal,

    /// <summary>The PC's clock has been set, and now runs Milliseconds ahead of the arrival times.</summary>
    ClockStep,

    /// <summary>The operator adds the Mark at a Latitude and Longitude, with Metres as one sigma if it is not exact.</summary>
    AddMark,

    RemoveMark,

    /// <summary>The operator says that the ship is at this Latitude and Longitude, with Metres as one sigma.</summary>
    SetPosition,

    /// <summary>Of rival tracks, the operator believes the one nearest to this Latitude and Longitude.</summary>
    Choose,

    /// <summary>The operator sets the alert limit to Metres; with none, back to the configured one.</summary>
    AlertLimit,
}

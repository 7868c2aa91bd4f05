using ShipNav.Filter.Motion;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>Takes a reprocessed voyage in order, from one thread at a time.</summary>
internal interface IVoyageSink
{
    /// <summary>The configuration for all that follows.</summary>
    void Configure(NavigationSettings settings)
    {
    }

    void Stage(FixRecord record, bool isEpoch);

    /// <summary>A reading, which comes before the stage that follows its arrival.</summary>
    void Take(SurveyReading reading)
    {
    }
}

/// <summary>A depth, a height or a line of position that is to be placed on the track.</summary>
/// <param name="Seconds">When it held, in Unix seconds.</param>
/// <param name="Source">The instrument.</param>
/// <param name="Tilt">The ship's attitude then.</param>
internal sealed record SurveyReading(double Seconds, string Source, Attitude Tilt)
{
    public DepthReading? Depth { get; init; }

    public AntennaHeight? Height { get; init; }

    /// <summary>For a height, whether the attitude was measured, and is not just taken as upright.</summary>
    public bool HasTilt { get; init; }

    public Sighting? Line { get; init; }

    /// <summary>For a two-way travel time, the attitude at the ping.</summary>
    public Attitude TiltAtPing { get; init; }

    public DateTimeOffset Time => DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(1000 * Seconds));
}

/// <summary>Gives the voyage to several sinks; those that are null were not asked for.</summary>
internal sealed class Sinks(params IVoyageSink?[] wanted) : IVoyageSink
{
    private readonly IVoyageSink[] all = [.. wanted.OfType<IVoyageSink>()];

    public void Configure(NavigationSettings settings)
    {
        foreach (IVoyageSink sink in all) sink.Configure(settings);
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        foreach (IVoyageSink sink in all) sink.Stage(record, isEpoch);
    }

    public void Take(SurveyReading reading)
    {
        foreach (IVoyageSink sink in all) sink.Take(reading);
    }
}

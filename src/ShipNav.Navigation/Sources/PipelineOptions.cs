using ShipNav.Filter.Sequential;
using ShipNav.Filter.Smoothing;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>What a pipeline is told beside its configuration, and what it has to remark.</summary>
internal sealed class PipelineOptions
{
    private const int MostUnknown = 50;

    /// <summary>The sources that have a port, and so are missed if they never speak.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public IReadOnlyList<LearntError> Calibration { get; init; } = [];

    /// <summary>Sources and marks to do without, each with whether it has been met.</summary>
    public Dictionary<string, bool> Without { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether transponders are kept out of the position, as they must be when it is they that are sought.</summary>
    public bool IgnoresAcoustics { get; init; }

    public Smoother? Smoother { get; init; }

    public IVoyageObserver? Observer { get; init; }

    /// <summary>What sources have named that the configuration lacks, such as "mark R7", in the order met.</summary>
    public List<(string Source, string What)> Unknown { get; init; } = [];

    /// <summary>Whether a source or a mark is to be done without. If so, it is noted as met.</summary>
    public bool Drops(string name)
    {
        if (!Without.ContainsKey(name)) return false;
        Without[name] = true;
        return true;
    }

    public void NoteUnknown(string source, string what)
    {
        if (Unknown.Count < MostUnknown && !Unknown.Contains((source, what))) Unknown.Add((source, what));
    }
}

/// <summary>Receives what post-time work needs beside the fixes. Times are Unix seconds, UTC.</summary>
internal interface IVoyageObserver
{
    bool WantsHeights { get; }

    void OnHeight(double seconds, string source, AntennaHeight height);

    /// <summary>A line of position, whether or not its marks are listed.</summary>
    void OnSighting(Sighting sighting);

    void OnDepth(double seconds, string source, DepthReading depth);

    void OnAttitude(double seconds, double pitchRadians, double rollRadians);
}

/// <summary>A receiver's height above the ellipsoid, and one sigma of it. The height is null if its geoid was not stated.</summary>
internal readonly record struct AntennaHeight(double? Metres, double SigmaMetres);

/// <summary>A line of position as it was read. The value and the sigma are in the unit of its kind.</summary>
internal sealed record Sighting(
    double Seconds, string Source, LineKind Kind, string Mark, string? SecondMark, double Value, double? Sigma, bool IsRadarTarget);

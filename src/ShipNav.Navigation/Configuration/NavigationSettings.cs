using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Seabed.Maps;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Configuration;

/// <summary>The checked part of the configuration that decides the fixes. Names of sources and marks ignore letter case.</summary>
internal sealed record NavigationSettings
{
    /// <summary>The time between epochs: from 50 ms to an hour.</summary>
    public int IntervalMilliseconds { get; init; } = 1000;

    public double AlertLimitMetres { get; init; } = 25;

    public StartSettings? Start { get; init; }

    /// <summary>Null if it is to be inferred.</summary>
    public VesselKind? Vessel { get; init; }

    public IReadOnlyDictionary<string, SourceSettings> Sources { get; init; } = new Dictionary<string, SourceSettings>();

    /// <summary>The marks that are listed by name, without those of the charts.</summary>
    public IReadOnlyDictionary<string, Mark> Marks { get; init; } = new Dictionary<string, Mark>();

    /// <summary>Those and the charts', by name and by place.</summary>
    public MarkIndex AllMarks { get; init; } = MarkIndex.Empty;

    /// <summary>Loran-C chains by their group repetition interval.</summary>
    public IReadOnlyDictionary<int, ChainSettings> Chains { get; init; } = new Dictionary<int, ChainSettings>();

    /// <summary>Hyperbolic lane patterns by the name that their receiver gives them.</summary>
    public IReadOnlyDictionary<string, LaneSettings> Lanes { get; init; } = new Dictionary<string, LaneSettings>();

    public SoundSpeedProfile? SoundSpeedProfile { get; init; }

    public Bathymetry? Bathymetry { get; init; }
}

/// <summary>Roughly where the voyage starts; it only chooses between two solutions.</summary>
internal sealed record StartSettings(GeoPoint Place, double SigmaMetres);

/// <summary>What is stated about one source.</summary>
internal sealed record SourceSettings
{
    public static SourceSettings Default { get; } = new();

    public ShipOffset? Offset { get; init; }

    public SigmaSettings Sigma { get; init; } = new();

    /// <summary>The mark that is meant when this source's telegrams name none.</summary>
    public Mark? Mark { get; init; }

    /// <summary>How to read this source's lines that are not NMEA.</summary>
    public IReadOnlyList<TelegramOptions> Telegrams { get; init; } = [];

    /// <summary>A decoder for this source's sentences and telegrams.</summary>
    public LineDecoder NewDecoder() => new([.. Telegrams.Select(options =>
        TelegramPattern.TryCreate(options, out TelegramPattern? pattern, out string error)
            ? pattern
            : throw new InvalidOperationException(error))]);
}

/// <summary>A Loran-C chain, its secondaries in the order of their GLC fields.</summary>
/// <param name="Master">The master station.</param>
/// <param name="Secondaries">One to five secondaries.</param>
/// <param name="LandDelaySigmaMicroseconds">One sigma of each pair's unknown delay over land.</param>
internal sealed record ChainSettings(Mark Master, IReadOnlyList<SecondarySettings> Secondaries, double LandDelaySigmaMicroseconds = 0.5);

internal sealed record SecondarySettings(Mark Mark, double EmissionDelayMicroseconds);

/// <summary>A hyperbolic pattern, which reads (baseline + range to master − range to slave) / (2 × lane width) + offset.</summary>
/// <param name="Master">The station at which the count starts.</param>
/// <param name="Slave">The other station.</param>
/// <param name="WidthMetres">The width of a lane on the baseline.</param>
/// <param name="OffsetLanes">The reading at the master.</param>
internal sealed record LaneSettings(Mark Master, Mark Slave, double WidthMetres, double OffsetLanes);

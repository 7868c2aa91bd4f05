using System.Text;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>One pair of TAG source and talker letters, or one device on an NMEA 2000 bus.</summary>
internal sealed class Talker(byte[] tag, byte[] letters)
{
    public byte[] TagBytes { get; } = tag;

    public byte[] LetterBytes => letters;

    public string Tag { get; } = Spelling.Printable(Encoding.UTF8.GetString(tag));

    public string Letters { get; } = Encoding.ASCII.GetString(letters);

    public BusDevice? BusDevice { get; init; }

    /// <summary>What the device on the bus was called when the configuration was last searched for it.</summary>
    public byte[] BusLabel { get; set; } = tag;

    /// <summary>Whether it is an AIS set that gives our own position.</summary>
    public bool IsAis { get; set; }

    /// <summary>Whether it is of a kind that often passes on the position of a receiver that we hear directly.</summary>
    public bool MayRepeat => IsAis || BusDevice is not null;

    /// <summary>Higher for the kinds that are likelier to be the copy.</summary>
    public int CopyRank => IsAis ? 3 : BusDevice is null ? 0 : HasTimedPosition ? 1 : 2;

    /// <summary>Whether it is a chart system that the configuration does not name as an instrument.</summary>
    public bool IsChartSystem => Letters is "EC" or "EI" && !IsDeclared;

    /// <summary>Why its last position was taken for a copy; null if it was not.</summary>
    public Fate? CopyFate { get; set; }

    /// <summary>Whether it is sending back what we publish, so that its course and heading are ours too.</summary>
    public bool IsEcho => CopyFate is Fate.Echo or Fate.ChartSystem;

    /// <summary>Its name in the configuration, if it has one.</summary>
    public string? DeclaredName { get; set; }

    public bool IsDeclared => DeclaredName is not null;

    public Device? Device { get; set; }

    public double HeardSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>How many readings it has given in quick succession, up to three.</summary>
    public int Run { get; set; }

    /// <summary>Orders talkers by how likely they are to be real.</summary>
    public (bool, int, double) Standing => (LastPosition is not null || Device is not null || Datum is not null, Run, HeardSeconds);

    /// <summary>What its last DTM said.</summary>
    public DatumReading? Datum { get; set; }

    /// <summary>When that came, by the arrival clock, with any pause in the positions since then added.</summary>
    public double DatumSeconds { get; set; }

    /// <summary>When a position last came under that datum, by the arrival clock.</summary>
    public double DatumUsedSeconds { get; set; }

    public StatedPlace? LastPosition { get; set; }

    public RecentPlaces Recent => field ??= new();

    public bool HasTimedPosition { get; set; }

    public double? FirstPositionSeconds { get; set; }

    public double PositionSeconds { get; set; }

    /// <summary>How many places it has given that were neither ours nor another receiver's, up to the few that prove it.</summary>
    public int OwnPlaces { get; set; }

    /// <summary>The last of those.</summary>
    public StatedPlace? OwnPlace { get; set; }

    /// <summary>When it last said that it had no measured position.</summary>
    public double VoidSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>When its GGA last said so, unless it has since vouched for a position.</summary>
    public double DeniedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>How many of its positions running were not repeats of the first receiver's.</summary>
    public int OwnPositions { get; set; }

    /// <summary>Whether the last of its positions to be compared was a repeat of the first receiver's.</summary>
    public bool HasRepeated { get; set; }
}

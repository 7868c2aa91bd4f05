using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Signals;

/// <summary>Finds a system, or one of its bands, that has vanished while another is heard as well as ever.</summary>
/// <remarks>That is what a narrow jammer does, and a spoofer that jams the systems which it does not forge.</remarks>
internal sealed class ConstellationMonitor
{
    /// <summary>So many sound signals are spread too widely for an obstruction to take them all and spare another system's.</summary>
    private const double FewestUsual = 4.5;

    private const int FewestSpared = 4;
    private const double MemorySeconds = 60;

    /// <summary>After this it is taken to have been switched off.</summary>
    private const double LongestMissedSeconds = 1800;

    private static readonly string[] Names = ["one system", "GPS", "GLONASS", "Galileo", "BeiDou", "QZSS", "NavIC", "SBAS"];

    /// <summary>By system and band: how many sound signals it usually has, and since when it has had none at all.</summary>
    private readonly (double Usual, double? GoneSince)[] groups = new (double, double?)[2 * Names.Length];

    /// <summary>What has vanished, in words; null if nothing has.</summary>
    public string? Vanished { get; private set; }

    public static string? NameOf(Constellation system) => system == Constellation.Unknown ? null : Names[(int)system];

    public void Update(List<Signal> signals, double now, double step)
    {
        Span<int> tracked = stackalloc int[groups.Length];
        Span<int> sound = stackalloc int[groups.Length];
        bool isAnySpared = false;
        foreach (Signal signal in signals)
        {
            int group = (2 * (int)signal.Id.Constellation) + (int)signal.Band;
            if (signal.LevelDbHz is not null) tracked[group]++;
            if (signal.LevelDbHz >= SignalLimits.SoundLevel) isAnySpared |= ++sound[group] >= FewestSpared;
        }

        Vanished = null;
        for (int i = 0; i < groups.Length; i++)
        {
            ref (double Usual, double? GoneSince) group = ref groups[i];
            bool isGone = tracked[i] == 0 && group.Usual >= FewestUsual;
            group.GoneSince = isGone && isAnySpared ? group.GoneSince ?? now : null;
            if (!isGone) group.Usual += (sound[i] - group.Usual) * step / (step + MemorySeconds);
            if (now - group.GoneSince > LongestMissedSeconds) group = default;
            if (!(now - group.GoneSince >= SignalLimits.VanishedSeconds)) continue;
            string name = i % 2 == (int)Band.Upper ? Names[i / 2] : $"the lower band of {Names[i / 2]}";
            Vanished = Vanished is null ? name : $"{Vanished} and {name}";
        }
    }
}

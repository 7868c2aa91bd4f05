using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Navigation.Sources;

/// <summary>One instrument: a whole source, or one talker of a multiplexed one. Each part is made at its first reading.</summary>
internal sealed class Device(string name, SourceSettings settings, Leg leg)
{
    private Instrument? instrument;
    private Compass? compass;
    private SpeedLog? log;
    private LineReader? lines;

    public string Name => name;

    public SourceSettings Settings => settings;

    public Leg Leg => leg;

    public Instrument Instrument => instrument ??= new(name, settings.Offset) { IsByHand = name == SourceNaming.Operator };

    public List<Pulse> Pulses { get; } = [];

    /// <summary>Null until it has given a position or a velocity.</summary>
    public Receiver? HeardReceiver { get; private set; }

    public Receiver Receiver => HeardReceiver ??= new(this);

    public Compass Compass => compass ??= new(this);

    public SpeedLog Log => log ??= new(this);

    public bool HasLines => lines is { HasObserved: true } || HeardRadar is { HasObserved: true };

    public LineReader Lines => lines ??= new(this);

    /// <summary>Null until it has reported a radar target.</summary>
    public RadarReader? HeardRadar { get; private set; }

    public RadarReader Radar => HeardRadar ??= leg.Add(new RadarReader(this));

    /// <summary>Whether it is one of the sources to do without.</summary>
    public bool IsDropped { get; } = leg.Options.Drops(name);

    public Pulse Add(Pulse pulse)
    {
        Pulses.Add(pulse);
        return pulse;
    }

    public void Observe(in Observation observation, Pulse? pulse)
    {
        leg.Note(IsDropped ? Fate.LeftOut : Fate.Used);
        if (IsDropped) return;
        pulse?.Beat(leg.Time.NowSeconds);
        leg.Navigator.Add(observation);
    }
}

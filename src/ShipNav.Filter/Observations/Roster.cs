using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The channels that are being heard, and the instruments and marks behind them.</summary>
internal sealed class Roster
{
    /// <summary>The most models that are followed at once; readings of more are dropped.</summary>
    public const int MostChannels = 256;

    private const double ForgottenAfterSeconds = 900;

    private readonly List<Channel> channels = [];
    private readonly List<FaultSource> faultSources = [];
    private readonly HashSet<string> leftOut = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Name, SensorRole Role)> excludedUnheard = [];

    /// <summary>What the tests have excluded, whether or not it has been heard since a restart.</summary>
    public IEnumerable<(string Name, SensorRole Role)> Excluded =>
        faultSources.Where(each => each.IsExcluded).Select(each => (each.Name, each.Role)).Concat(excludedUnheard);

    public IEnumerable<string> LeftOut => leftOut.Order(StringComparer.Ordinal);

    public List<Channel> Channels => channels;

    public List<FaultSource> FaultSources => faultSources;

    /// <summary>Set when something comes, goes, or is excluded, until the solutions have been brought into line.</summary>
    public bool HasChanged { get; set; }

    public IEnumerable<Channel> ChannelsOf(FaultSource source) => channels.Where(channel => channel.FaultSources.Contains(source));

    /// <summary>Opens a channel for a model that has none; null if there is no room.</summary>
    public Channel? Open(ObservationModel model, double nowSeconds = 0)
    {
        if (channels.Count == MostChannels) return null;
        List<FaultSource> behind = [FaultSourceOf(model.Source, model.Role, null)];
        if (model is { Role: SensorRole.Satellite, GivesPlace: false }) behind.Add(FaultSourceOf(model.Source, SensorRole.Velocity, null));
        if (model.Beacon is Mark beacon) behind.Add(FaultSourceOf(null, model.Role, beacon));
        if (model is LineOfPosition line)
        {
            if (line.CanBlameFirstMark) behind.Add(FaultSourceOf(null, model.Role, line.Mark));
            if (line.SecondMark is not null) behind.Add(FaultSourceOf(null, model.Role, line.SecondMark));
        }

        foreach (FaultSource each in behind.Where(each => excludedUnheard.Remove((each.Name, each.Role)))) each.Exclude(nowSeconds);
        int index = Enumerable.Range(0, MostChannels).First(free => !channels.Exists(taken => taken.Index == free));
        channels.Add(model.Channel = new Channel(index, model, [.. behind]));
        HasChanged = true;
        return model.Channel;
    }

    /// <summary>Forgets marks that are long astern. Instruments are few, and what is known of them is kept.</summary>
    public void Prune(double nowSeconds)
    {
        bool IsIdle(Channel channel) =>
            channel.Model is LineOfPosition or { Beacon: not null } && nowSeconds - channel.HeardSeconds > ForgottenAfterSeconds;
        foreach (Channel idle in channels.FindAll(IsIdle))
        {
            idle.Model.Channel = null;
            channels.Remove(idle);
            HasChanged = true;
        }

        if (HasChanged) faultSources.RemoveAll(each => !ChannelsOf(each).Any());
    }

    /// <summary>Carries an exclusion over from an earlier navigator.</summary>
    public void ExcludeWhenHeard(string name, SensorRole role) => excludedUnheard.Add((name, role));

    /// <summary>Excludes the marks that a cold start had to leave out.</summary>
    public void Exclude(Mark[] marks, double nowSeconds)
    {
        foreach (FaultSource each in faultSources.Where(each => !each.IsExcluded && marks.Contains(each.Mark))) each.Exclude(nowSeconds);
        HasChanged = true;
    }

    /// <summary>
    /// Notes the operator's wish for a name, which may not have been heard yet, and returns the sources that it concerns.
    /// </summary>
    public List<FaultSource> SetLeftOut(string name, bool isLeftOut)
    {
        if (isLeftOut) leftOut.Add(name);
        else leftOut.Remove(name);
        HasChanged = true;
        return faultSources.FindAll(each => name.Equals(each.Name, StringComparison.OrdinalIgnoreCase));
    }

    private FaultSource FaultSourceOf(Instrument? source, SensorRole role, Mark? mark)
    {
        FaultSource? found = faultSources.Find(each => each.Source == source && each.Role == role && each.Mark == mark);
        if (found is not null) return found;
        faultSources.Add(found = new FaultSource(source, role, mark));
        found.IsLeftOut = role != SensorRole.Velocity && leftOut.Contains(found.Name);
        return found;
    }
}

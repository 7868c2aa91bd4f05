using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The channels that are being heard, and the instruments and marks behind them.</summary>
internal sealed class Roster
{
    /// <summary>The most models that are followed at once; readings of more are dropped.</summary>
    public const int MostChannels = 256;

    private const double ForgottenAfterSeconds = 900;

    private readonly List<Channel> channels = [];
    private readonly List<FaultSource> parties = [];
    private readonly HashSet<string> leftOut = new(StringComparer.OrdinalIgnoreCase);

    public List<Channel> Channels => channels;

    public List<FaultSource> FaultSources => parties;

    /// <summary>Set when something comes, goes, or is excluded, until the solutions have been brought into line.</summary>
    public bool HasChanged { get; set; }

    public IEnumerable<Channel> ChannelsOf(FaultSource party) => channels.Where(channel => channel.FaultSources.Contains(party));

    /// <summary>Opens a channel for a model that has none; null if there is no room.</summary>
    public Channel? Open(ObservationModel model)
    {
        if (channels.Count == MostChannels) return null;
        List<FaultSource> behind = [PartyOf(model.Source, model.Role, null)];
        if (model is LineOfPosition line)
        {
            if (line.CanBlameFirstMark) behind.Add(PartyOf(null, model.Role, line.Mark));
            if (line.SecondMark is not null) behind.Add(PartyOf(null, model.Role, line.SecondMark));
        }

        int index = Enumerable.Range(0, MostChannels).First(free => !channels.Exists(taken => taken.Index == free));
        channels.Add(model.Channel = new Channel(index, model, [.. behind]));
        HasChanged = true;
        return model.Channel;
    }

    /// <summary>Forgets marks that are long astern. Instruments are few, and what is known of them is kept.</summary>
    public void Prune(double nowSeconds)
    {
        bool IsIdle(Channel channel) => channel.Model is LineOfPosition && nowSeconds - channel.HeardSeconds > ForgottenAfterSeconds;
        foreach (Channel idle in channels.FindAll(IsIdle))
        {
            idle.Model.Channel = null;
            channels.Remove(idle);
            HasChanged = true;
        }

        if (HasChanged) parties.RemoveAll(party => !ChannelsOf(party).Any());
    }

    /// <summary>Excludes the marks that a cold start had to leave out.</summary>
    public void Exclude(Mark[] marks, double nowSeconds)
    {
        foreach (FaultSource party in parties.Where(party => !party.IsExcluded && marks.Contains(party.Mark))) party.Exclude(nowSeconds);
        HasChanged = true;
    }

    /// <summary>
    /// Notes the operator's wish for a name, which may not have been heard yet, and returns the parties that it concerns.
    /// </summary>
    public List<FaultSource> SetLeftOut(string name, bool isLeftOut)
    {
        if (isLeftOut) leftOut.Add(name);
        else leftOut.Remove(name);
        HasChanged = true;
        return parties.FindAll(party => name.Equals(party.Name, StringComparison.OrdinalIgnoreCase));
    }

    private FaultSource PartyOf(Instrument? source, SensorRole role, Mark? mark)
    {
        FaultSource? party = parties.Find(each => each.Source == source && each.Role == role && each.Mark == mark);
        if (party is not null) return party;
        parties.Add(party = new FaultSource(source, role, mark));
        party.IsLeftOut = leftOut.Contains(party.Name);
        return party;
    }
}

namespace ShipNav.Sensors.Decoders;

/// <summary>What a source has sent so far. All but <see cref="Lines"/> count sentences, of which a line may hold several.</summary>
public sealed class DecodeCounts
{
    private readonly long[] refusals = new long[Enum.GetValues<Refusal>().Length];

    /// <summary>Lines of any kind.</summary>
    public long Lines { get; internal set; }

    /// <summary>Sentences and telegrams that gave a reading.</summary>
    public long Decoded { get; private set; }

    /// <summary>Sound sentences that we have no use for.</summary>
    public long Unused { get; private set; }

    /// <summary>Those refused for any reason.</summary>
    public long Refused => refusals.Sum();

    /// <summary>Those refused for one reason.</summary>
    public long this[Refusal reason] => refusals[(int)reason];

    internal void Add(Outcome outcome)
    {
        if (outcome.Refusal is Refusal reason) refusals[(int)reason]++;
        else if (outcome == Outcome.Decoded) Decoded++;
        else Unused++;
    }
}

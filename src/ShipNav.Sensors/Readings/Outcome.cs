namespace ShipNav.Sensors.Decoders;

/// <summary>Why a sentence or telegram gave no reading.</summary>
public enum Refusal
{
    /// <summary>Neither a sentence nor a known telegram.</summary>
    NotASentence,

    /// <summary>Its checksum is wrong.</summary>
    BadChecksum,

    /// <summary>It has no checksum, though its source sends them.</summary>
    MissingChecksum,

    /// <summary>The checksum of its TAG block is wrong.</summary>
    BadTagBlock,

    /// <summary>It has too few fields, or the next sentence began inside it.</summary>
    CutShort,

    /// <summary>A field does not have the form that its place calls for.</summary>
    BadField,

    /// <summary>A value is impossible.</summary>
    OutOfRange,

    /// <summary>The instrument left the reading empty, or marked it as not valid.</summary>
    NoData,
}

/// <summary>Words for a <see cref="Refusal"/>.</summary>
public static class RefusalWords
{
    /// <summary>The reason as a user should read it, after a count: "12 with a wrong checksum".</summary>
    public static string Describe(this Refusal refusal) => refusal switch
    {
        Refusal.NotASentence => "not a sentence or a known telegram",
        Refusal.BadChecksum => "with a wrong checksum",
        Refusal.MissingChecksum => "with no checksum, from a source that sends them",
        Refusal.BadTagBlock => "with a wrong checksum in the TAG block",
        Refusal.CutShort => "cut short",
        Refusal.BadField => "with a field that cannot be read",
        Refusal.OutOfRange => "with an impossible value",
        Refusal.NoData => "left empty or marked not valid by the instrument",
        _ => throw new ArgumentOutOfRangeException(nameof(refusal)),
    };
}

/// <summary>What became of a sentence: it was decoded, it is sound but of no use to us, or it was refused.</summary>
public readonly record struct Outcome
{
    private const int FirstRefusal = 2;

    private readonly int code;

    private Outcome(int code) => this.code = code;

    /// <summary>A sound sentence that we have no use for, such as AIS or GSV.</summary>
    public static Outcome Unused => default;

    /// <summary>The sink was given at least one reading.</summary>
    public static Outcome Decoded => new(1);

    /// <summary>Why it was refused; null if it was not.</summary>
    public Refusal? Refusal => code < FirstRefusal ? null : (Refusal)(code - FirstRefusal);

    /// <summary>The outcome of being refused.</summary>
    public static implicit operator Outcome(Refusal refusal) => new((int)refusal + FirstRefusal);

    /// <summary>The outcome as a user should read it.</summary>
    public override string ToString() => Refusal?.Describe() ?? (this == Decoded ? "decoded" : "not used");
}

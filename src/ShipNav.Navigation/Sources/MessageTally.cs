using System.Text;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>How many sound messages of each kind a source has sent, by what became of them.</summary>
internal sealed class MessageTally
{
    /// <summary>Kinds past this many are counted together.</summary>
    public const int MostKinds = 128;

    private const ulong Others = ulong.MaxValue;

    private static readonly int FateCount = Enum.GetValues<Fate>().Length;

    private readonly Dictionary<ulong, (string Name, long[] Counts)> kinds = [];

    /// <summary>A kind is an address such as GPGGA, or a PGN.</summary>
    public IEnumerable<(string Kind, Fate Fate, long Count)> Rows =>
        kinds.Values.SelectMany(kind => kind.Counts.Select((count, fate) => (kind.Name, (Fate)fate, count)).Where(row => row.count > 0));

    public void Add(Envelope message, Fate fate)
    {
        ulong key = message.AddressKey;
        if (!kinds.TryGetValue(key, out (string Name, long[] Counts) kind))
        {
            if (kinds.Count >= MostKinds) key = Others;
            if (!kinds.TryGetValue(key, out kind)) kinds[key] = kind = (key == Others ? "others" : NameOf(message), new long[FateCount]);
        }

        kind.Counts[(int)(fate == Fate.Unremarked ? Fate.Used : fate)]++;
    }

    private static string NameOf(Envelope message) =>
        message.Formatter.IsEmpty ? "telegram" : Encoding.ASCII.GetString([.. message.Talker, .. message.Formatter]);
}

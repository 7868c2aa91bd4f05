using System.Collections.Frozen;
using System.Text;

namespace ShipNav.Navigation.Configuration;

/// <summary>Which input sentences are sent on to the plotters as they came.</summary>
internal sealed class PassThroughFilter
{
    private const int LongestType = 10;

    // What a plotter would take for the ship's position, course, heading or time, and so for ours.
    private static readonly FrozenSet<string> Competing =
        ["GGA", "RMC", "GLL", "GNS", "RMA", "VTG", "GST", "GBS", "DTM", "ZDA", "HDT", "THS", "ALR"];

    // Other ships, distress calls, depth and weather. A plotter must not lose these because a receiver on the same wire is excluded.
    private static readonly FrozenSet<string> Bystanders = ["VDM", "DSC", "DSE", "DPT", "DBT", "DBK", "DBS", "MWV", "VWR", "MTW", "MDA"];

    private readonly Func<ReadOnlySpan<char>, bool> allows;

    private PassThroughFilter(Func<ReadOnlySpan<char>, bool> allows) => this.allows = allows;

    public static PassThroughFilter Nothing { get; } = new(_ => false);

    /// <summary>
    /// Every standard sentence that does not compete with ours. That leaves out VDO, which carries the AIS set's own GPS position;
    /// GSA, which gpsd would take for the state of our fix; and proprietary sentences, some of which are positions.
    /// </summary>
    public static PassThroughFilter Harmless { get; } = new(type =>
        type.Length == 3 && type is not ("VDO" or "GSA") && !Competing.GetAlternateLookup<ReadOnlySpan<char>>().Contains(type));

    /// <summary>These types alone: three letters, or the whole address of a proprietary sentence.</summary>
    public static PassThroughFilter Only(IEnumerable<string> types)
    {
        var listed = types.ToFrozenSet(StringComparer.Ordinal);
        return listed.Count == 0 ? Nothing : new(listed.GetAlternateLookup<ReadOnlySpan<char>>().Contains);
    }

    public static bool CompetesWithOurs(string type) => Competing.Contains(type);

    /// <summary>Whether a sentence is of a kind that no receiver, compass, log or ranging instrument measures.</summary>
    public static bool IsFromAnotherInstrument(ReadOnlySpan<byte> address) =>
        address.Length == 5 && Bystanders.Contains(Encoding.ASCII.GetString(address[2..]));

    /// <summary>Whether a sentence with this address, such as <c>AIVDM</c>, passes.</summary>
    public bool Allows(ReadOnlySpan<byte> address)
    {
        if (address.Length is < 4 or > LongestType || (address[0] != 'P' && address.Length != 5)) return false;

        Span<char> type = stackalloc char[LongestType];
        return allows(type[..Encoding.Latin1.GetChars(address[0] == 'P' ? address : address[2..], type)]);
    }
}

using System.Text;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Navigation.Sources;

/// <summary>What is kept for each line that an instrument gives, found by its kind and two names without allocating.</summary>
internal sealed class LineSlots
{
    private const int Most = 2048;
    private const int LongestName = 64;

    private readonly Dictionary<string, LineSlot> slots = [];

    /// <summary>False if the slot is new and must be filled. Past the limit, it gives an empty one that is not kept.</summary>
    public bool TryFind(int kind, scoped ReadOnlySpan<byte> first, scoped ReadOnlySpan<byte> second, out LineSlot slot)
    {
        // The kind stands between the names, as a character that no byte can be.
        Span<char> key = stackalloc char[1 + (2 * LongestName)];
        int length = Encoding.Latin1.GetChars(first[..Math.Min(first.Length, LongestName)], key);
        key[length++] = (char)(256 + kind);
        length += Encoding.Latin1.GetChars(second[..Math.Min(second.Length, LongestName)], key[length..]);
        if (slots.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key[..length], out slot!)) return true;

        // Only those whose marks are known are worth keeping.
        if (slots.Count >= Most)
        {
            foreach ((string name, LineSlot each) in slots)
            {
                if (each is { Model: null, RangeRate: null }) slots.Remove(name);
            }
        }

        slot = new();
        if (slots.Count >= Most) return true;
        slots[key[..length].ToString()] = slot;
        return false;
    }
}

/// <summary>One kind of line to one mark or pair of marks.</summary>
internal sealed class LineSlot
{
    private Thinner thinner = new();
    private (Mark? First, Mark? Second) marks;

    /// <summary>Null if its marks are not listed.</summary>
    public LineOfPosition? Model { get; set; }

    /// <summary>In place of <see cref="Model"/>, for Doppler from a beacon.</summary>
    public RangeRateModel? RangeRate { get; set; }

    public LaneSettings? Lanes { get; set; }

    public (string Mark, string? Second) Names { get; set; } = ("", null);

    /// <summary>Whether one of its marks is to be done without; null until that has been asked.</summary>
    public bool? IsDropped { get; set; }

    /// <summary>When its last stamp arrived, and how far that was ahead of its arrival.</summary>
    public (double ArrivedSeconds, double EarlySeconds) Stamp { get; set; } = (double.NegativeInfinity, 0);

    /// <summary>The version of the catalogue in which its marks were last looked up.</summary>
    public int MarksVersion { get; private set; }

    /// <summary>Notes which marks its names now stand for. Returns the first if a new model must be made, and drops the old one.</summary>
    public Mark? Aim(Mark? mark, Mark? second, int marksVersion)
    {
        MarksVersion = marksVersion;
        if (marks == (mark, second)) return null;
        (marks, Model, RangeRate, IsDropped) = ((mark, second), null, null, null);
        return mark;
    }

    public bool Admits(double seconds, double spacingSeconds) => thinner.Admits(seconds, spacingSeconds);
}

using System.Runtime.InteropServices;

namespace ShipNav.Sensors.Sentences;

/// <summary>Decides whether a sentence may lack its checksum: on a source that sends them, that nearly always means lost bytes.</summary>
/// <remarks>
/// The habit is kept for each address, since a multiplexer mixes instruments and old ones check only some sentences. Damage is
/// sporadic and a habit is not, so an unbroken run without checksums earns trust.
/// </remarks>
internal sealed class ChecksumHabits
{
    /// <summary>The run needed by an address that has never had a checksum, on a source where others have.</summary>
    public const int RunForNewAddress = 3;

    /// <summary>The run needed by an address that used to have checksums, as when an instrument is replaced.</summary>
    public const int RunForChangedAddress = 100;

    private const int MostAddresses = 256;

    private readonly Dictionary<ulong, int> runsStillNeeded = new(MostAddresses);

    // Addresses whose last sentence had a checksum, by a six-bit hash. This spares nearly every sentence the dictionary.
    private readonly ulong[] recentlyChecked = new ulong[64];
    private bool sourceSendsChecksums;

    public void NoteChecksum(ulong address)
    {
        ref ulong recent = ref Recent(address);
        if (recent == address) return;
        recent = address;
        sourceSendsChecksums = true;
        RunStillNeeded(address, out _) = RunForChangedAddress;
    }

    public bool AllowsNone(ulong address)
    {
        Recent(address) = 0;
        ref int needed = ref RunStillNeeded(address, out bool isKnown);
        if (!isKnown && sourceSendsChecksums) needed = RunForNewAddress;
        if (needed > 0) needed--;
        return needed == 0;
    }

    private ref ulong Recent(ulong address) => ref recentlyChecked[(address * 0x9E3779B97F4A7C15) >> 58];

    private ref int RunStillNeeded(ulong address, out bool isKnown)
    {
        if (runsStillNeeded.Count == MostAddresses)
        {
            runsStillNeeded.Clear();
            Array.Clear(recentlyChecked);
        }

        return ref CollectionsMarshal.GetValueRefOrAddDefault(runsStillNeeded, address, out isKnown);
    }
}

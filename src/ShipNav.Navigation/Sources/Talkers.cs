using System.Text;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Sources;

/// <summary>The talkers and TAGs heard on one source, and the instrument that each stands for.</summary>
/// <remarks>
/// The first to give a kind of reading goes by the source's own name, and the others by "source/TAG" or "source/talker". On an NMEA 2000
/// bus each device goes by "source/NAME", or by "source/address" if it gave a reading before it was heard to claim one.
/// </remarks>
internal sealed class Talkers(string source, Leg leg)
{
    private const int Most = 64;

    private readonly List<Talker> known = [];
    private readonly Device plain = leg.DeviceNamed(source);

    public List<Talker> Known => known;

    public Talker Find(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> letters)
    {
        foreach (Talker each in known)
        {
            if (letters.SequenceEqual(each.LetterBytes) && tag.SequenceEqual(each.TagBytes)) return each;
        }

        Talker talker = Add(new(tag.ToArray(), letters.ToArray()));
        string byLetters = $"{source}/{talker.Letters}";
        string[] names = talker.Tag.Length > 0 ? [$"{source}/{talker.Tag}", talker.Tag, byLetters] : [byLetters];
        talker.DeclaredName = Array.Find(names, name => name != source && leg.Settings.Sources.ContainsKey(name));
        return talker;
    }

    public Talker Find(BusDevice device)
    {
        foreach (Talker each in known)
        {
            if (each.BusDevice != device) continue;
            if (each.BusLabel != device.Label) Declare(each, device);
            return each;
        }

        Talker talker = Add(new(device.Label, []) { BusDevice = device });
        Declare(talker, device);
        return talker;
    }

    /// <summary>The instrument of a talker, given which talker was the first to give this kind of reading.</summary>
    public Device DeviceOf(Talker? talker, Talker? first)
    {
        if (talker is null) return plain;
        bool hasNoRoom = talker.Device is null && leg.Devices.Count >= SourceNaming.Most;
        if (talker.BusDevice is not null && !hasNoRoom)
            return talker.Device ??= leg.DeviceNamed(talker.DeclaredName ?? $"{source}/{talker.Tag}", plain.Settings);
        if (!talker.IsDeclared && (talker == first || first is null || hasNoRoom)) return plain;
        string label = talker.Tag.Length > 0 && talker.Tag != first?.Tag ? talker.Tag : talker.Letters;
        return talker.Device ??= leg.DeviceNamed(talker.DeclaredName ?? $"{source}/{label}");
    }

    /// <summary>The instrument of a talker for a kind of reading; null while a second talker may yet be an accident.</summary>
    public Device? Admit(Talker talker, ref Talker? first)
    {
        first ??= talker;
        double now = leg.Time.NowSeconds;
        talker.Run = talker.Run >= 3 || now - talker.HeardSeconds < 3 ? Math.Min(talker.Run + 1, 3) : 1;
        talker.HeardSeconds = now;
        return talker == first || talker.IsDeclared || talker.Run >= 3 ? DeviceOf(talker, first) : null;
    }

    private Talker Add(Talker talker)
    {
        // Garbled addresses can pass their checksum, and must not crowd out a real talker that comes later.
        if (known.Count == Most) known.Remove(known.MinBy(each => each.Standing)!);
        known.Add(talker);
        return talker;
    }

    /// <summary>Looks for the device's entry, by NAME and then by address. One found late makes it a new instrument.</summary>
    private void Declare(Talker talker, BusDevice device)
    {
        talker.BusLabel = device.Label;
        string[] names = [$"{source}/{Encoding.ASCII.GetString(device.Label)}", $"{source}/{device.Address}"];
        if (Array.Find(names, leg.Settings.Sources.ContainsKey) is not string name || name == talker.DeclaredName) return;
        talker.Device?.HeardReceiver?.Excuse();
        talker.Device?.Pulses.Clear();
        (talker.DeclaredName, talker.Device) = (name, null);
    }
}

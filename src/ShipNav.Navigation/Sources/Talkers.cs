using System.Text;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>The talkers and TAGs heard on one source, and the instrument that each stands for.</summary>
/// <remarks>The first to give a kind of reading goes by the source's own name, and the others by "source/TAG" or "source/talker".</remarks>
internal sealed class Talkers(string source, Leg leg)
{
    private const int Most = 32;

    private readonly List<Talker> known = [];
    private readonly Device plain = leg.DeviceNamed(source);

    public List<Talker> Known => known;

    public Talker Find(ReadOnlySpan<byte> tag, ReadOnlySpan<byte> letters)
    {
        foreach (Talker each in known)
        {
            if (letters.SequenceEqual(each.LetterBytes) && tag.SequenceEqual(each.TagBytes)) return each;
        }

        // Garbled addresses can pass their checksum, and must not crowd out a real talker that comes later.
        if (known.Count == Most) known.Remove(known.MinBy(each => each.Standing)!);
        var talker = new Talker(tag.ToArray(), letters.ToArray());
        string byLetters = $"{source}/{talker.Letters}";
        string[] names = talker.Tag.Length > 0 ? [$"{source}/{talker.Tag}", talker.Tag, byLetters] : [byLetters];
        talker.DeclaredName = Array.Find(names, name => name != source && leg.Settings.Sources.ContainsKey(name));
        known.Add(talker);
        return talker;
    }

    /// <summary>The instrument of a talker, given which talker was the first to give this kind of reading.</summary>
    public Device DeviceOf(Talker? talker, Talker? first)
    {
        if (talker is null) return plain;
        bool hasNoRoom = talker.Device is null && leg.Devices.Count >= SourceNaming.Most;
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
}

/// <summary>One pair of TAG source and talker letters.</summary>
internal sealed class Talker(byte[] tag, byte[] letters)
{
    public byte[] TagBytes => tag;

    public byte[] LetterBytes => letters;

    public string Tag { get; } = Spelling.Printable(Encoding.UTF8.GetString(tag));

    public string Letters { get; } = Encoding.ASCII.GetString(letters);

    /// <summary>Its name in the configuration, if it has one.</summary>
    public string? DeclaredName { get; set; }

    public bool IsDeclared => DeclaredName is not null;

    public Device? Device { get; set; }

    public double HeardSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>How many readings it has given in quick succession, up to three.</summary>
    public int Run { get; set; }

    /// <summary>Orders talkers by how likely they are to be real.</summary>
    public (bool, int, double) Standing => (LastPosition is not null || Device is not null || Datum is not null, Run, HeardSeconds);

    /// <summary>What its last DTM said.</summary>
    public DatumReading? Datum { get; set; }

    public StatedPlace? LastPosition { get; set; }

    public double PositionSeconds { get; set; }

    /// <summary>When it last said that it had no measured position.</summary>
    public double VoidSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>When its GGA last said so, unless it has since vouched for a position.</summary>
    public double DeniedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>How many of its positions running were not repeats of the first receiver's.</summary>
    public int OwnPositions { get; set; }

    /// <summary>Whether the last of its positions to be compared was a repeat of the first receiver's.</summary>
    public bool HasRepeated { get; set; }
}

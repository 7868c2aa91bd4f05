using System.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>Pitch and roll. All three sentences count bow up and port side up (starboard down) as positive, as we do.</summary>
internal static class AttitudeSentences
{
    /// <summary>Groups of type, value, unit and name. They are sought at every field, as real instruments miscount their commas.</summary>
    public static Outcome Xdr(ref Sentence sentence, IReadingSink sink)
    {
        int pitchField = 0, rollField = 0;
        for (int field = 1; field + 3 <= sentence.FieldCount; field++)
        {
            if (!sentence.Is(field, 'A') || !sentence.Is(field + 2, 'D')) continue;
            ReadOnlySpan<byte> name = sentence[field + 3];
            if (IsNamed(name, "PTCH"u8) || IsNamed(name, "PITCH"u8) || IsNamed(name, "TRIM"u8)) pitchField = field + 1;
            else if (IsNamed(name, "ROLL"u8) || IsNamed(name, "HEEL"u8)) rollField = field + 1;
        }

        return pitchField == 0 && rollField == 0 ? Outcome.Unused : Give(ref sentence, pitchField, rollField, sink);
    }

    /// <summary>Time, heading, T, roll, pitch. Ashtech's other sentences share the address, and start with a name instead.</summary>
    public static Outcome Pashr(ref Sentence sentence, IReadingSink sink)
    {
        if (sentence[1] is [>= (byte)'A', ..]) return Outcome.Unused;
        if (sentence.FieldCount < 6) return Refusal.CutShort;
        sentence.Time(1);
        return Give(ref sentence, 5, 4, sink);
    }

    /// <summary>Seapath: 23, roll, pitch, heading, heave.</summary>
    public static Outcome Psxn(ref Sentence sentence, IReadingSink sink) =>
        !sentence[1].SequenceEqual("23"u8) ? Outcome.Unused : sentence.FieldCount < 4 ? Refusal.CutShort : Give(ref sentence, 3, 2, sink);

    // "PTCH#1" and "Heel Angle" are attitudes; "TRIMTAB" and "ROLL_RATE" are not.
    private static bool IsNamed(ReadOnlySpan<byte> name, ReadOnlySpan<byte> word)
    {
        if (name.Length < word.Length || !Ascii.EqualsIgnoreCase(name[..word.Length], word)) return false;
        return name[word.Length..] is [] or [(byte)'#', ..] || Ascii.EqualsIgnoreCase(name[word.Length..], " ANGLE"u8);
    }

    private static Outcome Give(ref Sentence sentence, int pitchField, int rollField, IReadingSink sink)
    {
        double? pitch = pitchField > 0 ? sentence.Number(pitchField, -90, 90) * Units.Degree : null;
        double? roll = rollField > 0 ? sentence.Number(rollField, -180, 180) * Units.Degree : null;
        if (sentence.Fault.HasValue || (pitch is null && roll is null)) return sentence.Fault ?? Refusal.NoData;
        sink.OnAttitude(new AttitudeReading(pitch, roll));
        return Outcome.Decoded;
    }
}

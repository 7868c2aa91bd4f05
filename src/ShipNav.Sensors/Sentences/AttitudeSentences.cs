using System.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>
/// Pitch and roll, and the true heading that makers send with them. All count bow up and port side up (starboard down) as positive.
/// </summary>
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
        return Give(ref sentence, 5, 4, sink, headingField: sentence.Is(3, 'T') ? 2 : 0);
    }

    /// <summary>Seapath: 23, roll, pitch, heading, heave.</summary>
    public static Outcome Psxn(ref Sentence sentence, IReadingSink sink) =>
        !sentence[1].SequenceEqual("23"u8) ? Outcome.Unused
        : sentence.FieldCount < 4 ? Refusal.CutShort
        : Give(ref sentence, 3, 2, sink, headingField: 4);

    /// <summary>Furuno: GPatt, heading, pitch, roll. Its other sentences share the address.</summary>
    public static Outcome Pfec(ref Sentence sentence, IReadingSink sink) =>
        !sentence[1].SequenceEqual("GPatt"u8) ? Outcome.Unused
        : sentence.FieldCount < 4 ? Refusal.CutShort
        : Give(ref sentence, 3, 4, sink, headingField: 2);

    /// <summary>
    /// Hemisphere: HPR, time, heading, pitch, roll, and N if the heading is from GNSS or G if a rate gyro is carrying it on.
    /// </summary>
    public static Outcome Psat(ref Sentence sentence, IReadingSink sink) =>
        !sentence[1].SequenceEqual("HPR"u8) ? Outcome.Unused
        : sentence.FieldCount < 6 ? Refusal.CutShort
        : Give(ref sentence, 4, 5, sink, headingField: sentence.Is(6, 'N') ? 3 : 0);

    /// <summary>
    /// Unicore: time, heading, pitch, roll, and GGA's quality. Only with fixed ambiguities (4) is a short baseline any good.
    /// </summary>
    public static Outcome Hpr(ref Sentence sentence, IReadingSink sink) =>
        sentence.Count(5, 9) == 4 ? Give(ref sentence, 3, 4, sink, headingField: 2) : sentence.Fault ?? Refusal.NoData;

    /// <summary>Teledyne RDI: pitch, roll, heading.</summary>
    public static Outcome Prdid(ref Sentence sentence, IReadingSink sink) => Give(ref sentence, 1, 2, sink, headingField: 3);

    // "PTCH#1" and "Heel Angle" are attitudes; "TRIMTAB" and "ROLL_RATE" are not.
    private static bool IsNamed(ReadOnlySpan<byte> name, ReadOnlySpan<byte> word)
    {
        if (name.Length < word.Length || !Ascii.EqualsIgnoreCase(name[..word.Length], word)) return false;
        return name[word.Length..] is [] or [(byte)'#', ..] || Ascii.EqualsIgnoreCase(name[word.Length..], " ANGLE"u8);
    }

    private static Outcome Give(ref Sentence sentence, int pitchField, int rollField, IReadingSink sink, int headingField = 0)
    {
        double? pitch = pitchField > 0 ? sentence.Number(pitchField, -90, 90) * Units.Degree : null;
        double? roll = rollField > 0 ? sentence.Number(rollField, -180, 180) * Units.Degree : null;

        // A motion sensor that is given no heading fills the field with zero.
        double? heading = headingField > 0 && sentence.Direction(headingField) is > 0 and double radians ? radians : null;
        if (sentence.Fault.HasValue || (pitch ?? roll ?? heading) is null) return sentence.Fault ?? Refusal.NoData;
        if ((pitch ?? roll).HasValue) sink.OnAttitude(new AttitudeReading(pitch, roll));
        if (heading.HasValue) sink.OnHeading(new HeadingReading(heading.Value, IsMagnetic: false, null, HeadingOrigin.WithAttitude));
        return Outcome.Decoded;
    }
}

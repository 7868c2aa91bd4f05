using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>A tracking radar's targets.</summary>
internal static class RadarSentences
{
    /// <summary>Number, distance, bearing, T/R, speed, course, T/R, CPA, TCPA, unit, name, state, reference, time, acquisition.</summary>
    public static Outcome Ttm(ref Sentence sentence, IReadingSink sink)
    {
        if (sentence.Is(15, 'R')) return Outcome.Unused; // Reported by AIS, so computed from our own position.
        char state = sentence.Letter(12, "TLQ");
        if (state is 'L' or 'Q') sink.OnRadarTrackLost(sentence.Name(1), sentence.Name(11));
        if (state != 'T') return sentence.Fault ?? Refusal.NoData;

        sentence.Count(1, 99_999);
        double? unit = sentence.Letter(10, "NKS") switch { 'N' => Units.NauticalMile, 'K' => 1000, 'S' => Units.StatuteMile, _ => null };
        double? range = sentence.Positive(2, 1000) * unit;
        char reference = sentence.Letter(4, "TR");
        double? bearing = reference == Sentence.NoLetter ? null : sentence.Direction(3);
        double? time = sentence.Time(14);
        if (sentence.Fault.HasValue || range is null) return sentence.Fault ?? Refusal.NoData;

        bool hasMotion = sentence.Is(7, 'T') || sentence.Is(7, 'R');
        sink.OnRadarTrack(new RadarTrackReading
        {
            TimeOfDay = time,
            Number = sentence.Name(1),
            Name = sentence.Name(11),
            RangeMetres = range.Value,
            RangeStepMetres = LastDigit(sentence[2]) * unit!.Value,
            BearingRadians = bearing,
            BearingStepRadians = LastDigit(sentence[3]) * Units.Degree,
            BearingKind = reference == 'R' ? LineKind.RelativeBearing : LineKind.GyroBearing,
            SpeedMetresPerSecond = hasMotion ? Optional(sentence[5], 999) * unit / 3600 : null,
            CourseRadians = hasMotion ? Optional(sentence[6], 360) * Units.Degree : null,
            IsMotionRelative = sentence.Is(7, 'R'),
            IsChosen = sentence.Is(13, 'R') || sentence.Is(15, 'M'),
        });
        return Outcome.Decoded;
    }

    /// <summary>A number that the sentence can do without, so that a bad one does not cost the range and the bearing.</summary>
    private static double? Optional(ReadOnlySpan<byte> text, double most) =>
        !text.IsEmpty && Decimals.TryParse(text, out double value) && value >= 0 && value <= most ? value : null;

    private static double LastDigit(ReadOnlySpan<byte> text)
    {
        text = text.TrimEnd((byte)' ');
        int point = text.IndexOf((byte)'.');
        return point < 0 ? 1 : 1 / Decimals.PowersOfTen[Math.Min(text.Length - point - 1, Decimals.PowersOfTen.Length - 1)];
    }
}

using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>The sentences that carry a receiver's position.</summary>
internal static class PositionSentences
{
    /// <summary>Time, position, quality, satellites, HDOP.</summary>
    public static Outcome Gga(ref Sentence sentence, IReadingSink sink)
    {
        double? time = sentence.Time(1);
        int? code = sentence.Count(6, 9);
        if (code is null && !sentence[2].IsEmpty) return sentence.Fault ?? Refusal.NoData; // Neither vouched for nor denied.

        PositionQuality? quality = code switch
        {
            1 or 3 => PositionQuality.Autonomous,
            2 or 9 => PositionQuality.Differential,
            4 => PositionQuality.RtkFixed,
            5 => PositionQuality.RtkFloat,
            _ => null,
        };
        PositionReading? fix = WithGeometry(ref sentence, sentence.Fix(2, time, quality));
        Outcome outcome = GiveWithHeight(ref sentence, fix, time, sink, separationField: 11);

        // The height is read last, so that a bad one does not cost the position.
        if (outcome == Outcome.Decoded && fix.HasValue && sink is ISignalSink signals && sentence.Number(9, -1e5, 1e5) is double metres)
            signals.OnHeight(metres);
        return outcome;
    }

    /// <summary>Time, status, position, speed, course, date, variation, mode. Navigational status is ignored: good fixes say V.</summary>
    public static Outcome Rmc(ref Sentence sentence, IReadingSink sink)
    {
        double? time = sentence.Time(1);
        bool isValid = sentence.Letter(2, "AVD") is 'A' or 'D';
        if (sentence.Fix(3, time, isValid ? sentence.Mode(12) : null) is not PositionReading fix)
            return Give(ref sentence, null, time, sink);

        VelocityReading? velocity = sentence.Velocity(7, time);
        DateOnly? date = ShortDate(ref sentence, 9);
        double? variation = sentence.Variation(10);
        if (sentence.Fault is Refusal fault) return fault;

        if (date.HasValue && time.HasValue) sink.OnDate(new DateReading(date.Value, time.Value));
        if (variation.HasValue) sink.OnVariation(variation.Value);
        sink.OnPosition(fix);
        if (velocity.HasValue) sink.OnVelocity(velocity.Value);
        return Outcome.Decoded;
    }

    /// <summary>Position; from NMEA 2.0 time and status; from 2.3 mode.</summary>
    public static Outcome Gll(ref Sentence sentence, IReadingSink sink)
    {
        double? time = sentence.Time(5);
        PositionQuality? quality = sentence.Letter(6, "AV") == 'V' ? null : sentence.Mode(7);
        return Give(ref sentence, sentence.Fix(1, time, quality), time, sink);
    }

    /// <summary>Time, position, a mode for each constellation, satellites, HDOP, and in field 13 perhaps U for unsafe.</summary>
    public static Outcome Gns(ref Sentence sentence, IReadingSink sink)
    {
        double? time = sentence.Time(1);
        PositionQuality? best = null;
        foreach (byte mode in sentence[6])
        {
            if (!char.IsAsciiLetterUpper((char)mode)) return Refusal.BadField;
            if (ReceiverFields.Quality((char)mode) is PositionQuality quality && !(best > quality)) best = quality;
        }

        PositionReading? fix = WithGeometry(ref sentence, sentence.Fix(2, time, sentence.Is(13, 'U') ? null : best));
        return GiveWithHeight(ref sentence, fix, time, sink, separationField: 10);
    }

    private static PositionReading? WithGeometry(ref Sentence sentence, PositionReading? fix) =>
        fix is PositionReading found ? found with { Satellites = sentence.Count(7, 255), Hdop = sentence.Positive(8, 9999) } : null;

    private static DateOnly? ShortDate(ref Sentence sentence, int field)
    {
        ReadOnlySpan<byte> text = sentence[field];
        if (text.Length == 6 && Decimals.ReadDigits(text) is >= 0 and int ddmmyy)
            return sentence.Date(ddmmyy % 100, ddmmyy / 100 % 100, ddmmyy / 10_000);
        if (!text.IsEmpty) sentence.Fail(Refusal.BadField);
        return null;
    }

    /// <summary>
    /// The height is above the receiver's own geoid, whose separation it states beside it. A bad one does not spoil the position.
    /// </summary>
    private static Outcome GiveWithHeight(ref Sentence sentence, PositionReading? fix, double? time, IReadingSink sink, int separationField)
    {
        Outcome outcome = Give(ref sentence, fix, time, sink);
        if (outcome != Outcome.Decoded || fix is null || sink is not IHeightSink { WantsHeights: true } heights) return outcome;
        if (sentence.Number(9, -1000, 10_000) is double metres)
            heights.OnEllipsoidalHeight(metres + sentence.Number(separationField, -150, 150));
        return outcome;
    }

    private static Outcome Give(ref Sentence sentence, PositionReading? fix, double? time, IReadingSink sink)
    {
        if (sentence.Fault is Refusal fault) return fault;
        if (fix.HasValue) sink.OnPosition(fix.Value);
        else sink.OnNoPosition(new NoPositionReading(time));
        return Outcome.Decoded;
    }
}

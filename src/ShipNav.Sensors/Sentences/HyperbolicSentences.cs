using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Sentences;

/// <summary>Loran-C and Decca receivers.</summary>
internal static class HyperbolicSentences
{
    private const double LongestMicroseconds = 100_000; // The longest group repetition interval.
    private const string SignalStatuses = "ABCSV"; // Good; blink, cycle and signal-to-noise warnings; void.
    private const string DeccaZones = "ABCDEFGHIJ";

    private static readonly (byte[] Name, int FirstLane, int LanesPerZone)[] DeccaPatterns =
        [("red"u8.ToArray(), 0, 24), ("green"u8.ToArray(), 30, 18), ("purple"u8.ToArray(), 50, 30)];

    /// <summary>Chain, the master's time and status, five time differences with theirs. A warning on the master spoils them all.</summary>
    public static Outcome Glc(ref Sentence sentence, IReadingSink sink)
    {
        int? chain = sentence.Count(1, 9999);
        if (sentence.Letter(3, SignalStatuses) is not ('A' or Sentence.NoLetter)) return sentence.Fault ?? Refusal.NoData;

        Span<double?> differences = stackalloc double?[5];
        for (int i = 0; i < differences.Length; i++)
        {
            int field = 4 + (2 * i);
            differences[i] = sentence.Letter(field + 1, SignalStatuses) == 'A' ? sentence.Positive(field, LongestMicroseconds) : null;
        }

        if (sentence.Fault is Refusal fault) return fault;
        return Give(chain, differences, sink) ? Outcome.Decoded : Refusal.NoData;
    }

    /// <summary>Status, position, two time differences, speed, course, variation, mode. The position is made from those two.</summary>
    public static Outcome Rma(ref Sentence sentence, IReadingSink sink)
    {
        bool isValid = sentence.Letter(1, "AV") == 'A' && sentence.Mode(12).HasValue;
        PositionReading? fix = sentence.Fix(2, null, isValid ? PositionQuality.Hyperbolic : null);
        ReadOnlySpan<double?> differences =
            [isValid ? sentence.Positive(6, LongestMicroseconds) : null, isValid ? sentence.Positive(7, LongestMicroseconds) : null];
        VelocityReading? velocity = fix.HasValue ? sentence.Velocity(8, null) : null;
        double? variation = fix.HasValue ? sentence.Variation(10) : null;
        if (sentence.Fault is Refusal fault) return fault;

        Give(null, differences, sink);
        if (variation.HasValue) sink.OnVariation(variation.Value);
        if (fix.HasValue) sink.OnPosition(fix.Value with { Quality = PositionQuality.Hyperbolic });
        else sink.OnNoPosition(new NoPositionReading(null));
        if (velocity.HasValue) sink.OnVelocity(velocity.Value);
        return Outcome.Decoded;
    }

    /// <summary>Chain; then zone, lane and status for red, green and purple.</summary>
    public static Outcome Dcn(ref Sentence sentence, IReadingSink sink)
    {
        Span<double?> counts = stackalloc double?[DeccaPatterns.Length];
        for (int i = 0; i < counts.Length; i++)
        {
            (_, int first, int perZone) = DeccaPatterns[i];
            int field = 2 + (3 * i);
            counts[i] = sentence.Letter(field + 2, "AV") == 'A' && sentence.Letter(field, DeccaZones) is not Sentence.NoLetter and char zone
                ? ((zone - 'A') * perZone) + sentence.Number(field + 1, first, first + perZone) - first
                : null;
        }

        if (sentence.Fault is Refusal fault) return fault;

        Outcome outcome = Refusal.NoData;
        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] is not double lanes) continue;
            (byte[] name, _, int perZone) = DeccaPatterns[i];
            sink.OnLane(new LaneReading { Pattern = name, Lanes = lanes, RepeatLanes = DeccaZones.Length * perZone });
            outcome = Outcome.Decoded;
        }

        return outcome;
    }

    private static bool Give(int? chain, ReadOnlySpan<double?> differences, IReadingSink sink)
    {
        bool gaveAny = false;
        for (int i = 0; i < differences.Length; i++)
        {
            if (differences[i] is not double microseconds) continue;
            sink.OnTimeDifference(new TimeDifferenceReading(chain, i, microseconds));
            gaveAny = true;
        }

        return gaveAny;
    }
}

using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>What a receiver says beside its position.</summary>
internal static class ReceiverSentences
{
    private const double LargestSigmaMetres = 1e7;

    /// <summary>True course, T, magnetic course, M, knots, N, km/h, K, mode. The oldest form has the four numbers alone.</summary>
    public static Outcome Vtg(ref Sentence sentence, IReadingSink sink)
    {
        bool isOldForm = sentence.FieldCount == 4 && !sentence.Is(2, 'T');
        if (!isOldForm)
        {
            sentence.Letter(2, "T");
            if (sentence.Letter(6, "N") == Sentence.NoLetter && !sentence[5].IsEmpty) sentence.Fail(Refusal.BadField);
            if (sentence.Mode(9) is null) return sentence.Fault ?? Refusal.NoData;
        }

        double? course = sentence.Direction(1);
        double? speed = (sentence.Number(isOldForm ? 3 : 5, 0, ReceiverFields.FastestKnots) * Units.Knot)
            ?? (sentence.Number(isOldForm ? 4 : 7, 0, ReceiverFields.FastestKnots) * Units.KilometrePerHour);
        if (sentence.Fault.HasValue || speed is null) return sentence.Fault ?? Refusal.NoData;
        sink.OnVelocity(new VelocityReading(null, speed.Value, course));
        return Outcome.Decoded;
    }

    /// <summary>Time, RMS, the error ellipse, and the sigmas of latitude and longitude. The ellipse serves if those are empty.</summary>
    public static Outcome Gst(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Time(1);
        double? north = sentence.Positive(6, LargestSigmaMetres);
        double? east = sentence.Positive(7, LargestSigmaMetres);
        if ((north is null || east is null)
            && sentence.Positive(3, LargestSigmaMetres) is double major
            && sentence.Positive(4, LargestSigmaMetres) is double minor
            && sentence.Number(5, -360, 360) is double degrees)
        {
            (double sin, double cos) = Math.SinCos(degrees * Units.Degree);
            (north, east) = (double.Hypot(major * cos, minor * sin), double.Hypot(major * sin, minor * cos));
        }

        if (sentence.Fault.HasValue || north is null || east is null) return sentence.Fault ?? Refusal.NoData;
        sink.OnAccuracy(new AccuracyReading(north.Value, east.Value));
        if (sink is IHeightSink { WantsHeights: true } heights && sentence.Positive(8, LargestSigmaMetres) is double up)
            heights.OnHeightSigma(up);
        return Outcome.Decoded;
    }

    /// <summary>Time, day, month, year. The local zone that follows does not alter them.</summary>
    public static Outcome Zda(ref Sentence sentence, IReadingSink sink)
    {
        double? time = sentence.Time(1);
        DateOnly? date = sentence.Count(2, 31) is int day && sentence.Count(3, 12) is int month && sentence.Count(4, 9999) is int year
            ? sentence.Date(year, month, day)
            : null;
        if (sentence.Fault.HasValue || time is null || date is null) return sentence.Fault ?? Refusal.NoData;
        sink.OnDate(new DateReading(date.Value, time.Value));
        return Outcome.Decoded;
    }

    /// <summary>
    /// Local datum, sub-code, offsets in minutes with N/S and E/W, height offset, reference datum. No code means unknown.
    /// </summary>
    public static Outcome Dtm(ref Sentence sentence, IReadingSink sink)
    {
        // Offsets that cannot be read must not hide that the datum is another, so they are no fault.
        double? north = sentence.Signed(3, 60, "NS") * (Units.Degree / 60);
        double? east = sentence.Signed(5, 60, "EW") * (Units.Degree / 60);
        bool isFromWgs84 = sentence[8].IsEmpty || sentence[8].SequenceEqual("W84"u8);
        bool hasOffsets = isFromWgs84 && north.HasValue && east.HasValue && (north != 0 || east != 0) && !sentence[1].IsEmpty;
        Datum datum = sentence[1].SequenceEqual("W84"u8) ? Datum.Wgs84
            : hasOffsets ? Datum.Offset
            : sentence[1].SequenceEqual("W72"u8) ? Datum.Wgs72
            : Datum.Unknown;
        sink.OnDatum(datum == Datum.Offset ? new DatumReading(datum, north!.Value, east!.Value) : new DatumReading(datum, 0, 0));
        return Outcome.Decoded;
    }
}

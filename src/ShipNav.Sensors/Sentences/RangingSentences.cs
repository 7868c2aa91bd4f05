using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>Ranges, bearings and angles to marks.</summary>
internal static class RangingSentences
{
    private const double FarthestMetres = 100_000;

    /// <summary>Our own sentence: time, kind, mark, second mark, value, sigma, and for an altitude the height of eye.</summary>
    public static Outcome Psnlp(ref Sentence sentence, IReadingSink sink)
    {
        if (LineCode.Find(sentence[2]) is not LineCode code || sentence.Name(3).IsEmpty) return Refusal.BadField;

        double? time = sentence.Time(1);
        double? value = sentence.Number(5, double.MinValue, double.MaxValue);
        double? sigma = sentence.Positive(6, double.MaxValue);
        double? heightOfEye = code.HasLimb ? sentence.Number(7, 0, 100) : null;
        if (sentence.Fault.HasValue || value is null) return sentence.Fault ?? Refusal.NoData;
        var line = new LineReading { TimeOfDay = time, Mark = sentence.Name(3), SecondMark = sentence.Name(4) };
        return code.Give(line with { Value = value.Value, Sigma = sigma, HeightOfEyeMetres = heightOfEye }, sink);
    }

    /// <summary>RADius: time in 2, transponder in 5, range and bearing with sigmas in 6 to 9, signal in 13, status in 14.</summary>
    public static Outcome Psxrad(ref Sentence sentence, IReadingSink sink)
    {
        const int RangeOnly = 2, Valid = 9, WeakestDecibels = 10;
        int? status = sentence.Count(14, 9);
        if (status is not (RangeOnly or Valid) || sentence.Number(13, -999, 999) < WeakestDecibels) return sentence.Fault ?? Refusal.NoData;

        var line = new LineReading { TimeOfDay = sentence.Time(2), Mark = sentence.Name(5) };
        double? range = sentence.Positive(6, FarthestMetres);
        double? rangeSigma = sentence.Positive(7, FarthestMetres);
        double? bearing = status == Valid ? sentence.Direction(8) : null;
        double? bearingSigma = status == Valid ? sentence.Positive(9, 360) * Units.Degree : null;
        if (sentence.Fault.HasValue || range is null) return sentence.Fault ?? Refusal.NoData;

        sink.OnLine(line with { Kind = LineKind.SlantRange, Value = range.Value, Sigma = rangeSigma });
        if (bearing.HasValue) sink.OnLine(line with { Kind = LineKind.RelativeBearing, Value = bearing.Value, Sigma = bearingSigma });
        return Outcome.Decoded;
    }

    /// <summary>Kongsberg HiPAP: time, transponder, status, error, coordinate system, orientation, filter, X, Y, depth, accuracy.</summary>
    public static Outcome Psimssb(ref Sentence sentence, IReadingSink sink)
    {
        if (sentence.Letter(3, "AV") != 'A' || !sentence[4].IsEmpty || sentence.Letter(7, "MFP") == 'P')
            return sentence.Fault ?? Refusal.NoData;

        char system = sentence.Letter(5, "CPUR");
        if (system is 'U' or 'R') return Outcome.Unused; // On the earth, so computed from our own position.

        char orientation = sentence.Letter(6, system == 'P' ? "HN" : "HNE");
        double? time = sentence.Time(1);
        double? sigma = sentence.Positive(11, FarthestMetres);
        double? first = sentence.Number(8, system == 'P' ? 0 : -FarthestMetres, FarthestMetres);
        double? second = system == 'P' ? sentence.Direction(9) : sentence.Number(9, -FarthestMetres, FarthestMetres);
        if (system == Sentence.NoLetter || orientation == Sentence.NoLetter) sentence.Fail(Refusal.BadField);
        if (sentence.Fault.HasValue || first is not double x || second is not double y || (x == 0 && y == 0))
            return sentence.Fault ?? Refusal.NoData;

        sink.OnTransponder(new TransponderReading
        {
            TimeOfDay = time,
            Mark = sentence.Name(2),
            RangeMetres = system == 'P' ? x : double.Hypot(x, y),
            BearingRadians = system == 'P' ? y : Units.Wrap(orientation == 'N' ? Math.Atan2(y, x) : Math.Atan2(x, y)),
            IsFromBow = orientation == 'H',
            SigmaMetres = sigma,
        });
        return Outcome.Decoded;
    }
}

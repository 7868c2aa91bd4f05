using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>Wind instruments and echo sounders.</summary>
internal static class EnvironmentSentences
{
    private const double StrongestWind = 400; // In any of the units.
    private const double DeepestMetres = 12_000;

    /// <summary>Angle, R (apparent) or T (computed), speed, unit, status.</summary>
    public static Outcome Mwv(ref Sentence sentence, IReadingSink sink)
    {
        char reference = sentence.Letter(2, "RT");
        if (reference == 'T') return Outcome.Unused;
        if (reference != 'R' || sentence.Letter(5, "AV") == 'V') return sentence.Fault ?? Refusal.NoData;

        double? unit = sentence.Letter(4, "NMKS") switch
        {
            'N' => Units.Knot,
            'M' => 1,
            'K' => Units.KilometrePerHour,
            'S' => Units.StatuteMile / 3600,
            _ => null,
        };
        return GiveWind(ref sentence, sentence.Number(1, -180, 360), sentence.Number(3, 0, StrongestWind) * unit, sink);
    }

    /// <summary>Angle off the bow, L/R, knots, N, m/s, M, km/h, K.</summary>
    public static Outcome Vwr(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Letter(4, "N");
        double? speed = (sentence.Number(3, 0, StrongestWind) * Units.Knot)
            ?? sentence.Number(5, 0, StrongestWind)
            ?? (sentence.Number(7, 0, StrongestWind) * Units.KilometrePerHour);
        return GiveWind(ref sentence, sentence.Signed(1, 180, "RL"), speed, sink);
    }

    /// <summary>Metres below the transducer, offset.</summary>
    public static Outcome Dpt(ref Sentence sentence, IReadingSink sink) =>
        GiveDepth(ref sentence, sentence.Positive(1, DeepestMetres), sentence.Number(2, -100, 100), isDpt: true, sink);

    /// <summary>Feet, f, metres, M, fathoms, F.</summary>
    public static Outcome Dbt(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Letter(2, "fF");
        sentence.Letter(4, "Mm");
        double? depth = sentence.Positive(3, DeepestMetres)
            ?? (sentence.Positive(1, DeepestMetres / Units.Foot) * Units.Foot)
            ?? (sentence.Positive(5, DeepestMetres / Units.Fathom) * Units.Fathom);
        return GiveDepth(ref sentence, depth, null, isDpt: false, sink);
    }

    private static Outcome GiveWind(ref Sentence sentence, double? degrees, double? speed, IReadingSink sink)
    {
        if (sentence.Fault.HasValue || degrees is null || speed is null) return sentence.Fault ?? Refusal.NoData;
        sink.OnWind(new WindReading(Units.Wrap(degrees.Value * Units.Degree), speed.Value));
        return Outcome.Decoded;
    }

    private static Outcome GiveDepth(ref Sentence sentence, double? depth, double? offset, bool isDpt, IReadingSink sink)
    {
        if (sentence.Fault.HasValue || depth is null) return sentence.Fault ?? Refusal.NoData;
        sink.OnDepth(new DepthReading(depth.Value, offset, isDpt));
        return Outcome.Decoded;
    }
}

using System.Globalization;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>The sigma of a distance as instrument makers state it: a constant, plus parts per million of the distance.</summary>
internal readonly record struct DistanceSigma(double Metres, double PartsPerMillion)
{
    /// <summary>Reads "2mm+2ppm" or "0.01 ft". Null if it is anything else; a number with no unit might be metres or millimetres.</summary>
    public static DistanceSigma? Parse(string text)
    {
        DistanceSigma sum = default;
        foreach (string term in Spelling.Plain(text).Replace(',', '.').Split('+', StringSplitOptions.TrimEntries))
        {
            (string number, string unit) = NumberStyle.SplitUnit(term);
            if (!double.TryParse(number, CultureInfo.InvariantCulture, out double value) || value is not (>= 0 and < 1e6)) return null;
            if (Spelling.Key(unit) == "ppm") sum = sum with { PartsPerMillion = sum.PartsPerMillion + value };
            else if (Quantity.Length.Find(unit) is { } known) sum = sum with { Metres = sum.Metres + (value * known.Factor) };
            else return null;
        }

        return sum == default ? null : sum;
    }

    public double Of(double distanceMetres) => Metres + (1e-6 * PartsPerMillion * Math.Abs(distanceMetres));

    public override string ToString() => FormattableString.Invariant($"{1000 * Metres:0.###} mm + {PartsPerMillion:0.###} ppm");
}

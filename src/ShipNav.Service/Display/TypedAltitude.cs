using System.Globalization;
using System.Text;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Sky;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Display;

/// <summary>Turns a sextant altitude, as it is read off the arc, into a PSNLP sentence.</summary>
internal static class TypedAltitude
{
    public const string Kind = "altitude";

    /// <exception cref="RefusedActionException">Something is missing, unknown or out of range.</exception>
    public static string Sentence(ActionFields fields, DateTimeOffset now)
    {
        fields.Allow("kind", "mark", "limb", "value", "time", "indexCorrection", "heightOfEye");
        (string name, string typed) = (fields.Required("mark"), fields.Required("value"));
        Body body = Almanac.Find(name) ?? throw new RefusedActionException(
            $"The almanac has no {Spelling.Quote(name)}.{Suggestion.For(name, Almanac.Bodies.Select(each => each.Name))}");
        Limb limb = Almanac.LimbNamed(fields["limb"] ?? "") ?? throw new RefusedActionException("A limb is L, U or empty.");
        double degrees = AngleText.Parse(typed) is double read and >= 0 and <= 90
            ? read
            : throw new RefusedActionException($"{Spelling.Quote(typed)} is not an altitude from 0 to 90°, such as 47 30.5.");
        double correction = Number(fields["indexCorrection"], -30, 30, "an index correction from -30 to 30 minutes of arc") ?? 0;
        double? height = Number(fields["heightOfEye"], 0, 100, "a height of eye from 0 to 100 m");

        var sentence = new SentenceWriter(new byte[SentenceWriter.BufferLength], "P", "SNLP");
        sentence.Time(TypedSight.Time(fields.Required("time"), now, AltitudeModel.LatestSeconds - 5));
        sentence.Text("ALT");
        sentence.Text(body.Name);
        sentence.Text(!body.HasLimbs || limb == Limb.Centre ? "" : limb == Limb.Lower ? "L" : "U");
        sentence.Number(degrees + (correction / 60), 4);
        sentence.Empty();
        if (height is double metres) sentence.Number(metres, 1);
        return Encoding.ASCII.GetString(sentence.Finish(withLineEnd: false));
    }

    private static double? Number(string? typed, double least, double most, string what)
    {
        if (string.IsNullOrWhiteSpace(typed)) return null;
        string plain = Spelling.Plain(typed).Replace(',', '.').TrimEnd(' ', '\'', 'm');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value
            : throw new RefusedActionException($"{Spelling.Quote(typed)} is not {what}.");
    }
}

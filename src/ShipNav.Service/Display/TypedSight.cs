using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Display;

/// <summary>Turns a sight, as the watch officer types it, into the PSNLP sentence that an instrument would have sent.</summary>
internal static partial class TypedSight
{
    /// <summary>A little within the navigator's limit, so that what is accepted here is not too old by the time it is read.</summary>
    private const double OldestSeconds = Navigator.OldestReadingSeconds - 5;
    private const double LongestRangeMetres = 200 * 1852;

    /// <summary>A name has 64 characters at most, each of three bytes at most, and an escaped byte takes three.</summary>
    private const int LongestField = 64 * 3 * 3;

    private const string WholeTime = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK";

    private static readonly string[] TimesOfDay = ["H:mm:ss.FFF", "H.mm.ss", "H mm ss", "HHmmss"];

    /// <exception cref="RefusedActionException">Something is missing, unknown or out of range.</exception>
    public static string Sentence(ActionFields fields, TypedMarks marks, DateTimeOffset now)
    {
        if (fields["kind"] == TypedAltitude.Kind) return TypedAltitude.Sentence(fields, now);

        (string name, string typed) = (fields.Required("kind"), fields.Required("value"));
        double? bearing = null;
        if (TypedBearing.IsBearing(name)) (name, bearing) = TypedBearing.Read(name, typed);
        LineDescriptor kind = KindNamed(name);
        int? mostDegrees = kind.Typed!.MostDegrees;
        double value = bearing ?? (mostDegrees is int most ? Degrees(typed, most) : Metres(typed, fields["unit"] ?? "m"));
        string[] extra = kind.HasSecondMark ? ["secondMark", "secondLatitude", "secondLongitude"]
            : kind.Kind == LineKind.HandBearing ? ["variation"]
            : mostDegrees is null ? ["unit"]
            : [];
        fields.Allow(["kind", "mark", "latitude", "longitude", "value", "time", .. extra]);
        Mark mark = marks.Sighted(fields.Required("mark"), fields["latitude"], fields["longitude"]);
        string second = !kind.HasSecondMark ? ""
            : marks.Sighted(fields.Required("secondMark"), fields["secondLatitude"], fields["secondLongitude"]).Name;
        if (MarkNames.Comparer.Equals(mark.Name, second)) throw new RefusedActionException("An angle lies between two different marks.");
        if (kind.Kind == LineKind.HandBearing) value = (value + TypedBearing.Variation(fields["variation"], mark.Place, now) + 360) % 360;

        var sentence = new SentenceWriter(new byte[SentenceWriter.BufferLength + (2 * LongestField)], "P", "SNLP");
        sentence.Time(Time(fields.Required("time"), now));
        sentence.Text(kind.Typed.Code);
        sentence.Text(mark.Name, LongestField);
        sentence.Text(second, LongestField);
        sentence.Number(value, mostDegrees is null ? 1 : 4);
        sentence.Empty();
        return Encoding.ASCII.GetString(sentence.Finish(withLineEnd: false));
    }

    public static double Degrees(string typed, int most) => AngleText.Parse(typed) is double degrees && degrees >= 0 && degrees <= most
        ? degrees
        : throw new RefusedActionException($"{Spelling.Quote(typed)} is not an angle from 0 to {most}°, such as 47.5 or 47 30.0.");

    public static double Metres(string typed, string unit)
    {
        double scale = unit switch { "m" => 1, "NM" => 1852, _ => throw new RefusedActionException("A range's unit is m or NM.") };
        string plain = Spelling.Plain(typed).Trim();
        if (unit == "m" && Thousands().IsMatch(plain))
            throw new RefusedActionException($"{Spelling.Quote(typed)} could be metres or thousands of them. Type it with no separator.");
        return double.TryParse(plain.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number)
            && number * scale is >= 1 and <= LongestRangeMetres
                ? number * scale
                : throw new RefusedActionException($"{Spelling.Quote(typed)} {unit} is not a distance from 1 m to 200 NM.");
    }

    private static LineDescriptor KindNamed(string name) => LineDescriptor.All.FirstOrDefault(kind => kind.Typed?.Name == name)
        ?? throw new RefusedActionException(
            $"{Spelling.Quote(name)} is not one of "
            + $"{string.Join(", ", LineDescriptor.All.Select(kind => kind.Typed?.Name).OfType<string>())}, {TypedAltitude.Kind}.");

    /// <summary>A whole UTC time, or a time of day, which is taken as the nearest one so that midnight is no obstacle.</summary>
    public static DateTimeOffset Time(string typed, DateTimeOffset now, double oldestSeconds = OldestSeconds)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        double ago = TimeOnly.TryParseExact(typed.Trim(), TimesOfDay, plain, default, out TimeOnly ofDay)
            ? Math.IEEERemainder((now.TimeOfDay - ofDay.ToTimeSpan()).TotalSeconds, 86400)
            : DateTimeOffset.TryParseExact(typed, WholeTime, plain, DateTimeStyles.AssumeUniversal, out DateTimeOffset whole)
                ? (now - whole).TotalSeconds
                : throw new RefusedActionException($"{Spelling.Quote(typed)} is not a time in UTC with its seconds, such as 14:05:30.");
        return ago > -1 && ago <= oldestSeconds
            ? now.AddSeconds(-Math.Max(ago, 0))
            : throw new RefusedActionException(
                string.Create(plain, $"A sight must be from the last {oldestSeconds} s. It is now {now:HH:mm:ss} UTC."));
    }

    [GeneratedRegex("^[0-9]{1,3}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}

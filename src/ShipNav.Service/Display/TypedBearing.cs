using System.Text.RegularExpressions;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>A bearing as an officer writes it: 310, 310°T, 310 M, 045R, or Red 30.</summary>
internal static partial class TypedBearing
{
    private const string Side = "(?:(?<port>red|port)|green|starboard|stbd)";

    /// <summary>What a bearing is measured from, and the kind of sight that it then is.</summary>
    private static readonly (string Reference, string Kind)[] References =
        [("gyro", "bearing"), ("true", "true-bearing"), ("magnetic", "magnetic-bearing"), ("relative", "relative-bearing")];

    public static bool IsBearing(string kind) => Array.Exists(References, each => each.Kind == kind);

    /// <summary>The kind of sight and the degrees. A letter decides the kind, but may not contradict a stated one.</summary>
    /// <exception cref="RefusedActionException">It cannot be read, or says two things.</exception>
    public static (string Kind, double Degrees) Read(string kind, string typed)
    {
        string plain = Spelling.Plain(typed).Trim();
        Match side = FromBow().Match(plain), lettered = Lettered().Match(plain);
        string word = side.Success ? "relative" : lettered.Success && !EndsInMinutes().IsMatch(plain) ? lettered.Groups["word"].Value : "";
        string figure = side.Success ? side.Groups["figure"].Value : word.Length > 0 ? lettered.Groups["figure"].Value : plain;
        string? named = word.Length == 0 ? kind
            : Array.Find(References, each => each.Reference.StartsWith(word, StringComparison.OrdinalIgnoreCase)).Kind;
        if (named is null) throw new RefusedActionException($"A bearing ends in T, G, M or R; not in {Spelling.Quote(word)}.");
        if (named != kind && kind != "bearing") throw new RefusedActionException($"{Spelling.Quote(typed)} is not a {kind}.");

        double degrees = TypedSight.Degrees(figure, side.Success ? 180 : 360);
        return (named, side.Groups["port"].Success ? 360 - degrees : degrees);
    }

    /// <summary>Degrees east: those typed, such as 3.5 W, or else the World Magnetic Model's at the mark.</summary>
    public static double Variation(string? typed, GeoPoint mark, DateTimeOffset time)
    {
        if (string.IsNullOrWhiteSpace(typed))
            return double.RadiansToDegrees(WorldMagneticModel.Variation(mark, time.Year + (time.DayOfYear / 365.25)).Radians);
        return AngleText.ParseLongitude(typed) is double degrees && (degrees == 0 || Sided().IsMatch(Spelling.Plain(typed)))
            ? degrees
            : throw new RefusedActionException($"{Spelling.Quote(typed)} is not a variation with its side, such as 3.5 E or 12°30'W.");
    }

    [GeneratedRegex(@"^(?<figure>[0-9][^a-z(]*?|[0-9]+ *d[^(]*?[^a-z(]) *\(?(?!d$|deg)(?<word>[a-z]+)\.?\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Lettered();

    [GeneratedRegex("[0-9] *d *[0-9.,]+ *m(in| *[0-9.,]+ *s)?$")]
    private static partial Regex EndsInMinutes();

    [GeneratedRegex($"^(?:{Side} *(?<figure>[0-9].*)|(?<figure>[0-9][^a-z]*?) *{Side})$", RegexOptions.IgnoreCase)]
    private static partial Regex FromBow();

    [GeneratedRegex("^ *[-+ew]|[ew] *$", RegexOptions.IgnoreCase)]
    private static partial Regex Sided();
}

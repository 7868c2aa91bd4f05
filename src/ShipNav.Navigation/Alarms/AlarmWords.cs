using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Timing;
using static System.FormattableString;

namespace ShipNav.Navigation.Alarms;

/// <summary>Figures as a watch officer says them.</summary>
internal static class AlarmWords
{
    public const double Knot = 1852.0 / 3600;

    public static string Describe(Exclusion exclusion)
    {
        string who = exclusion.Mark is Mark listed ? $"Mark {listed.Name}" : exclusion.Source!;
        if (exclusion.ByOperator) return $"{who} is left out by the operator";
        if (exclusion is { Mark: Mark mark, Place: GeoPoint place, PlaceSigmaMetres: double sigma })
        {
            NorthEast shift = mark.Place.OffsetTo(place);
            return $"{who} is {Length(shift.Length)} towards {Degrees(shift.AzimuthRadians)} from its listed place, "
                + $"at {Position(place)} ± {Length(2.5 * sigma)}";
        }

        if (exclusion.IsRecovering) return $"{who} agrees again, and will be taken back if that lasts";
        if (exclusion.Kind is not ObservationKind kind) return $"{who} disagreed with the other sources, and is excluded";
        if (kind.Name == "velocity") return $"The course and speed from {who} do not fit its positions, and are excluded";
        string size = Size(Math.Abs(exclusion.Residual), kind.Unit);
        return kind.Name == "position"
            ? $"{who} is {size} from the other sources, and is excluded"
            : $"{who} is excluded: its {kind.Name.Replace('-', ' ')} is {size} off";
    }

    public static string Ambiguity(Fix fix)
    {
        if (fix is not { Estimate: Estimate estimate, Rivals: [{ Kind: not RivalKind.Start } rival, ..] })
        {
            return fix.Estimate is null || fix.Rivals.Count > 0
                ? "The lines of position fit more than one place; another line, a turn or a position from the operator will decide"
                : "The position is in doubt: the sources do not agree on it";
        }

        NorthEast away = estimate.Position.OffsetTo(rival.Position);
        string why = rival.Kind switch
        {
            RivalKind.Receiver => $"where {rival.Name} puts her",
            RivalKind.Former => "on the track that she had before the jump",
            RivalKind.Without => $"if {rival.Name} is wrong",
            _ => $"where the {rival.Name} match puts her",
        };
        return $"The ship may instead be {Length(away.Length)} towards {Degrees(away.AzimuthRadians)}, {why}";
    }

    public static string NeverHeard(Source source) => source.LastArrival is null
        ? $"{source.Name} has sent nothing"
        : $"{source.Name} has sent nothing usable yet; 'shipnav check' shows what it sends";

    public static string Length(double metres) => metres switch
    {
        < 9.95 => Invariant($"{metres:0.#} m"),
        < 9999.5 => Invariant($"{metres:0} m"),
        _ => Invariant($"{metres / 1000:0} km"),
    };

    public static string Degrees(double radians) => Invariant($"{Math.Round(double.RadiansToDegrees(radians)) % 360:000}°");

    /// <summary>Degrees and minutes, such as 53°45.074'N 014°24.741'E.</summary>
    public static string Position(GeoPoint place)
    {
        return $"{Part(place.LatitudeDegrees, "00", "NS")} {Part(place.LongitudeDegrees, "000", "EW")}";

        static string Part(double degrees, string format, string signs)
        {
            (long whole, long rest) = Math.DivRem((long)Math.Round(Math.Abs(degrees) * 60_000), 60_000);
            return Invariant($"{whole.ToString(format, null)}°{rest / 1000.0:00.000}'{signs[degrees < 0 ? 1 : 0]}");
        }
    }

    public static string Lead(double seconds)
    {
        double size = Math.Abs(seconds);
        string span = size switch
        {
            < 120 => Invariant($"{size:0} s"),
            < 7200 => Invariant($"{size / 60:0} min"),
            < 172800 => Invariant($"{size / 3600:0.#} h"),
            _ => Invariant($"{size / 86400:0} days"),
        };
        return $"{span} {(seconds > 0 ? "fast" : "slow")}";
    }

    public static string Days(int days)
    {
        int size = Math.Abs(days);
        string span = size % SourceClock.RolloverDays == 0 ? $"{size / 7} weeks" : size == 1 ? "1 day" : $"{size} days";
        return $"{span} {(days > 0 ? "ahead" : "behind")}";
    }

    /// <summary>A value in the unit that people use for it.</summary>
    public static string Size(double value, ObservationUnit unit) => unit switch
    {
        ObservationUnit.Metres => (value < 0 ? "-" : "") + Length(Math.Abs(value)),
        ObservationUnit.MetresPerSecond => Invariant($"{value / Knot:0.0#} kn"),
        ObservationUnit.Radians => Invariant($"{double.RadiansToDegrees(value):0.0#}°"),
        ObservationUnit.RadiansPerSecond => Invariant($"{60 * double.RadiansToDegrees(value):0.0}°/min"),
        ObservationUnit.Seconds => Invariant($"{1000 * value:0.0#} ms"),
        ObservationUnit.Ratio => Invariant($"{100 * value:0.0#}%"),
        _ => Invariant($"{value:0.00} µs"),
    };
}

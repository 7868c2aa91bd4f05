using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;
using static System.FormattableString;

namespace ShipNav.Survey.Seafloor;

/// <summary>A calibration's findings in words, each with what would cure it.</summary>
internal static class Advice
{
    public static string For(Finding finding)
    {
        (string name, double value) = (finding.Transponder is { } own ? Spelling.Quote(own) : "The array", finding.Value);
        return finding.Kind switch
        {
            FindingKind.TooFewReplies =>
                Invariant($"{name} cannot be fixed from {value} {(value == 1 ? "reply" : "replies")}. ")
                + "It takes three from places that are not in a line, and more to check them. Circle it, and then cross over it.",
            FindingKind.OnePlace =>
                $"{name} cannot be fixed: the ship kept to one place. {Circle(value)}",
            FindingKind.StraightTrack =>
                $"{name} cannot be fixed: the track is one straight line, which leaves it anywhere on a circle about that line. "
                + $"Add a line at right angles. {Circle(value)}",
            FindingKind.NoFit =>
                Invariant($"{name} cannot be fixed: its {value} travel times agree on no place under water. ")
                + "Check that they are two-way times from one transponder that lay still, and check the turn-around.",
            FindingKind.TooFewShipPlaces =>
                $"With no latitudes and longitudes, it takes {LocalArray.LeastShipPlaces} pings that three or more transponders all "
                + Invariant($"answered, and there are {value}. A column 'ping' can say which replies go together."),
            FindingKind.CriticalFigure =>
                "Ranges alone cannot fix this array. The transponders must not lie in a line, and the ship must not keep to one circle "
                + $"or to two lines. Sail a circle of about {Round(value)} m radius, and then two lines across it.",
            FindingKind.Unchecked =>
                Invariant($"{name} rests on {value} replies, too few to reveal a blunder among them."),
            FindingKind.OneSided =>
                $"{name} was heard from one side only, so an error in the speed of sound moves it. {Circle(value)}",
            FindingKind.ManyRejected when finding.Transponder is null =>
                Invariant($"{100 * value:F0}% of the pings fit no place of the ship. Check that their replies belong together."),
            FindingKind.ManyRejected =>
                Invariant($"{100 * value:F0}% of the replies from {name} were rejected. Check that it has not moved."),
            FindingKind.SpeedHeld =>
                "The track cannot tell depth from the speed of sound, as when it keeps to one circle. The speed was not estimated, and "
                + Invariant($"one sigma of depth is up to {value:F1} m. Sail a line over each transponder, out to twice its depth."),
            FindingKind.UnlikelySpeed =>
                Invariant($"The mean speed of sound comes out at {value:F1} m/s, which is far from what was expected. ")
                + "Check the profile and the turn-around, and that the times are two-way.",
            FindingKind.UnstatedDelay =>
                Invariant($"The turn-around comes out {Math.Abs(value):F4} s {(value > 0 ? "longer" : "shorter")} than stated, ")
                + "and was estimated. Give the true one with --turnaround for better depths.",
            FindingKind.PlacesLag =>
                Invariant($"The ship's places come out {Math.Abs(value):F2} s {(value > 0 ? "behind" : "ahead of")} the replies, ")
                + "which was allowed for. Check the clocks, the forward offset, and that travel times include the turn-around.",
            FindingKind.ShortProfile =>
                Invariant($"The profile ends at {value:F0} m, well above the array. The speed below it was estimated."),
            _ => throw new ArgumentOutOfRangeException(nameof(finding)),
        };
    }

    private static string Circle(double metres) =>
        $"A circle of about {Round(metres)} m radius around it, and a line over it, would fix it well.";

    private static string Round(double metres)
    {
        double step = metres < 200 ? 10 : 100;
        return Invariant($"{Math.Max(step, step * Math.Round(metres / step)):F0}");
    }
}

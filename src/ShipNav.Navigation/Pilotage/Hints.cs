using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Starts a pattern from tracks that have a mark's name or number, with no search.</summary>
/// <remarks>A radar numbers its targets and a plotter its waypoints, so a number alone proves nothing. Nor does a charted name.</remarks>
internal static class Hints
{
    /// <summary>A position vaguer than this cannot vouch for one target.</summary>
    private const double VouchingSigmaMetres = 200;

    private const int MostTried = 16;

    /// <summary>The hints to believe; none if they do not bear each other out.</summary>
    public static List<(Echo Echo, Mark Mark)> Believed(IReadOnlyList<Echo> echoes, Estimate? estimate)
    {
        List<(Echo Echo, Mark Mark)> hints = [.. echoes
            .Where(echo => echo.Track.Named is not null || (echo.Track.Hinted is not null && !IsUnderWay(echo, estimate)))
            .OrderBy(echo => echo.Track.Named is null).Take(MostTried).Select(echo => (echo, echo.Track.Named ?? echo.Track.Hinted!))];
        if (hints.Count == 0) return hints;

        List<(Echo Echo, Mark Mark)> most = hints.Select(anchor => AgreeingWith(anchor, hints)).MaxBy(agreeing => agreeing.Count)!;
        if (most.Count >= 2 && 2 * most.Count > hints.Count) return most;
        return [.. hints.Where(hint => hint.Echo.Track.Named is not null || IsVouchedFor(hint.Echo, hint.Mark)).Take(1)];

        bool IsVouchedFor(Echo echo, Mark mark)
        {
            if (estimate is null) return hints.Count == 1 && echo.Track.IsChosen;
            Registration fit = Registration.From(echo, FieldMark.On(estimate.Position, mark));
            return estimate.Covariance.LargestSigmaMetres < VouchingSigmaMetres
                && (fit.Covariance + estimate.Covariance).NormalisedSquare(fit.Place) < Gate;
        }
    }

    private static bool IsUnderWay(Echo echo, Estimate? estimate)
    {
        if (echo.Reported is NorthEast reported && !echo.Track.IsReportRelative) return reported.Length > UnderWayMetresPerSecond;
        double doubt = echo.Reported is null ? 3 * Math.Sqrt(echo.VelocityVariance) : 0;
        return ((echo.Reported ?? echo.Velocity) + estimate?.Velocity)?.Length > UnderWayMetresPerSecond + doubt;
    }

    private static List<(Echo Echo, Mark Mark)> AgreeingWith((Echo Echo, Mark Mark) anchor, List<(Echo Echo, Mark Mark)> hints)
    {
        List<(Echo Echo, Mark Mark)> agreeing = [anchor];
        Registration fit = Registration.From(anchor.Echo, FieldMark.On(anchor.Mark.Place, anchor.Mark));
        foreach ((Echo echo, Mark mark) in hints)
        {
            FieldMark placed = FieldMark.On(anchor.Mark.Place, mark);
            if (agreeing.Exists(each => each.Mark == mark) || !echo.MovesWith(anchor.Echo) || fit.Locate(echo).Test(placed) > Gate)
                continue;
            fit.Add(echo, placed);
            agreeing.Add((echo, mark));
        }

        return agreeing;
    }
}

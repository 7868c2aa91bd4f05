using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>
/// Where two lines touch, as on a baseline, their two crossings meet. With no compass, nothing tells on which the ship came out.
/// </summary>
internal sealed class MirrorWatch(Bank bank, Roster roster, Conditions conditions)
{
    /// <summary>True from such a passage until a third line or a receiver decides.</summary>
    public bool MayBeMirrored { get; private set; }

    public void Review()
    {
        Solution main = bank.Main;
        if (main.KnowsHeading && !MayBeMirrored) return;
        int holds = bank.Holds(main);
        if (!main.IsPlaced || holds > 2) MayBeMirrored = false;
        else if (holds == 2 && !MayBeMirrored) MayBeMirrored = TouchWithinEllipse(main);
    }

    private static NorthEast Gradient(LineOfPosition line, GeoPoint at) =>
        line.Predict(at, 0, line.Mark.Place, (line.SecondMark ?? line.Mark).Place)?.ByObserver ?? default;

    /// <summary>Whether the angle at which the two lines cut changes its sign from one end of the 3-sigma ellipse to the other.</summary>
    private bool TouchWithinEllipse(Solution main)
    {
        LineOfPosition[] lines = [.. roster.Channels.Where(each => each.IsLive(conditions.NowSeconds) && main.Uses(each))
            .Select(each => each.Model).OfType<LineOfPosition>()];
        if (lines.Length < 2) return false;
        ErrorEllipse reach = main.Covariance.Ellipse(3);
        NorthEast axis = reach.SemiMajorMetres * NorthEast.Towards(reach.OrientationRadians);
        return Cut(main.Position.Move(axis)) * Cut(main.Position.Move(-axis)) < 0;

        double Cut(GeoPoint at) => Gradient(lines[0], at).Right.Dot(Gradient(lines[1], at));
    }
}

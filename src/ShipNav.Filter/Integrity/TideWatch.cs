using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Integrity;

/// <summary>Tells a change of current from a fault of a mark or a drag of GNSS.</summary>
/// <remarks>
/// A tidal front, a river or her own thrusters carry the ship off her dead reckoning, and the lines then seem to creep away.
/// If the solution that lets the current change fast fits every line, no mark is to blame. A compass or a log is not excused in
/// this way: in a restless current that lets a real fault through, and an honest receiver then gets the blame.
/// </remarks>
internal sealed class TideWatch(Bank bank, Roster roster, Conditions conditions)
{
    private readonly Evidence evidence = new(bank, roster, conditions);

    private Solution Main => bank.Main;

    /// <summary>Follows a change of current if the main solution has been left behind by one.</summary>
    public bool TryCatchUp() =>
        bank.Tide?.Solution is Solution tide && bank.Separation(tide) > InnovationMonitor.Doubtful / 2
        && bank.Holds(tide) >= 2 && evidence.Strain(Main) >= Evidence.Strained && TryFollow();

    /// <summary>Follows a change of current if that explains what a hypothesis was to be blamed for.</summary>
    public bool TryExcuse(Hypothesis accused) => accused.FaultSource switch
    {
        null => TryFollowGnss(accused.Solution),
        { Role: SensorRole.Terrestrial } => TryFollow(),
        _ => false,
    };

    /// <summary>GNSS is excused only if the lines side with it, against the solution that does without it.</summary>
    private bool TryFollowGnss(Solution without)
    {
        if (StrainOfLines(Main) >= Evidence.Easy || StrainOfLines(without) < Evidence.Easy) return false;
        foreach (Hypothesis other in bank.Hypotheses.Where(each => each.FaultSource is null && each.Solution.IsPlaced))
            Loosen(other.Solution, Main);
        return true;
    }

    private double StrainOfLines(Solution solution) => roster.Channels
        .Where(channel => channel.ServesAs(SensorRole.Terrestrial, conditions.NowSeconds))
        .Sum(channel => solution.MonitorOf(channel).Strain);

    private bool TryFollow()
    {
        if (bank.Tide?.Solution is not { IsPlaced: true } tide || !bank.IsReliable(tide)) return false;
        if (evidence.Strain(tide) >= Evidence.Easy) return false;
        bank.FallBackOn(tide);
        foreach (Hypothesis other in bank.Hypotheses.Where(each => each.Solution != tide && each.Solution.IsPlaced))
        {
            // A solution without the compass or the log may have followed by itself, and is then still needed to accuse it.
            if (other.FaultSource?.Reckons != true || evidence.Strain(other.Solution) >= Evidence.Easy) Loosen(other.Solution, tide);
        }

        return true;
    }

    /// <summary>Lets a solution find the change from its own readings, so that it stays independent of what it leaves out.</summary>
    private static void Loosen(Solution solution, Solution tide)
    {
        (NorthEast apart, NorthEast change) = (solution.OffsetTo(tide), tide.Current - solution.Current);
        solution.Q.Add(North, North, apart.Dot(apart));
        solution.Q.Add(East, East, apart.Dot(apart));
        solution.Q.Add(CurrentNorth, CurrentNorth, change.Dot(change) + tide.Q[CurrentNorth, CurrentNorth]);
        solution.Q.Add(CurrentEast, CurrentEast, change.Dot(change) + tide.Q[CurrentEast, CurrentEast]);
        solution.ForgetMonitors();
    }
}

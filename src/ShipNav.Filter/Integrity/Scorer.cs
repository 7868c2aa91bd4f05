using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>What must be believed if a solution is right, in nats, by where it comes from. The lower is the likelier.</summary>
/// <param name="Receivers">The misfit of the GNSS receivers that it uses, and any outside evidence against them.</param>
/// <param name="Lines">The misfit of its lines of position.</param>
/// <param name="Reckoning">The misfit of its compasses and logs.</param>
/// <param name="Current">The prior of the current that it needs.</param>
internal readonly record struct Score(double Receivers, double Lines, double Reckoning, double Current)
{
    public double Total => Receivers + Lines + Reckoning + Current;
}

/// <summary>Scores a solution by the readings that it uses. <see cref="FaultModels"/> adds the cost of those that it leaves out.</summary>
internal sealed class Scorer(Roster roster, Conditions conditions, Unknowns unknowns)
{
    /// <summary>Nats taken off a bias's χ²/2, so that one inside two sigma costs nothing.</summary>
    private const double BiasAllowance = 2;

    private readonly Dictionary<(string Source, string Origin), double> evidence = [];

    private double Now => conditions.NowSeconds;

    public void SetEvidence(string source, string origin, double logOdds)
    {
        if (logOdds > 0) evidence[(source, origin)] = Math.Min(logOdds, InnovationMonitor.LargestMisfit);
        else evidence.Remove((source, origin));
    }

    /// <summary>The outside evidence against a receiver, by the channel of its positions.</summary>
    public double EvidenceAgainst(Channel channel, List<Objection>? objections = null)
    {
        if (evidence.Count == 0 || !channel.IsReceiver) return 0;
        double sum = 0;
        foreach (((string source, string origin), double logOdds) in evidence)
        {
            if (source.Equals(channel.Model.Source.Name, StringComparison.OrdinalIgnoreCase))
                sum += Note(objections, ObjectionKind.Evidence, origin, logOdds);
        }

        return sum;
    }

    /// <summary>The gravest against any receiver that a solution uses. One transmitter disturbs them all, so theirs do not add.</summary>
    public double EvidenceAgainst(Solution solution, List<Objection>? objections = null)
    {
        if (evidence.Count == 0) return 0;
        Channel? worst = roster.Channels.Where(each => each.IsRecent(Now) && solution.Uses(each)).MaxBy(each => EvidenceAgainst(each));
        return worst is null ? 0 : EvidenceAgainst(worst, objections);
    }

    /// <summary>The evidence, in nats, that a channel is faulty if a solution is right.</summary>
    public double MisfitOf(Solution solution, Channel channel)
    {
        ref InnovationMonitor monitor = ref solution.MonitorOf(channel);
        bool isRare = channel.Model.Source.IsByHand
            || (channel.PeriodSeconds == 0 ? !channel.IsLive(Now) : channel.PeriodSeconds >= RareSeconds);
        return isRare ? Math.Clamp(RareWeight * monitor.Cusum, monitor.Misfit, InnovationMonitor.LargestMisfit) : monitor.Misfit;
    }

    /// <summary>The cost of a fault that hides in a channel's biases, as a slow drag does, and stretches them past belief.</summary>
    public static double StretchOf(Solution solution, Channel channel) => Stretch(2 * channel.Model.Stretch(solution), parts: 2);

    /// <summary>The score, with each term that matters added to the list if there is one.</summary>
    public Score Of(Solution solution, List<Objection>? objections = null)
    {
        (double receivers, double lines, double reckoning) = (EvidenceAgainst(solution, objections), 0, 0);
        foreach (Channel channel in roster.Channels)
        {
            if (!channel.IsRecent(Now) || !channel.Model.CanAccuse || !solution.Uses(channel)) continue;
            double misfit = MisfitOf(solution, channel) + StretchOf(solution, channel);
            Note(objections, ObjectionKind.Fault, channel.FaultSources[^1].Name, misfit);
            if (channel.Model.Role == SensorRole.Satellite) receivers += misfit;
            else if (channel.Model.Role == SensorRole.Terrestrial) lines += misfit;
            else reckoning += misfit;
        }

        foreach (Bias bias in unknowns.Localities)
        {
            if (bias.Index is not int i || i >= solution.Q.Size || Now - bias.LastNeededSeconds > RareSeconds) continue;
            lines += Note(objections, ObjectionKind.Fault, bias.Owner, Stretch(Math.Pow(solution.X[i] / bias.Sigma, 2), parts: 1));
        }

        double variance = (solution.Q[CurrentNorth, CurrentNorth] + solution.Q[CurrentEast, CurrentEast]) / 2;
        variance = Math.Min(variance, OrdinaryChangeOfCurrent / 10);
        double change = Priors.OfChange(solution.Current - solution.Stream.Usual, variance, conditions.IsSmallCraft);
        double current = Math.Max(Priors.OfCurrent(solution.Current, 0), change);
        return new(receivers, lines, reckoning, Note(objections, ObjectionKind.Current, null, current));
    }

    /// <summary>Lists a term if it is worth telling, and returns it.</summary>
    public static double Note(List<Objection>? objections, ObjectionKind kind, string? name, double cost)
    {
        if (objections is null || cost < 1) return cost;
        int same = objections.FindIndex(each => each.Kind == kind && each.Name == name);
        if (same < 0) objections.Add(new(kind, name, cost));
        else objections[same] = new(kind, name, objections[same].Cost + cost);
        return cost;
    }

    private static double Stretch(double test, int parts) =>
        Math.Clamp((test / 2) - BiasAllowance - (parts - 1), 0, InnovationMonitor.LargestMisfit);
}

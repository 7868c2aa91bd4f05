using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Initialisation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>Starts the main solution again from the lines of position, when it has lost its hold on them.</summary>
internal sealed class Reacquisition(Bank bank, Roster roster, Conditions conditions)
{
    /// <summary>Lines that once agreed must all stay off this long, and agree with each other, to overrule dead reckoning.</summary>
    private const double OverruleSeconds = 120;

    /// <summary>A search costs as much as some hundreds of stages.</summary>
    private const double SearchEverySeconds = 3;

    /// <summary>A position that has taken a receiver's reading this recently is not overruled.</summary>
    private const double HeldSeconds = 10;

    private readonly ColdStart coldStart = new(conditions);
    private double searchedSeconds = double.NegativeInfinity;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    public bool MostLinesFail(Solution solution)
    {
        (int live, int failing) = (0, 0);
        foreach (Channel channel in roster.Channels)
        {
            if (channel.Model is not LineOfPosition || !channel.IsLive(Now) || channel.IsLeftOut) continue;
            live++;
            if (solution.MonitorOf(channel).Cusum >= (channel.PeriodSeconds > IntegrityParameters.RareSeconds ? 4 : 12)) failing++;
        }

        return live >= 2 && 2 * failing > live;
    }

    /// <summary>When most lines refuse the position but agree with each other, it is the position that is wrong.</summary>
    public bool TryOverrule()
    {
        if (!Main.IsPlaced || !MostLinesFail(Main) || FindOverruling() is not Candidate found) return false;
        roster.FaultSources.FindAll(source => source.Role == SensorRole.Terrestrial).ForEach(source => source.Readmit(Now));
        roster.Exclude(found.Omitted, Now);
        bank.Restart(found);
        return true;
    }

    /// <summary>An ellipse too wide for its lines gives them no weight, and so never narrows. A cold start does not mind that.</summary>
    public bool TrySharpen()
    {
        if (!Main.IsPlaced || Main.IsLinear || Search(roster.Channels.Where(IsInUse)) is not [{ Omitted: [] } found]) return false;
        if (3 * found.Prior.LargestSigmaMetres > Main.Covariance.LargestSigmaMetres) return false;
        bank.Restart(found, keepsMotion: true);
        return true;
    }

    private bool IsInUse(Channel channel) => channel.IsLive(Now) && Main.Uses(channel);

    private Candidate? FindOverruling()
    {
        List<Channel> live = roster.Channels.FindAll(each => each.Model.GivesPlace && each.IsLive(Now) && !each.IsLeftOut);
        List<Channel> receivers = live.FindAll(each => each.Parts == 2);
        if (receivers.Exists(each => Now - each.UsedSeconds < HeldSeconds) || live.Exists(HasJustJumped)) return null;

        List<Candidate> fits = Search(live);
        Candidate? found = fits is [{ Lines: > 2 } only] ? only : fits.Find(IsNearAReceiver);
        return found is null || IsNear(found.Place, Main.Position, found.Covariance + Main.Covariance) ? null : found;

        bool IsNearAReceiver(Candidate fit) => receivers.Exists(each => IsNear(fit.Place, PositionModel.PlaceOf(each.Latest), fit.Prior));

        static bool IsNear(GeoPoint a, GeoPoint b, PositionCovariance covariance) =>
            covariance.NormalisedSquare(a.OffsetTo(b)) < InnovationMonitor.ThreeSigma;
    }

    private bool HasJustJumped(Channel channel) =>
        channel.IsProven && Main.MonitorOf(channel).IsAbrupt && Now - channel.UsedSeconds < OverruleSeconds;

    private List<Candidate> Search(IEnumerable<Channel> channels)
    {
        if (Now - searchedSeconds < SearchEverySeconds) return [];
        searchedSeconds = Now;
        return coldStart.Solve(Main, channels, Main.Position);
    }
}

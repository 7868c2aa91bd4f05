using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Sequential;

/// <summary>Saves a navigator's state, and lets another carry on from it after a gap in which nothing was heard.</summary>
internal sealed class Continuity(Bank bank, Roster roster, Conditions conditions, Supervisor supervisor)
{
    /// <summary>She is taken to hold her course and speed for about this long.</summary>
    private const double SteadySeconds = 120;

    /// <summary>In metres a second: what a current adds, and what a vessel that lay still may have done.</summary>
    private const double UnseenSpeed = 0.3;

    /// <summary>After this long she may have been moved any distance, and the old place cannot stand against a receiver.</summary>
    private const double MovedSeconds = 1800;

    /// <summary>A place vaguer than this only chooses between others.</summary>
    private const double VaguestSigmaMetres = 5000;

    public Checkpoint Save()
    {
        Solution main = bank.Main;
        return new()
        {
            Place = main.IsPlaced ? main.Position : null,
            Covariance = main.Covariance,
            Velocity = new ShipState(conditions).Set(main).GroundVelocity,
            Current = main.Current,
            CorroboratedSeconds = supervisor.Receivers.Past.CorroboratedSeconds,
            Suspicion = supervisor.Receivers.Past.Suspicion,
            UnfixedSeconds = Math.Min(conditions.NowSeconds - supervisor.Receivers.FixedSeconds, Estimation.Bias.Day),
            Excluded = [.. roster.Excluded.Select(each => new ExcludedSource(each.Name, each.Role))],
            LeftOut = [.. roster.LeftOut],
        };
    }

    /// <summary>Sets the state as of a second before the first epoch.</summary>
    public void Resume(Checkpoint saved, double firstSeconds)
    {
        foreach (string name in saved.LeftOut) roster.SetLeftOut(name, true);
        if (saved.Place is not GeoPoint place) return;

        double gap = Math.Max(0, saved.GapSeconds - 1);
        double change = UnseenSpeed + (saved.Velocity.Length * Math.Min(1, gap / SteadySeconds));
        PositionCovariance covariance = saved.Covariance + PositionCovariance.FromSigma(change * gap / 2);
        place = place.Move(Math.Min(gap, SteadySeconds) * saved.Velocity);
        if (!(covariance.LargestSigmaMetres < VaguestSigmaMetres))
        {
            supervisor.Hint ??= new(place, 2 * covariance.LargestSigmaMetres);
            return;
        }

        bank.Resume(place, covariance, saved.Velocity, change, gap < MovedSeconds ? saved.Current : default);
        double moved = Math.Exp(-IntegrityParameters.FalseGnss * Math.Max(0, 1 - (gap / MovedSeconds)));
        supervisor.Receivers.Past = new(saved.CorroboratedSeconds, Math.Max(saved.Suspicion, moved));
        supervisor.Receivers.FixedSeconds = firstSeconds - gap - saved.UnfixedSeconds;
        if (gap >= MovedSeconds) return;
        foreach (ExcludedSource source in saved.Excluded) roster.ExcludeWhenHeard(source.Name, source.Role);
    }
}

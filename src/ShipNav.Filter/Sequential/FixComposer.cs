using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Smoothing;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Sequential;

/// <summary>Puts the result of a stage into the form that is published.</summary>
internal sealed class FixComposer(Bank bank, Roster roster, Conditions conditions, MotionModel motion)
{
    private const double SmallestJumpMetres = 10;
    private const double KnownHeadingVariance = 0.25 * 0.25;
    private const double KnownVelocityVariance = 3 * 3;

    /// <summary>The current is published for this long after a log was last used.</summary>
    private const double KnownCurrentSeconds = 60;

    private readonly Protection protection = new(bank, conditions, new(bank, roster, conditions));
    private readonly ShipState ship = new(conditions);
    private readonly EpochRecorder recorder = new();
    private ObservationResult[] results = [];
    private double? varianceFactor;
    private (Estimate Estimate, double Seconds)? established;

    private Solution Main => bank.Main;

    private double? HeadingRadians =>
        Main.KnowsHeading && Main.Q[Heading, Heading] < KnownHeadingVariance ? Angles.Compass(Main.X[Heading]) : null;

    /// <summary>Puts the main solution's innovations into the form that is published.</summary>
    public void TakeInnovations(ReadOnlySpan<Reading> readings)
    {
        int valid = 0;
        foreach (Reading reading in readings) valid += reading.InMain.IsValid ? 1 : 0;
        results = valid == 0 ? [] : new ObservationResult[valid];
        int next = 0;
        int parts = 0;
        double sum = 0;
        foreach (Reading reading in readings)
        {
            ref readonly Innovation innovation = ref reading.InMain;
            if (!innovation.IsValid) continue;
            results[next++] = ResultOf(reading);
            if (!innovation.IsUsed) continue;
            parts += reading.Model.Parts;
            sum += innovation.Test;
        }

        varianceFactor = parts > 0 ? sum / parts : null;
    }

    public Fix Compose(Supervisor supervisor)
    {
        bool isAmbiguous = supervisor.AreLinesAmbiguous;
        double now = conditions.NowSeconds;
        List<Exclusion>? exclusions = null;
        foreach (FaultSource source in roster.FaultSources)
        {
            if (source.IsOut) (exclusions ??= []).Add(Exclusion.Of(source, roster, Main, supervisor.Surveys.Of(source), now));
        }

        if (!Main.IsPlaced)
        {
            recorder.Record(null, ship.Set(Main));
            return new Fix
            {
                Observations = results,
                Exclusions = exclusions ?? (IReadOnlyList<Exclusion>)[],
                IsAmbiguous = isAmbiguous,
                Rivals = isAmbiguous
                    ? [.. supervisor.MainStarter.Starts.Select(supervisor.RivalOf).OrderByDescending(each => each.LogOdds)]
                    : [],
                HeadingRadians = HeadingRadians,
            };
        }

        bool hasFix = HasFix(now);
        Estimate estimate = Describe();
        double? moved = supervisor.Adoption.TakeMove();
        if (moved is not null) protection.Forget();
        List<Explanation> rivals = supervisor.Isolation.Rivals;
        (IntegrityState state, double level, PositionCovariance doubt) =
            protection.Assess(estimate.Covariance.LargestSigmaMetres, hasFix, supervisor.Isolation, supervisor.Receivers.All);
        if (doubt != default) estimate = estimate with { Covariance = estimate.Covariance + doubt };
        if (Main.Tape is not null) recorder.Record(estimate, ship.Set(Main));

        // A rival so near that the level holds it within the alert limit is no reason to doubt which side of a danger she is on.
        bool isDisputed = rivals.Count > 0 && (state == IntegrityState.Unsafe || supervisor.Isolation.IsGnssInDoubt);
        isAmbiguous |= isDisputed;
        double? jump = moved > SmallestJumpMetres ? moved : Jump(estimate, now, hasFix);
        established = supervisor.IsEstablished ? (estimate, now) : null;
        return new Fix
        {
            Status = hasFix ? FixStatus.Fix : FixStatus.DeadReckoning,
            Estimate = estimate,
            VarianceFactor = varianceFactor,
            Integrity = isAmbiguous ? IntegrityState.Unsafe : state,
            ProtectionLevelMetres = level,
            Observations = results,
            Exclusions = exclusions ?? (IReadOnlyList<Exclusion>)[],
            IsAmbiguous = isAmbiguous,
            Rivals = isDisputed ? [.. rivals.Select(each => each.ToRival())] : [],
            Objections = isDisputed ? supervisor.Isolation.ObjectionsToMain() : [],
            JumpMetres = jump,
            HeadingRadians = HeadingRadians,
        };
    }

    private static ObservationResult ResultOf(Reading reading)
    {
        ref readonly Innovation innovation = ref reading.InMain;
        ObservationModel model = reading.Model;
        var line = model as LineOfPosition;
        bool isScalar = model.Parts == 1;
        double? value = isScalar ? reading.Observation.Value : null;
        double residual = isScalar ? innovation.Residual.North : innovation.Residual.Length;
        double sigma = Math.Sqrt(innovation.Variance);
        return new(model.Source.Name, model.Kind, line?.Mark ?? model.Beacon, line?.SecondMark, value, residual, sigma, innovation.IsUsed)
        {
            AgeSeconds = -reading.Seconds,
            Locus = line?.Locus,
            Gradient = line is null ? default : reading.First.ByPlace,
        };
    }

    private bool HasFix(double now)
    {
        foreach (Channel channel in roster.Channels)
        {
            if (channel.Model.GivesPlace && now - channel.UsedSeconds <= channel.LifeSeconds && !channel.IsOut) return true;
        }

        return false;
    }

    private Estimate Describe()
    {
        Cofactors q = Main.Q;
        bool knowsHeading = HeadingRadians is not null;
        bool knowsVelocity = q[Surge, Surge] + q[Sway, Sway] < KnownVelocityVariance;
        bool knowsCurrent = knowsHeading && conditions.NowSeconds - Main.LogUsedSeconds < KnownCurrentSeconds;
        PositionCovariance doubt = motion.DoubtOfBow(Main);
        return new(
            Main.Position,
            Main.Covariance + doubt,
            knowsVelocity ? ship.Set(Main).GroundVelocity : null,
            HeadingRadians,
            knowsCurrent ? Main.Current : null);
    }

    /// <summary>Dead reckoning that shifts within its own ellipse, as on a line of soundings, has not jumped.</summary>
    private double? Jump(Estimate estimate, double now, bool hasFix)
    {
        if (established is not (Estimate before, double then)) return null;
        NorthEast moved = before.Position.OffsetTo(estimate.Position) - ((now - then) * (before.Velocity ?? default));
        bool isJump = moved.Length > SmallestJumpMetres
            && ((hasFix && moved.Length > bank.AlertLimitMetres) || before.Covariance.NormalisedSquare(moved) > Gate.Limit(2));
        return isJump ? moved.Length : null;
    }
}

using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Initialisation;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Sequential;

/// <summary>The sequential adjustment with its integrity monitoring: add observations as they come, and advance it once an epoch.</summary>
/// <remarks>It reads no clock and does no I/O, so the same calls always give the same fixes. It is not thread-safe.</remarks>
public sealed class Navigator
{
    /// <summary>The longest step that <see cref="Advance"/> takes.</summary>
    public const double LongestStepSeconds = 2;

    /// <summary>A reading older than this at its stage is dropped.</summary>
    public const double OldestReadingSeconds = 300;

    private const int MostWaiting = 4096;

    private readonly List<Observation> waiting = [];
    private readonly Conditions conditions = new();
    private readonly ProcessNoise noise = new();
    private readonly Roster roster = new();
    private readonly List<Solution> solutions = [];
    private readonly Unknowns unknowns;
    private readonly MotionModel motion;
    private readonly Stage stage;
    private readonly MotionModes modes;
    private readonly Bank bank;
    private readonly Supervisor supervisor;
    private readonly FixComposer composer;
    private readonly ShipState ship;
    private readonly Continuity continuity;
    private Checkpoint? resumed;
    private double? lastSeconds;

    /// <summary>A navigator that knows nothing yet.</summary>
    public Navigator(NavigatorOptions? options = null)
    {
        options ??= new();
        var main = new Solution { Tape = options.Smoother?.Begin() };
        MotionModel.Forget(main);
        unknowns = new(options.Calibration);
        conditions.Vessel.Stated = options.Vessel;
        motion = new(conditions, unknowns, noise);
        modes = new(conditions);
        stage = new(conditions, motion, modes);
        bank = new(main, roster, conditions, unknowns, options.AlertLimitMetres);
        supervisor = new(bank, roster, conditions, unknowns) { Hint = options.Start };
        continuity = new(bank, roster, conditions, supervisor);
        resumed = options.Resume;
        composer = new(bank, roster, conditions, motion);
        ship = new(conditions);
    }

    /// <summary>The largest error that is still safe. It may be changed between stages.</summary>
    public double AlertLimitMetres
    {
        get => bank.AlertLimitMetres;
        set => bank.AlertLimitMetres = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The motion at the last stage; null without both a compass and a log.</summary>
    internal Reckoning? Reckoning => Main.KnowsHeading && Main.IsLogged(conditions.NowSeconds)
        ? new(ship.Set(Main).WaterVelocity, Main.Current, Math.Sqrt(Main.Q[StateIndex.CurrentNorth, StateIndex.CurrentNorth]))
        : null;

    /// <summary>The main solution's covariance, without what a fix adds to it for rivals.</summary>
    internal PositionCovariance OwnCovariance => Main.Covariance;

    /// <summary>The kind of vessel that dead reckoning takes her for, as stated or inferred.</summary>
    public VesselKind Vessel => conditions.Profile.Kind;

    internal Installation Installation() => Observations.Installation.Of(roster.Channels, ship.Set(Main));

    private Solution Main => bank.Main;

    /// <summary>Holds a reading for the first stage at or after its time. Past 4,096 waiting readings, more are dropped.</summary>
    public void Add(in Observation observation)
    {
        if (observation.Model is null)
            throw new ArgumentException("An observation comes from a model's Read method.", nameof(observation));
        if (waiting.Count < MostWaiting) waiting.Add(observation);
    }

    /// <summary>
    /// Gives the ship's attitude, by which offsets are tilted: pitch with bow up positive, roll with starboard down positive.
    /// </summary>
    public void AddAttitude(double timeSeconds, double pitchRadians, double rollRadians) =>
        conditions.NoteAttitude(timeSeconds, pitchRadians, rollRadians);

    /// <summary>Gives the apparent wind's direction, clockwise from the bow, from which leeway is learnt.</summary>
    public void AddWind(double timeSeconds, double angleRadians) => conditions.NoteWind(timeSeconds, angleRadians);

    /// <summary>Leaves out the source or mark of this name until it is taken back.</summary>
    public void LeaveOut(string name) => supervisor.LeaveOut(name);

    /// <summary>Undoes <see cref="LeaveOut"/>. An exclusion that the tests made stands until the source agrees.</summary>
    public void TakeBack(string name) => supervisor.TakeBack(name);

    /// <summary>Believes the source of this name over all others, and restarts the position from it.</summary>
    public void Trust(string name) => supervisor.Trust(name);

    /// <summary>Puts the ship where the operator says that she is. A receiver that disagrees is excluded.</summary>
    public void SetPosition(GeoPoint place, double sigmaMetres)
    {
        if (sigmaMetres is not (> 0 and < double.PositiveInfinity)) throw new ArgumentOutOfRangeException(nameof(sigmaMetres));
        supervisor.SetPosition(place, PositionCovariance.FromSigma(sigmaMetres));
    }

    /// <summary>
    /// Takes the rival with this <see cref="Rival.Id"/>; with null, keeps the present track. False if there is no such rival.
    /// </summary>
    public bool Choose(string? rivalId) => supervisor.Choose(rivalId);

    /// <summary>
    /// Enters outside evidence against a receiver into the score, as the natural logarithm of a likelihood ratio. It replaces what the
    /// same origin said before, and stands until that says zero. Above about 10 the fix is unsafe; above 18 the receiver is excluded.
    /// </summary>
    internal void SetEvidence(string source, string origin, double logOdds) => supervisor.Scorer.SetEvidence(source, origin, logOdds);

    /// <summary>Says whether two receivers in use keep their antennas' spacing. That is a check on GNSS as a whole.</summary>
    internal void SetAntennaCheck(bool holds) => bank.HasAntennaCheck = holds;

    /// <summary>
    /// Offers a doubtful match as a rival, with the logarithm of its odds against the present track. It replaces the same origin's last,
    /// and lapses after a minute.
    /// </summary>
    internal void Propose(string origin, GeoPoint place, PositionCovariance covariance, double logOdds) =>
        supervisor.Others.Propose(origin, place, covariance, logOdds);

    /// <summary>What a later navigator needs to carry on from the last stage.</summary>
    internal Checkpoint Save() => resumed ?? continuity.Save();

    /// <summary>What has been learnt of every bias.</summary>
    public IReadOnlyList<LearntError> LearntErrors() => [.. unknowns.Errors.Where(error => error.Life != BiasLife.Fault).Select(Learnt)];

    /// <summary>Runs the stage for an epoch, which must follow the last by at most <see cref="LongestStepSeconds"/>.</summary>
    public Fix Advance(double timeSeconds)
    {
        // Differences of large times carry rounding, which would otherwise make every step a new length.
        double step = Math.Round(timeSeconds - (lastSeconds ?? (timeSeconds - 1)), 5);
        if (step is not (> 0 and <= LongestStepSeconds)) throw new ArgumentOutOfRangeException(nameof(timeSeconds));
        lastSeconds = unknowns.NowSeconds = timeSeconds;
        conditions.Begin(timeSeconds);
        if (resumed is not null) continuity.Resume(resumed, timeSeconds);
        resumed = null;
        TakeDueReadings(timeSeconds);
        conditions.Prepare(unknowns);
        bank.Review();
        motion.Expect(Main);
        CarryForward(step);
        supervisor.Start(stage.Readings);

        noise.Before(Main);
        Manoeuvre allowed = stage.Lead(Main);
        noise.After(Main, step, allowed);
        LearnFromMain(timeSeconds);
        AdjustTheOthers();
        supervisor.Review(stage.Readings, step);
        composer.TakeInnovations(stage.Readings);
        conditions.NoteRun(ship.Set(Main).WaterVelocity, Main.X[StateIndex.Heading]);
        return composer.Compose(supervisor);
    }

    private LearntError Learnt(Bias error)
    {
        int i = error.Index!.Value;
        return new(error.Owner, error.Name, error.Unit, Main.X[i], Math.Sqrt(Main.Q[i, i]), error.Life == BiasLife.Installation);
    }

    private void TakeDueReadings(double now)
    {
        stage.Clear();
        int kept = 0;
        for (int i = 0; i < waiting.Count; i++)
        {
            Observation observation = waiting[i];
            double age = now - observation.TimeSeconds;
            if (age > observation.Model.OldestSeconds || age < -OldestReadingSeconds) continue;
            if (age < -1e-3) waiting[kept++] = observation;
            else if ((observation.Model.Channel ?? Open(observation.Model)) is Channel channel)
            {
                channel.Hear(observation, now);
                observation.Model.Prepare(stage.Add(observation, channel), unknowns, conditions);
            }
        }

        waiting.RemoveRange(kept, waiting.Count - kept);
        stage.Arrange();
    }

    private Channel? Open(ObservationModel model)
    {
        if (roster.Open(model, conditions.NowSeconds) is not Channel channel) return null;
        if (model.GivesPlace) conditions.LeadingOffset ??= model.Source.Offset ?? default;
        foreach (Solution solution in AllSolutions()) solution.MonitorOf(channel) = default;
        return channel;
    }

    private void CarryForward(double step)
    {
        foreach (Solution solution in AllSolutions())
        {
            unknowns.Apply(solution);
            motion.Step(solution, step);
            modes.Step(solution, step);
        }

        unknowns.Applied();
        bank.Recentre();
        foreach (Solution solution in solutions) stage.Begin(solution);
    }

    private void LearnFromMain(double now)
    {
        noise.Stretch = 0;
        foreach (Reading reading in stage.Readings)
        {
            if (reading.InMain.IsUsed && reading.Model.GivesPlace) noise.Stretch = Math.Max(noise.Stretch, reading.Model.Stretch(Main));
            reading.Channel.Learn(reading.InMain, now);
            if (reading.InMain.IsUsed) reading.Model.Learn(Main, unknowns);
            supervisor.Surveys.Add(reading, now);
        }
    }

    private void AdjustTheOthers()
    {
        foreach (Hypothesis hypothesis in bank.Hypotheses) stage.Follow(hypothesis.Solution, Main);
        foreach (Starter starter in (ReadOnlySpan<Starter>)[supervisor.MainStarter, supervisor.GnssFreeStarter])
        {
            foreach (Starter.Start start in starter.Starts)
            {
                start.Solution.Recentre();
                stage.Follow(start.Solution, Main);
            }
        }
    }

    private List<Solution> AllSolutions()
    {
        solutions.Clear();
        solutions.Add(Main);
        foreach (Hypothesis hypothesis in bank.Hypotheses) solutions.Add(hypothesis.Solution);
        foreach (Starter.Start start in supervisor.MainStarter.Starts) solutions.Add(start.Solution);
        foreach (Starter.Start start in supervisor.GnssFreeStarter.Starts) solutions.Add(start.Solution);
        return solutions;
    }
}

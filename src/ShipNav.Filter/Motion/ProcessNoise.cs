using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Motion;

/// <summary>
/// How lively the ship and the water are. It starts from the vessel's profile and is learnt within that profile's bounds.
/// </summary>
/// <remarks>
/// If the noise is right, the corrections that the stages make to an unknown are white, so their sum over a window has the
/// variance that those stages took off its cofactor. The ratio of the two steers the noise. Each unknown has a window that
/// suits how fast it changes, which is what tells the sea from the current.
/// </remarks>
internal sealed class ProcessNoise
{
    public const double SwaySeconds = 60;
    public const double TurnSeconds = 30;
    public const double CurrentSeconds = 3 * Bias.Hour;

    /// <summary>
    /// Added to the current's noise, in m²/s³, while a bottom log measures it. Held steady, the current would gain nothing from that, and
    /// every eddy would be put down to the log's own errors, and so to the whole run since the last fix.
    /// </summary>
    public const double BottomTrackDensity = 0.03 * 0.03;

    /// <summary>Beyond this a fix is more likely wrong than the ship so lively.</summary>
    private const double LargestRatio = 6;

    private readonly Learner turn = new(TurnRate, parts: 1, VesselProfile.Ship.Turn, windowSeconds: 2, gain: 0.05);
    private readonly Learner surge = new(Surge, parts: 1, VesselProfile.Ship.Surge, windowSeconds: 5, gain: 0.08);
    private readonly Learner sea = new(SeaNorth, parts: 2, VesselProfile.Ship.Sea, windowSeconds: 6, gain: 0.08);

    /// <summary>What a turn adds to the sea, for each unit of the squared sideways acceleration.</summary>
    private readonly Learner slide = new(SeaNorth, parts: 2, VesselProfile.Ship.Slide, windowSeconds: 4, gain: 0.15);
    private readonly Learner current = new(CurrentNorth, parts: 2, VesselProfile.Ship.Current, windowSeconds: 90, gain: 0.2);
    private readonly Learner free = new(Surge, parts: 2, VesselProfile.Ship.FreeVelocity, windowSeconds: 3, gain: 0.1);
    private readonly double[] before = new double[2 * Count];
    private VesselProfile profile = VesselProfile.Ship;

    /// <summary>
    /// How far the receivers' slow errors are being stretched: 1 on average. Well above that, dead reckoning is pulling against them.
    /// </summary>
    public double Stretch { get; set; }

    public double CurrentFor(Solution solution) =>
        Math.Max(current.Density, Square(profile.CurrentChangePerRootSecond) * solution.Current.Dot(solution.Current))
            * (1 + (4 * Math.Clamp(Stretch - 2, 0, 10)));

    public NoiseDensities For(Solution solution, double nowSeconds)
    {
        if (!solution.KnowsHeading)
        {
            // A solution that tests the compass must allow for the turn that the compass reports.
            double density = free.Density + (solution.IsTracked(nowSeconds) ? 0 : Unwatched(solution, slide.Scale));
            return new(Turn: 0, Yaw: 0, Surge: density, Sway: density, Sea: sea.Density);
        }

        double rate = solution.Helm.Briskest;
        double pull = SquaredPull(solution);
        return new(
            Turn: turn.Density + Square(profile.TurnOnsetPerRootSecond * rate),
            Yaw: turn.Density * 0.05,
            Surge: solution.IsLogged(nowSeconds) ? surge.Density : Math.Max(surge.Density, Unlogged(solution, nowSeconds)),
            Sway: sea.Density * profile.SwayShare,
            Sea: sea.Density + (slide.Density * pull));
    }

    /// <summary>Notes what holds for every solution's coming step.</summary>
    /// <param name="vessel">Learning starts again from a new profile.</param>
    /// <param name="steered">The main solution, if a compass steers it.</param>
    public void Expect(VesselProfile vessel, Solution? steered)
    {
        slide.Scale = steered is null ? 0 : SquaredPull(steered);
        if (ReferenceEquals(profile, vessel)) return;
        profile = vessel;
        turn.Start(vessel.Turn);
        surge.Start(vessel.Surge);
        sea.Start(vessel.Sea);
        slide.Start(vessel.Slide);
        free.Start(vessel.FreeVelocity);
        current.Start(vessel.Current);
    }

    /// <summary>Notes the main solution before its stage's readings are used.</summary>
    public void Before(Solution main)
    {
        for (int i = 0; i < Count; i++) (before[i], before[Count + i]) = (main.X[i], main.Q[i, i]);
    }

    /// <summary>Learns from what the readings did to it.</summary>
    public void After(Solution main, double stepSeconds, Manoeuvre allowed)
    {
        if (!main.KnowsHeading)
        {
            free.Learn(main, before, stepSeconds, allowed != Manoeuvre.None);
            return;
        }

        turn.Learn(main, before, stepSeconds, allowed.HasFlag(Manoeuvre.Turn));
        surge.Learn(main, before, stepSeconds, allowed.HasFlag(Manoeuvre.Speed));
        bool isTurning = slide.Scale * 0.3 > sea.Density;
        (isTurning ? slide : sea).Learn(main, before, stepSeconds, allowed.HasFlag(Manoeuvre.Set));
        current.Learn(main, before, stepSeconds, false);
    }

    /// <summary>Without a log, a change of speed comes unannounced, however steady the ship has been.</summary>
    /// <remarks>
    /// A solution that tests lines or the log itself must allow for her stopping, or it would blame them when she does. The main one
    /// allows only for the small changes of a passage, and is brought up by the others.
    /// </remarks>
    private static double Unlogged(Solution solution, double nowSeconds)
    {
        if (solution.IsTracked(nowSeconds)) return Square(0.08);
        bool testsLog = solution.Omits?.Role is SensorRole.Log or SensorRole.BottomTrack;
        bool isTesting = testsLog || (solution.Omits is not null && nowSeconds < solution.LineDueSeconds);
        return Square(0.03) + (isTesting ? Unwatched(solution, 0) : 0);
    }

    /// <summary>
    /// A turn or a stop is an acceleration a that lasts. Over the time T that it takes lines of position, or nothing, to show a
    /// change of velocity, it does what white noise of density 2 a² T would. T is the ratio of the sigmas of position and velocity.
    /// </summary>
    private static double Unwatched(Solution solution, double knownSquare)
    {
        const double usualAcceleration = 0.07;
        const double fastestVariance = 2 * 10 * 10;
        Cofactors q = solution.Q;
        (double cos, double sin) = NorthEast.Towards(solution.X[Heading]);
        double shared = (cos * (q[Surge, CurrentNorth] + q[Sway, CurrentEast])) + (sin * (q[Surge, CurrentEast] - q[Sway, CurrentNorth]));
        double velocity = q[Surge, Surge] + q[Sway, Sway] + q[CurrentNorth, CurrentNorth] + q[CurrentEast, CurrentEast] + (2 * shared);
        double seconds = Math.Sqrt((q[North, North] + q[East, East]) / Math.Max(velocity, 0.02));
        return velocity > fastestVariance ? 0 : 2 * Math.Max(Square(usualAcceleration), knownSquare) * Math.Min(seconds, 60);
    }

    /// <summary>The square of the sideways acceleration in a turn.</summary>
    private static double SquaredPull(Solution solution) => Square(solution.Helm.Briskest * solution.X[Surge]);

    private static double Square(double value) => value * value;

    private sealed class Learner(int index, int parts, NoiseRange bounds, double windowSeconds, double gain)
    {
        private readonly double[] sums = new double[parts];
        private NoiseRange range = bounds;
        private double expected;
        private double elapsed;
        private bool surprised;

        public double Density { get; private set; } = Square(bounds.First);

        /// <summary>What the density is multiplied by where it is used.</summary>
        public double Scale { get; set; } = 1;

        public void Start(NoiseRange from) => (range, Density) = (from, Square(from.First));

        public void Learn(Solution main, double[] before, double stepSeconds, bool manoeuvred)
        {
            surprised |= manoeuvred;
            for (int part = 0; part < parts; part++)
            {
                int i = index + part;
                sums[part] += main.X[i] - before[i];
                expected += before[Count + i] - main.Q[i, i];
            }

            elapsed += stepSeconds;
            if (elapsed < windowSeconds) return;

            // Readings that took little off the cofactor say little about the noise; far too much means a start, not a steady state.
            double weight = expected / (parts * Density * Scale * elapsed);
            double squaredSum = Square(sums[0]) + (parts > 1 ? Square(sums[1]) : 0);
            if (surprised) Steer(LargestRatio, 1);
            else if (weight is > 1e-3 and < 50) Steer(Math.Min(LargestRatio, squaredSum / expected), weight);
            Array.Clear(sums);
            expected = elapsed = 0;
            surprised = false;
        }

        private void Steer(double ratio, double weight)
        {
            double factor = Math.Exp(gain * Math.Min(1, 2 * weight) * (ratio - 1));
            Density = Math.Clamp(Density * factor, Square(range.Least), Square(range.Most));
        }
    }
}

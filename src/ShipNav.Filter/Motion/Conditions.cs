using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Motion;

/// <summary>What all solutions take as given: the wind, the ship's attitude, and her recent run through the water.</summary>
internal sealed class Conditions
{
    private const double WindSmoothingSeconds = 8;
    private const double WindStaleSeconds = 30;

    private readonly AttitudeHistory attitudes = new(512);
    private double windSeconds = double.NegativeInfinity;

    public double NowSeconds { get; private set; }

    /// <summary>Metres run through the water, and the heading, once a second or so. It places late readings.</summary>
    public History Run { get; } = new(1900);

    /// <summary>The velocity through the water at the last sample of <see cref="Run"/>.</summary>
    public NorthEast RunVelocity { get; private set; }

    /// <summary>The compass that gyro bearings refer to: the first true one, or failing that the first magnetic one.</summary>
    public ICompass? Compass { get; set; }

    /// <summary>The first log.</summary>
    public ISpeedLog? Log { get; set; }

    /// <summary>Each axis of each Doppler log that has had the bottom.</summary>
    public List<IDampedSensor> BottomLogs { get; } = [];

    /// <summary>Whether that log gives a sign, and its last reading was astern.</summary>
    public bool IsLoggedAstern { get; set; }

    /// <summary>The offset of the first instrument that gave a position or a line.</summary>
    public ShipOffset? LeadingOffset { get; set; }

    /// <summary>Null until there is a compass.</summary>
    public Hull? Hull { get; private set; }

    public VesselClassifier Vessel { get; } = new();

    public VesselProfile Profile { get; private set; } = VesselProfile.Ship;

    /// <summary>A small craft is livelier than a ship, and has rougher instruments.</summary>
    public bool IsSmallCraft => Profile.Kind != VesselKind.Ship;

    public bool HasWind => double.IsFinite(windSeconds);

    /// <summary>How the wind presses the ship to starboard: about 1 when close-hauled on the port tack.</summary>
    public double SideForce { get; private set; }

    /// <summary>The error of the compass behind gyro bearings, when that compass has no feed.</summary>
    public Bias UnseenCompassError { get; } =
        new("ship", "heading error", ObservationUnit.Radians, double.DegreesToRadians(1), 6 * Bias.Hour);

    /// <summary>The error of that compass for a solution that distrusts it: it may swing by degrees in a second.</summary>
    public Bias FailedCompassError { get; } =
        new("ship", "error of a failed compass", ObservationUnit.Radians, 1, 1500, BiasLife.Fault);

    /// <summary>
    /// By how many radians bearings of marks show that compass's error to have changed, in a solution that distrusts it. Zero until
    /// they give it to within some degrees.
    /// </summary>
    public double ShiftOfCompass(Solution solution)
    {
        if (FailedCompassError.Index is not int index || index >= solution.Q.Size || solution.Q[index, index] > 0.01) return 0;
        double learnt = Compass!.IncludeError(new Row(), new ShipState(this).Set(solution), 1);
        return Math.Min(Math.Abs(solution.X[index]), Math.Abs(solution.X[index] - learnt));
    }

    public void Begin(double seconds)
    {
        if (seconds - windSeconds > WindStaleSeconds && HasWind) SideForce *= Math.Exp((NowSeconds - seconds) / WindStaleSeconds);
        NowSeconds = seconds;
    }

    /// <summary>Chooses the profile and asks for the hull's unknowns, once the stage's readings have said what is aboard.</summary>
    public void Prepare(Unknowns unknowns)
    {
        Vessel.NoteOffset(LeadingOffset?.Level.Length ?? 0);
        Profile = VesselProfile.Of(Vessel.Classify(Compass?.IsMagnetic == true, HasWind));
        if (Compass is not null) (Hull ??= new()).Need(unknowns, Profile, HasWind);
    }

    /// <remarks>
    /// The side force changes sign as the bow passes through the wind, and fades as the wind draws aft. The wind's strength
    /// is left out: sail is shortened as it rises, and cups stall or fail more often than vanes.
    /// </remarks>
    public void NoteWind(double seconds, double angleRadians)
    {
        (double sin, double cos) = Math.SinCos(angleRadians);
        double force = -Math.Tanh(4 * sin) * (1 + cos) / 2;
        SideForce += (force - SideForce) * (1 - Math.Exp(-Math.Max(0, seconds - windSeconds) / WindSmoothingSeconds));
        windSeconds = seconds;
    }

    public void NoteAttitude(double seconds, double pitchRadians, double rollRadians) =>
        attitudes.Add(seconds, new(pitchRadians, rollRadians));

    public void NoteRun(NorthEast velocity, double headingRadians)
    {
        if (Run.Count > 0 && NowSeconds - Run.Last.Seconds < 0.95) return;
        NorthEast run = Run.Count == 0 ? default : Run.Last.Vector + ((NowSeconds - Run.Last.Seconds) / 2 * (velocity + RunVelocity));
        Run.Add(new(NowSeconds, run, headingRadians));
        RunVelocity = velocity;
    }

    /// <summary>An offset as it lay at a time; upright if no attitude is known for then.</summary>
    public ShipOffset Tilt(ShipOffset offset, double seconds) =>
        attitudes.At(seconds) is Attitude attitude ? offset.Tilted(attitude.PitchRadians, attitude.RollRadians) : offset;
}

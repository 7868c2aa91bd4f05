namespace ShipNav.Filter.Motion;

/// <summary>The square root of a process-noise density: where its learning starts, and the bounds that it stays within.</summary>
internal readonly record struct NoiseRange(double Least, double First, double Most);

/// <summary>Every tuned number of dead reckoning, for one kind of vessel. A sigma of zero leaves its unknown out.</summary>
/// <remarks>
/// The defaults are a ship's. The small craft's were chosen on recordings of three sailing yachts, by the likelihood of their positions
/// during five minutes of dead reckoning, and then widened for waters with a tide.
/// </remarks>
internal sealed record VesselProfile
{
    private const double Degree = Math.PI / 180;

    public static VesselProfile Ship { get; } = new();

    public static VesselProfile MotorBoat { get; } = new()
    {
        Kind = VesselKind.MotorBoat,
        Turn = new(0.02 * Degree, 0.7 * Degree, 5 * Degree),
        TurnOnsetPerRootSecond = 0.4,
        Surge = new(0.04, 0.05, 0.4),
        FreeVelocity = new(0.04, 0.4, 3),
        Sea = new(0.04, 0.06, 0.3),
        SeaSeconds = 4,
        Slide = new(0.03, 0.4, 3),
        SwayShare = 0.01,
        Current = new(0.0007, 0.0015, 0.05),
        CurrentChangePerRootSecond = 0.007,
        SlackCurrentMetresPerSecond = 0.08,
        PivotMetres = 4,
        SlideLagMetres = 15,
        YawMetres = 3,
        LeewayMetresPerSecond = 0.05,
        LogScale = 0.12,
        LogZeroMetresPerSecond = 0.08,
        LogFrictionMetresPerSecond = 0.3,
        LogStallMetresPerSecond = 0.3,
        LogStartMetresPerSecond = 0.6,
        LogLagSeconds = 4,
        CompassWanderRadians = 0.4 * Degree,
        AntennaSwayMetres = 0.5,
        VelocityMismatchMetresPerSecond = 0.5,
    };

    public static VesselProfile SailingYacht { get; } = MotorBoat with
    {
        Kind = VesselKind.SailingYacht,
        LeewayRadians = 0.04,
        LogScaleUnderSail = 0.03,
    };

    public VesselKind Kind { get; init; }

    /// <summary>On the rate of turn, in rad/s per √s.</summary>
    public NoiseRange Turn { get; init; } = new(0.02 * Degree, 0.05 * Degree, 5 * Degree);

    /// <summary>What a turn adds to that, as a share of its rate: a boat ends a turn as suddenly as she began it.</summary>
    public double TurnOnsetPerRootSecond { get; init; }

    /// <summary>On the speed ahead, in m/s per √s.</summary>
    public NoiseRange Surge { get; init; } = new(0.004, 0.015, 0.4);

    /// <summary>On each part of the velocity when there is no compass, in m/s per √s. It must cover her turns too.</summary>
    public NoiseRange FreeVelocity { get; init; } = new(0.04, 0.15, 3);

    /// <summary>On what waves and gusts add to the velocity, in m/s per √s.</summary>
    public NoiseRange Sea { get; init; } = new(0.008, 0.016, 0.3);

    /// <summary>
    /// The correlation time of that velocity. A boat's is one wave's, and what it throws her forward it soon takes back. With a ship's,
    /// her quick motion would pass for a random walk of the position, and hide her instruments' errors.
    /// </summary>
    public double SeaSeconds { get; init; } = 20;

    /// <summary>What a turn adds to the sea's noise, for each m/s² of sideways acceleration, in √s.</summary>
    public NoiseRange Slide { get; init; } = new(0.03, 0.15, 3);

    /// <summary>The density on the sideways speed through the water, as a share of the sea's.</summary>
    public double SwayShare { get; init; } = 0.05;

    /// <summary>On the current, in m/s per √s. A boat is slower than a ship, and so meets the changes of a stream more slowly.</summary>
    public NoiseRange Current { get; init; } = new(0.002, 0.007, 0.05);

    /// <summary>The least of that noise, as a share of the current itself: where a stream is strong, it also changes fast.</summary>
    public double CurrentChangePerRootSecond { get; init; }

    /// <summary>One sigma of each part of the current before anything is known of the water.</summary>
    public double CurrentMetresPerSecond { get; init; } = 0.35;

    /// <summary>The same, once the start has shown no strong stream. See <see cref="CurrentPrior"/>.</summary>
    public double SlackCurrentMetresPerSecond { get; init; }

    /// <summary>Sigma of the reference point's distance ahead of the point that she turns about.</summary>
    public double PivotMetres { get; init; } = 30;

    /// <summary>Sigmas of the slide that comes late in a turn, and of that which yawing causes, for each rad/s of turn.</summary>
    public double SlideLagMetres { get; init; } = 30;

    public double YawMetres { get; init; }

    /// <summary>Sigmas of the leeway when close-hauled: the part that is a speed, and the part that is an angle.</summary>
    public double LeewayMetresPerSecond { get; init; } = 0.1;

    public double LeewayRadians { get; init; }

    /// <summary>Sigma of the log's scale error. A paddle wheel sits in the hull's boundary layer, and is seldom calibrated.</summary>
    public double LogScale { get; init; } = 0.05;

    /// <summary>Sigma of what heel, and of what the tack, adds to it: the wheel lies to one side of the keel.</summary>
    public double LogScaleUnderSail { get; init; }

    /// <summary>Sigma of what the log reads too much at every speed.</summary>
    public double LogZeroMetresPerSecond { get; init; }

    /// <summary>Sigma of the speed that it takes to start the wheel against its bearings.</summary>
    public double LogFrictionMetresPerSecond { get; init; }

    /// <summary>Sigma of the speed that goes unseen while the wheel is all but stopped.</summary>
    public double LogStallMetresPerSecond { get; init; }

    /// <summary>The usual first reading of a wheel that starts to turn.</summary>
    public double LogStartMetresPerSecond { get; init; }

    /// <summary>Sigma of the time by which the log's damping makes it late.</summary>
    public double LogLagSeconds { get; init; }

    /// <summary>Sigma of what comes and goes in a magnetic compass's error over ten minutes.</summary>
    public double CompassWanderRadians { get; init; } = 0.7 * Degree;

    /// <summary>How far rolling and pitching carry an antenna from where the compass and the log put it.</summary>
    public double AntennaSwayMetres { get; init; }

    /// <summary>
    /// How far a receiver's velocity differs from the compass's and log's from one second to the next, each being damped in its own way.
    /// Held closer, the adjustment would learn that as deviation, scale and current.
    /// </summary>
    public double VelocityMismatchMetresPerSecond { get; init; }

    public static VesselProfile Of(VesselKind kind) => kind switch
    {
        VesselKind.SailingYacht => SailingYacht,
        VesselKind.MotorBoat => MotorBoat,
        _ => Ship,
    };
}

namespace ShipNav.Filter.Integrity;

/// <summary>Every prior and threshold of fault isolation. A cost is in nats: minus the natural logarithm of a chance.</summary>
/// <remarks>The priors are judgements, not measured rates. Their order matters more than their size.</remarks>
internal static class IntegrityParameters
{
    // Decisions.

    /// <summary>An explanation is acted on when it leads the published track by this: odds of 10 to 1.</summary>
    public const double AdoptionLead = 2.3;

    /// <summary>One that trails by this is ruled out: odds of 100 to 1.</summary>
    public const double RuledOut = 4.6;

    /// <summary>Two marks have the same prior and are compared at every epoch, so one must lead the other by much more.</summary>
    public const double LeadBetweenMarks = 9;

    /// <summary>Two explanations that put the ship at one place are given this long to part, and then the better is taken.</summary>
    public const double PatienceSeconds = 60;

    /// <summary>A fault that did not begin with a jump must lead for this long.</summary>
    public const double PersistenceSeconds = 3;

    /// <summary>The same for a compass or a log, whose damping makes them seem faulty for the length of a tack.</summary>
    public const double ReckoningPersistenceSeconds = 10;

    /// <summary>A receiver's new track must last this long to be a rival, so that a wild fix or two raises no alarm.</summary>
    public const double ShortestTrackSeconds = 3;

    // Priors of faults.

    /// <summary>All GNSS is false, and its track is one that a ship could sail.</summary>
    public const double FalseGnss = 15;

    /// <summary>The same, when it holds one place and says that she is stopped. Honest receivers do that at rest.</summary>
    public const double PinnedGnss = 8.5;

    /// <summary>The same, when it only trembles about one place, at less than this many metres a second.</summary>
    public const double StandingGnss = 12;
    public const double StandingMetresPerSecond = 0.4;

    /// <summary>One receiver among several.</summary>
    public const double FalseReceiver = 10;

    /// <summary>A receiver's course and speed alone.</summary>
    public const double FalseVelocity = 7;

    /// <summary>A mark that has not yet agreed with the position: marks are often listed wrongly.</summary>
    public const double MisplacedMark = 10;

    /// <summary>A spare line that fits by chance.</summary>
    public const double SpareLine = 4;

    /// <summary>A line that has agreed and then jumps, as by a cycle slip or a swapped target.</summary>
    public const double JumpingMark = 12;

    /// <summary>A line that has agreed and then creeps. That is rarer than a drag of GNSS.</summary>
    public const double CreepingMark = 18;

    /// <summary>All the lines of one instrument at once, after they have agreed with GNSS.</summary>
    public const double FalseInstrument = 22;

    /// <summary>The same if they never have, as when its offset is stated wrongly. That is unlikely to pass a ship's length.</summary>
    public const double MisplacedInstrument = 17.5;
    public const double ShipLengthMetres = 200;

    /// <summary>A radar's marks also move with their chart, and one on an older datum can be this far from WGS 84.</summary>
    public const double LargestChartShiftMetres = 500;

    public const double FalseCompass = 10;

    /// <summary>Logs foul, and lift out of the water, so they read low more often than high.</summary>
    public const double LowLog = 8;
    public const double HighLog = 11;

    /// <summary>A paddle wheel that reads nothing: weed stops one on any day.</summary>
    public const double StalledLog = 3;

    /// <summary>Any other reading that has not changed for <see cref="StuckSeconds"/>, or a position that stands while she moves.</summary>
    public const double Stuck = 6;
    public const double StuckSeconds = 30;

    /// <summary>Compass and log together. A small craft's share one bus and one battery.</summary>
    public const double FalseReckoningOfShip = 18;
    public const double FalseReckoningOfSmallCraft = 12;

    /// <summary>No source is at fault, but the published solution took a blunder while its ellipse was wide.</summary>
    public const double Misled = 5;

    /// <summary>Starting again from a receiver's bare track, which loses a little of what was learnt.</summary>
    public const double Restart = 1;

    /// <summary>The current that had been learnt over minutes was wrong all along.</summary>
    public const double MislearntCurrent = 8;

    /// <summary>Readings at least this far apart are independent, so each counts this many times as much as a fast one.</summary>
    public const double RareSeconds = 20;
    public const double RareWeight = 2.5;

    // The smallest faults. Less is ordinary at sea, and is estimated rather than excluded.

    public const double SmallestGyroFaultDegrees = 2.5;
    public const double SmallestMagneticFaultDegrees = 10;

    /// <summary>Against the track alone these are multiplied by this, for leeway and current.</summary>
    public const double TrackAllowance = 2.5;

    /// <summary>Under three knots, thrusters or tugs can move a ship any way, and her track says nothing of her heading.</summary>
    public const double SlowestTrackMetresPerSecond = 1.5;

    public const double SmallestSpeedFaultMetresPerSecond = 1;
    public const double SmallestBottomFaultMetresPerSecond = 0.5;

    /// <summary>Honest receivers differ, and step as satellites come and go, by up to this.</summary>
    public const double LargestReceiverStepMetres = 20;

    // The current, in metres a second: a normal for the ordinary day, and a wider one at a further cost.

    public const double OrdinaryCurrent = 0.4;
    public const double StrongCurrent = 0.8;
    public const double OrdinaryChangeOfCurrent = 0.15;
    public const double SharpChangeOfCurrent = 0.36;

    /// <summary>A small craft's leeway and the lag of her instruments pass for changes of current too.</summary>
    public const double SharpChangeForSmallCraft = 0.45;
    public const double UnusualCurrent = 3;

    // Modes of motion.

    /// <summary>χ² past which a reading may be the start of a manoeuvre.</summary>
    public const double ManoeuvreTest = 10;

    /// <summary>Three knots, in metres a second: the most that speed or current is believed to change between two readings.</summary>
    public const double LargestSpeedChange = 1.5;

    /// <summary>In m/s², for a vessel of which nothing is known but her track.</summary>
    public const double LargestAcceleration = 8;

    /// <summary>In metres a second: slower than the first she may gather sternway, and faster than the second she is going ahead.</summary>
    public const double StoppedSpeed = 0.5;
    public const double FastestSternway = 3;

    public const double SmallCraftLagSeconds = 10;

    // A receiver's jump. Either its new track is false, or the old one was.

    /// <summary>Multipath throws a receiver off by some tens of metres, for some seconds.</summary>
    public const double Glitch = 7;
    public const double GlitchMetres = 25;
    public const double GlitchSeconds = 15;

    /// <summary>A false signal that has lasted t is as likely to last t again, beyond about this.</summary>
    public const double SpoofingSeconds = 600;

    /// <summary>The receiver had wandered off by some tens of metres, and has come back.</summary>
    public const double Wander = 6;

    /// <summary>Its first fixes were up to a few kilometres out. Receivers find that out within minutes.</summary>
    public const double BadStart = 3;
    public const double BadStartMetres = 1000;
    public const double BadStartSeconds = 50;
    public const double LongestBadStartSeconds = 4 * BadStartSeconds;

    /// <summary>Dead reckoning had been set off its ellipse, by a current of about this many metres a second.</summary>
    public const double BadReckoning = 5;
    public const double UnnoticedCurrent = 0.3;

    /// <summary>A track that nothing has yet borne out was false, by any distance. Each half minute of agreement adds a nat.</summary>
    public const double SuspectTrack = 1.6;
    public const double SuspicionSeconds = 30;

    /// <summary>A spoofer who had also kept in step with her compass and log, or with her lines, costs this much more.</summary>
    public const double SpooferInStep = 3;

    /// <summary>A drag that passed for a current is no faster than this, in metres a second, and seldom goes past this far.</summary>
    public const double FastestDrag = 2;
    public const double DragMetres = 1000;

    /// <summary>The most that it counts for a drag that the receiver goes on drawing away along the line of its jump.</summary>
    public const double ReleasedDrag = 5;

    /// <summary>The operator has looked at both, and chosen wrongly.</summary>
    public const double MistakenOperator = 25;

    // Readmission.

    /// <summary>A compass that swings passes through the truth, so one that was not seen to step back must agree for this long.</summary>
    public const double SwingSeconds = 45;

    /// <summary>A line that jumped must be this many nats likelier sound than still off, however wide the ellipse has grown.</summary>
    public const double RecoveryOfLine = 12;
}

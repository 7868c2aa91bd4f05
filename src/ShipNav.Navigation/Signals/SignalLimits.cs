namespace ShipNav.Navigation.Signals;

/// <summary>Every threshold of the signal monitor. Levels are carrier-to-noise densities in dB-Hz, and their differences are dB.</summary>
internal static class SignalLimits
{
    /// <summary>The level that a lost signal is counted at. Few receivers track below it.</summary>
    public const double LostLevel = 15;

    /// <summary>A weaker signal is a reflection or lies on the horizon, and comes and goes by itself.</summary>
    public const double SoundLevel = 30;

    /// <summary>An antenna whose strongest signals are usually weaker has a poor view, which changes as the vessel moves.</summary>
    public const double OpenSkyLevel = 40;

    /// <summary>Reflections and the vessel's heel move the strongest signals by about this much.</summary>
    public const double UsualChange = 4;

    /// <summary>A jammer that does this has raised the noise sixfold.</summary>
    public const double JammedFall = 8;

    /// <summary>Noise lowers all signals alike, to within this sigma. An obstruction takes some and spares others.</summary>
    public const double EvenSigma = 3.5;

    /// <summary>How long an even fall must last. A bridge's deck hides the whole sky for less.</summary>
    public const double EvenSeconds = 9;

    /// <summary>How long any other fall of the whole sky must last: longer than a wide bridge at four knots.</summary>
    public const double UnevenSeconds = 45;

    /// <summary>Real signals weaken by 6 to 15 dB from the zenith to the horizon. A generator's do not, or by under this.</summary>
    public const double FlatSlope = 4;

    /// <summary>And they scatter by less than this sigma, where real ones scatter by 3 to 7 dB.</summary>
    public const double FlatSigma = 1.5;

    /// <summary>A whole sky at this level is more than any antenna gives near the horizon.</summary>
    public const double HighLevel = 46;

    /// <summary>Reflections can level a few real signals for a moment, but not for this long.</summary>
    public const double FlatSeconds = 15;

    /// <summary>How long a system or a band must be missing. Some receivers list each only every ten seconds.</summary>
    public const double VanishedSeconds = 30;

    /// <summary>Far more than rounding and a stale almanac account for. It is 1,100 km of place, or 20 minutes of time.</summary>
    public const double SkyJumpRadians = 10 * Math.PI / 180;

    /// <summary>Reflections in a harbour move a height by some tens of metres.</summary>
    public const double HeightStepMetres = 100;

    /// <summary>More than the 18 s by which a receiver corrects itself when it learns the leap seconds.</summary>
    public const double TimeStepSeconds = 30;

    /// <summary>How long signals must have been as they were, after jamming through which the receiver kept its fix.</summary>
    public const double HeldRecoverySeconds = 60;

    /// <summary>The same if it lost its fix, which is when a spoofer captures it. Also how long a jump or a step counts.</summary>
    public const double SuspectSeconds = 600;

    /// <summary>How long the position must have been safe, with this receiver in use, for the other sources to vouch for it.</summary>
    public const double VouchedSeconds = 30;

    /// <summary>The most that signals alone count for: even odds. That is unsafe, and leaves an exclusion to the other sources.</summary>
    public const double MostLogOdds = 15;

    /// <summary>What each sign counts for: the natural logarithm of how much likelier it is if the position is false.</summary>
    /// <remarks>They are judgements. No public data give the rates of these signs at sea.</remarks>
    public static double LogOdds(Sign sign) => sign switch
    {
        Sign.Flat => 14,
        Sign.SkyJumped or Sign.SpoofingReported => 8,
        Sign.Reacquired or Sign.Changed => 7,
        Sign.Raised or Sign.HeightStepped or Sign.TimeStepped or Sign.Displaced => 6,
        Sign.Vanished => 3,
        Sign.Jammed or Sign.Recovering => 2,
        _ => 0,
    };
}

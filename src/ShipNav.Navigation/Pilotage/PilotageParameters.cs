namespace ShipNav.Navigation.Pilotage;

/// <summary>Every threshold and prior of the matching of radar tracks to marks. Odds are natural logarithms.</summary>
internal static class PilotageParameters
{
    private const double Degree = Math.PI / 180;

    /// <summary>One sigma of a plot's noise unless the configuration states it.</summary>
    public const double RangeNoiseMetres = 15, BearingNoiseRadians = 0.5 * Degree;

    /// <summary>What averaging a track's plots cannot remove, since the radar has already smoothed them.</summary>
    public const double RangeFloorMetres = 6, BearingFloorRadians = 0.15 * Degree;

    /// <summary>One sigma of the turn of the whole picture: the radar's alignment with the error of a gyro or a fair compass.</summary>
    public const double RotationSigmaRadians = 2 * Degree;

    /// <summary>A mark that is listed as exact still has a size.</summary>
    public const double LeastMarkSigmaMetres = 3;

    /// <summary>χ² of two degrees of freedom within which a track may be a mark. One true pair in 1,000 lies outside.</summary>
    public const double Gate = 13.8;

    /// <summary>χ² past which a pair is broken. A true one gets there once in 100,000 looks.</summary>
    public const double ReleaseGate = 23;

    /// <summary>Two fixed things differ by less than this in the velocity that a radar reports: 2 knots.</summary>
    public const double SameVelocityMetresPerSecond = 1;

    /// <summary>A target that is faster than this is under way, and not a mark in a stream: 3 knots.</summary>
    public const double UnderWayMetresPerSecond = 1.5;

    /// <summary>Every place within this distance of the supposed one is taken as equally likely: 5 miles.</summary>
    public const double EvenRadiusMetres = 9260;

    /// <summary>The search ends at this distance, or after <see cref="MostMarksSearched"/> marks.</summary>
    public const double SearchRadiusMetres = 100_000;

    public const int MostMarksSearched = 2000;

    /// <summary>The chance that the ship is not where a reckoning free of GNSS puts her.</summary>
    public const double WrongReckoningChance = 1e-4;

    /// <summary>To be sure, a pattern needs 10,000 to 1 against chance. The odds are understated, since crowding is overstated.</summary>
    public const double SureOdds = 9.2;

    /// <summary>It also needs 100,000 to 1 against all rival places together.</summary>
    public const double UniqueOdds = 11.5;

    /// <summary>A pattern that is not sure is offered as a rival if it fits 1,000 times better than the published position.</summary>
    public const double RivalOdds = 6.9;

    /// <summary>The chance that the published position is wrong, before the radar is looked at.</summary>
    public const double WrongPositionChance = 1e-3;

    /// <summary>Within a sure pattern, one more track is taken for a mark at 20 to 1.</summary>
    public const double PairOdds = 3;

    /// <summary>A pair must stand this long before it is used.</summary>
    public const double HoldSeconds = 10;

    /// <summary>Each mark in use costs the navigator two unknowns and a solution, and more than these add little.</summary>
    public const int MostMarksUsed = 8;

    /// <summary>The tracks of one radar that are followed. The standard asks a radar for 40.</summary>
    public const int MostTracks = 256;
}

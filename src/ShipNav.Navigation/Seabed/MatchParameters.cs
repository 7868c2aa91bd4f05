namespace ShipNav.Navigation.Seabed;

/// <summary>The tuned numbers of the terrain match. Scores are natural logarithms of likelihood ratios.</summary>
internal static class MatchParameters
{
    // The echoes' errors. On two yachts over a map of their own soundings, echoes at 10 m missed it by about 0.2 m.

    /// <summary>One sigma of what is new in each echo: a constant, and a share of the depth.</summary>
    public const double NoiseMetres = 0.1, NoiseShare = 0.005;

    /// <summary>One sigma of what lasts, such as squat, heel, weed and the speed of sound; and the run over which it lasts.</summary>
    public const double LastingMetres = 0.12, LastingShare = 0.01, LastingRunMetres = 100;

    /// <summary>One sigma of the error in the place of a map's features.</summary>
    public const double MapPlaceMetres = 5;

    /// <summary>With no map, an echo is expected within this many sigmas of lasting error of the one before, on a flat bottom.</summary>
    public const double BackgroundWidths = 1.5;

    /// <summary>The chance at each echo that the sounder and the map part company, and that they agree again.</summary>
    public const double StrayRate = 0.02, ReturnRate = 0.1;

    // The level: tide less draught.

    /// <summary>One sigma at first, and of its random walk in an hour.</summary>
    public const double LevelSigmaMetres = 3, LevelDriftMetres = 0.5;

    /// <summary>How fast a large tide rises, in metres an hour. This is allowed for while no echo is being matched.</summary>
    public const double FastestTideMetres = 2;

    // The reckoning of the match while it runs beside GNSS, from which it must learn nothing.

    /// <summary>One sigma of the log's error as a share and of the course's in radians, and how long they last.</summary>
    public const double SkewSigma = 0.04, SkewSeconds = 600;

    /// <summary>One sigma of each part of the current in metres a second, and how long it lasts.</summary>
    public const double CurrentSigma = 0.15, CurrentSeconds = 3600;

    /// <summary>The density, in m²/s³, of the changes of velocity that go unseen without a compass or a log.</summary>
    public const double GuessedDensity = 0.003;

    /// <summary>Square metres of random walk for each metre sailed, and for each second.</summary>
    public const double ScatterPerMetre = 0.1, ScatterPerSecond = 0.1;

    // The particles.

    public const int Particles = 2000;

    /// <summary>How long a particle keeps its roughness.</summary>
    public const double RoughnessSeconds = 1800;

    /// <summary>The share of the growth of the navigator's ellipse that is new error. The rest is old error that goes on acting.</summary>
    public const double FreshShare = 0.5;

    /// <summary>One sigma of the widest scatter about a position that is in doubt.</summary>
    public const double SearchMetres = 500;

    /// <summary>Particles are resampled by this power of their weights, so that a peak which is out of favour keeps some.</summary>
    public const double ResamplingPower = 0.7;

    /// <summary>
    /// The cloud's covariance is multiplied by this, since resampling and a finite number of particles make it too narrow.
    /// </summary>
    public const double Inflation = 1.5;

    /// <summary>Wider than this, the particles lie too far apart to follow any bottom.</summary>
    public const double WidestSigmaMetres = 5000;

    // The pace.

    /// <summary>An echo is matched after this run, but within these times of the one before.</summary>
    public const double EchoSpacingMetres = 20, ShortestStepSeconds = 4, LongestStepSeconds = 30;

    /// <summary>The share of an echo's weight that is left when she has not moved since the last.</summary>
    public const double LeastNews = 0.1;

    /// <summary>The least time between lines of position.</summary>
    public const double HandoverSeconds = 30;

    /// <summary>Beside a receiver that fits, the match starts again from it this often.</summary>
    public const double RenewalSeconds = 600;

    /// <summary>After this run with no fit the match is lost. Its credit for past fits fades over the same distance.</summary>
    public const double LostMetres = 1000;

    // The verdicts.

    /// <summary>The map must have foretold the echoes this much better than no map before a line is given.</summary>
    public const double BelievedScore = 4;

    /// <summary>The run on one track that proves a match: several times the length of a bank. A stray metre undoes several of it.</summary>
    public const double ProofMetres = 1000, LongestProofMetres = 8000, StrayCost = 5;

    /// <summary>Taken off a score against a receiver at each echo, so that a slight misfit never adds up.</summary>
    public const double Allowance = 0.05;

    /// <summary>
    /// A score against a receiver is nothing below the first, stops a restart from it at the second, and is told at the third.
    /// </summary>
    public const double QuietScore = 2, DoubtfulScore = 8, DecisiveScore = 15;

    /// <summary>The cap on such a score, so that it can fall again in reasonable time.</summary>
    public const double LargestScore = 50;

    /// <summary>The most evidence that depths give: enough to make a fix unsafe, and too little to exclude a receiver by itself.</summary>
    public const double LargestEvidence = 11;

    /// <summary>The most that they give where the map may as well be wrong. It tips a balance, and no more.</summary>
    public const double UnprovenEvidence = 4;

    /// <summary>A receiver has fitted the map once this many echoes in a row have had nothing against it.</summary>
    public const double AgreementEchoes = 25;

    /// <summary>The χ² by which two places are distinct.</summary>
    public const double RivalSquare = 12;

    /// <summary>A map may be wrong in a way that a place this near happens to mend, so within it the bottom has no say.</summary>
    public const double LeastApartMetres = 50;

    /// <summary>Each particle multiplies the reckoning's errors by one of these, for calm days and wild ones.</summary>
    public static readonly double[] Roughnesses = [0.4, 1, 2.5];
}

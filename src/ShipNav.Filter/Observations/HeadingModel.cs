using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A compass: reading = heading + constant error + wander, and for a magnetic one + deviation.</summary>
/// <remarks>The deviation at heading θ is B sin θ + C cos θ + D sin 2θ + E cos 2θ; the constant error is its A.</remarks>
public sealed class HeadingModel : ObservationModel, ICompass
{
    /// <summary>A smaller step is taken for a turn.</summary>
    private const double SmallestJumpRadians = 3 * Math.PI / 180;

    /// <summary>The most that any vessel turns in a second, and the least time in which one alters course and steadies.</summary>
    private const double LargestTurnRadians = 0.7;
    internal const double ShortestTurnSeconds = 4;

    private const double UnknownVariationSigmaDegrees = 12;
    private const double GivenVariationSigmaDegrees = 0.5;

    private static readonly ObservationKind HeadingKind = new("heading", ObservationUnit.Radians);

    private readonly Bias constant;
    private readonly Bias wander;
    private readonly Bias? variation;
    private readonly Bias[] deviation = [];
    private (double Seconds, double Radians) changed = (double.NegativeInfinity, 0);
    private double rate;
    private double earlierRate;

    /// <summary>A gyro or satellite compass, or else a magnetic one, with one sigma of its noise if that is known.</summary>
    public HeadingModel(Instrument source, bool isMagnetic = false, double? sigmaRadians = null)
        : base(source, HeadingKind, SensorRole.Compass, sigmaRadians, double.DegreesToRadians(isMagnetic ? 0.7 : 0.15))
    {
        IsMagnetic = isMagnetic;
        if (isMagnetic)
        {
            constant = Installed("deviation A", 10);
            deviation = [.. "BCDE".Select(term => Installed($"deviation {term}", term < 'D' ? 3 : 1.5))];
            variation = Error("variation", UnknownVariationSigmaDegrees, Bias.Day * 10, BiasLife.Voyage);
        }
        else
        {
            constant = Installed("heading error", 1);
        }

        wander = Error("heading wander", isMagnetic ? 0.7 : 0.2, 600, BiasLife.Voyage);

        Bias Installed(string name, double degrees) => Error(name, degrees, Bias.Day * (isMagnetic ? 30 : 3), BiasLife.Installation);

        Bias Error(string name, double degrees, double seconds, BiasLife life) =>
            new(source.Name, name, ObservationUnit.Radians, double.DegreesToRadians(degrees), seconds, life);
    }

    bool ICompass.IsMagnetic => IsMagnetic;

    ISensorChannel? ICompass.Channel => Channel;

    internal bool IsMagnetic { get; }

    /// <summary>The variation that its last heading was corrected by.</summary>
    internal double VariationRadians { get; private set; }

    internal override double LargestSigmaFactor => 12;

    /// <summary>
    /// A heading clockwise from north. For a magnetic one, give the variation (east positive) if it is known; else it is estimated.
    /// </summary>
    public Observation Read(double timeSeconds, double radians, double? variationRadians = null)
    {
        double sigma = double.DegreesToRadians(variationRadians is null ? UnknownVariationSigmaDegrees : GivenVariationSigmaDegrees);
        return ReadWithVariation(timeSeconds, radians, variationRadians ?? 0, sigma);
    }

    /// <summary>A magnetic heading, with a variation and one sigma of that variation's error.</summary>
    internal Observation ReadWithVariation(double timeSeconds, double radians, double variationRadians, double sigmaRadians)
    {
        VariationRadians = variationRadians;
        return new(this, timeSeconds, radians + variationRadians) { SlowSigma = new(sigmaRadians, 0) };
    }

    double ICompass.IncludeError(Row row, ShipState ship, double coefficient) => IncludeError(row, ship, coefficient);

    double ICompass.IncludeDeviation(Row row, ShipState ship, NorthEast bow, double coefficient) =>
        IncludeDeviation(row, ship, bow, coefficient);

    internal double IncludeError(Row row, ShipState ship, double coefficient = 1)
    {
        double error = Term(row, ship, constant, 1, coefficient) + Term(row, ship, wander, 1, coefficient);
        if (!IsMagnetic) return error;
        return error + Term(row, ship, variation, 1, coefficient) + IncludeDeviation(row, ship, ship.Solution.Card, coefficient);
    }

    /// <summary>The part of the error that belongs to the installation, with the bow along a unit vector.</summary>
    internal double IncludeInstalledError(Row row, ShipState ship, NorthEast bow) =>
        Term(row, ship, constant, 1, 1) + (IsMagnetic ? IncludeDeviation(row, ship, bow, 1) : 0);

    private double IncludeDeviation(Row row, ShipState ship, NorthEast bow, double coefficient)
    {
        (double cos, double sin) = bow;
        return Term(row, ship, deviation[0], sin, coefficient)
            + Term(row, ship, deviation[1], cos, coefficient)
            + Term(row, ship, deviation[2], 2 * sin * cos, coefficient)
            + Term(row, ship, deviation[3], (cos * cos) - (sin * sin), coefficient);
    }

    /// <remarks>No more than 20° is allowed for.</remarks>
    internal override void Doubt(Solution solution, double size)
    {
        double sigma = Math.Min(size, double.DegreesToRadians(20));
        if (constant.Index is int index) solution.Q.Add(index, index, sigma * sigma);
    }

    /// <remarks>
    /// A hull that really turns goes on turning, so both of the last two changes of reading would outrun the expected rate. But a
    /// magnetic card may do anything, and between readings that are seconds apart, or in a stall, a whole turn may have come and gone.
    /// </remarks>
    internal override bool MayBeTurn(Solution solution, Reading reading)
    {
        if (reading.Channel.PeriodSeconds > ShortestTurnSeconds || reading.Channel.StalledSeconds > 0) return true;
        double miss = solution.InnovationOf(reading.Index).Residual.North;
        double expected = solution.X[StateIndex.TurnRate];
        bool hasGoneOn = Math.Min((rate - expected) / miss, (earlierRate - expected) / miss) >= 1.0 / 8;
        if (!IsMagnetic && Math.Abs(miss) > SmallestJumpRadians && !hasGoneOn) return false;
        double? turned = solution.Helm.RateTo(reading.Channel, reading.Observation.TimeSeconds, reading.Observation.Value);
        return Math.Min(Math.Abs(miss), Math.Abs(turned ?? Math.PI)) < LargestTurnRadians;
    }

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        (double seconds, double radians) = (reading.Observation.TimeSeconds, reading.Observation.Value);
        if (radians != changed.Radians && seconds > changed.Seconds)
        {
            (earlierRate, rate) = (rate, Angles.Wrap(radians - changed.Radians) / (seconds - changed.Seconds));
            changed = (seconds, radians);
        }

        if (conditions.Compass is not HeadingModel other || Displaces(other)) conditions.Compass = this;
        unknowns.Need(constant);
        unknowns.Need(wander, IsMagnetic ? conditions.Profile.CompassWanderRadians : wander.Sigma);
        if (variation is not null) unknowns.Resize(variation, reading.Observation.SlowSigma.North);
        unknowns.Need(variation);
        foreach (Bias term in deviation) unknowns.Need(term);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        double? heading = ship.Solution.KnowsHeading ? ship.IncludeHeading(first, reading.Seconds) : IncludeTrack(first, ship);
        if (heading is null) return false;
        first.Residual = Angles.Wrap(reading.Observation.Value - heading.Value - IncludeError(first, ship));

        // A track cannot tell going astern from a compass that is half a turn off. Only one that is already out gets the blame.
        bool mayGoAstern = !ship.Solution.KnowsHeading && !reading.Channel.IsOut && Math.Abs(first.Residual) > Math.PI / 2;
        if (mayGoAstern) first.Residual = Angles.Wrap(first.Residual + Math.PI);
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }

    /// <summary>A magnetic compass gives way, as the ship's compass, to a true one or to another model of the same instrument.</summary>
    private bool Displaces(HeadingModel other) => other.IsMagnetic && (!IsMagnetic || other.Source == Source);

    /// <summary>
    /// A solution that does without a compass can still test one, against the ship's track through the water, if she has way on.
    /// </summary>
    private static double? IncludeTrack(Row row, ShipState ship)
    {
        if (ship.WaterSpeed is not double speed) return null;
        row.Add(StateIndex.Surge, -ship.SidewaysMetresPerSecond / (speed * speed));
        row.Add(StateIndex.Sway, ship.SurgeMetresPerSecond / (speed * speed));
        return ship.WaterVelocity.AzimuthRadians;
    }

    private static double Term(Row row, ShipState ship, Bias? term, double weight, double coefficient)
    {
        ship.Include(row, term, coefficient * weight);
        return weight * ship.ValueOf(term);
    }
}

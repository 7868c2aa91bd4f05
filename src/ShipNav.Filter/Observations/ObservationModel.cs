using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>What one instrument measures of one thing: how its readings follow from the ship's motion and its own biases.</summary>
public abstract class ObservationModel
{
    private protected ObservationModel(Instrument source, ObservationKind kind, SensorRole role, double? statedSigma, double defaultSigma)
    {
        if (statedSigma is not (null or (> 0 and < double.PositiveInfinity))) throw new ArgumentOutOfRangeException(nameof(statedSigma));
        Source = source;
        Kind = kind;
        Role = role;
        Sigma = statedSigma ?? defaultSigma;
        IsSigmaStated = statedSigma is not null;
    }

    /// <summary>The instrument.</summary>
    public Instrument Source { get; }

    /// <summary>What it measures.</summary>
    public ObservationKind Kind { get; }

    internal SensorRole Role { get; }

    /// <summary>One sigma of one reading's noise.</summary>
    public double Sigma { get; }

    /// <summary>A stated sigma is never learnt smaller.</summary>
    internal bool IsSigmaStated { get; }

    /// <summary>How many numbers a reading has: one or two.</summary>
    internal virtual int Parts => 1;

    /// <summary>Whether a reading says where the ship is, rather than how she moves.</summary>
    internal virtual bool GivesPlace => false;

    /// <summary>The mark that a reading of motion is taken from, if there is one.</summary>
    internal virtual Mark? Beacon => null;

    /// <summary>False for a minor reading, which is only gated: its failure does not get its instrument excluded.</summary>
    internal virtual bool CanAccuse => true;

    /// <summary>The mode of motion that would make its readings miss.</summary>
    internal Manoeuvre Reveals => !CanAccuse ? Manoeuvre.None : Role switch
    {
        SensorRole.Compass => Manoeuvre.Turn,
        SensorRole.Log => Manoeuvre.Speed,
        SensorRole.BottomTrack => Manoeuvre.Set,
        SensorRole.Satellite => GivesPlace ? Manoeuvre.Step : Manoeuvre.Set,
        _ => Manoeuvre.None,
    };

    /// <summary>A reading older than this at its stage is dropped.</summary>
    internal virtual double OldestSeconds => 300;

    /// <summary>The most that learning may multiply <see cref="Sigma"/> by.</summary>
    internal virtual double LargestSigmaFactor => 8;

    /// <summary>The navigator's record of this model's readings, while they keep coming.</summary>
    internal Channel? Channel { get; set; }

    /// <summary>Asks for the biases that a reading depends on, once, before its stage.</summary>
    internal abstract void Prepare(Reading reading, Unknowns unknowns, Conditions conditions);

    /// <summary>Learns from the main solution, after it has taken a reading.</summary>
    internal virtual void Learn(Solution main, Unknowns unknowns)
    {
    }

    /// <summary>The square of its estimated slow error in units of that error's sigma, which should be 1 on average.</summary>
    internal virtual double Stretch(Solution solution) => 0;

    /// <summary>Whether a reading that misses could come from a turn of the ship, rather than from a jump of the instrument.</summary>
    internal virtual bool MayBeTurn(Solution solution, Reading reading) => false;

    /// <summary>Lets a solution find that the instrument's constant error has changed by about so much.</summary>
    internal virtual void Doubt(Solution solution, double size)
    {
    }

    /// <summary>Fills one cleared row for each part; false if this solution cannot use the reading.</summary>
    internal abstract bool TryLinearize(Reading reading, ShipState ship, Row first, Row second);

    private protected double NoiseVariance(Reading reading)
    {
        double sigma = reading.Observation.Sigma ?? Sigma;
        return sigma * sigma;
    }
}

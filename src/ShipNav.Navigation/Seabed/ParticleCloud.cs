using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Seabed.Maps;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>The places that the reckoning and the echoes together allow, however many peaks they have.</summary>
/// <remarks>A particle filter over the track. Each particle holds the level and the map's error in a <see cref="BottomFit"/>.</remarks>
internal sealed class ParticleCloud
{
    private readonly Dice dice = new();
    private readonly Drift[] drifts = Array.ConvertAll(Roughnesses, roughness => new Drift(roughness));
    private Particle[] particles = new Particle[Particles];
    private Particle[] spare = new Particle[Particles];

    /// <summary>The mean place. Particles are in metres from it.</summary>
    public GeoPoint Place { get; private set; }

    /// <summary>The covariance of the whole cloud, so it is wide in any direction in which two peaks lie apart.</summary>
    public PositionCovariance Covariance { get; private set; }

    /// <summary>The share of the weight whose track is on the map, and fits it.</summary>
    public double Fitting { get; private set; }

    /// <summary>The share that is on the map and does not fit.</summary>
    public double Astray { get; private set; }

    /// <summary>About how far apart neighbouring particles are.</summary>
    private double SpacingMetres => 2.5 * Math.Sqrt((Covariance.NorthNorth + Covariance.EastEast) / particles.Length);

    /// <summary>Starts again about a position. If that is in doubt, a share of the particles is scattered far beyond its ellipse.</summary>
    public void Seed(GeoPoint place, PositionCovariance covariance, (NorthEast Mean, double Sigma) current, BottomFit fit, bool isDoubted)
    {
        Place = place;
        foreach (Drift drift in drifts) drift.Start(current.Sigma);
        ErrorEllipse ellipse = covariance.Ellipse(1);
        NorthEast axis = NorthEast.Towards(ellipse.OrientationRadians);
        for (int i = 0; i < particles.Length; i++)
        {
            NorthEast draw = dice.Normal();
            NorthEast at = (ellipse.SemiMajorMetres * draw.North * axis) + (ellipse.SemiMinorMetres * draw.East * axis.Right);
            bool isFar = isDoubted && i % 2 == 1;
            if (isFar) at += SearchMetres * Math.Pow(0.1, dice.Uniform()) * dice.Normal();
            particles[i] = new() { At = at, Drift = new(current.Mean, default), Fit = fit, Roughness = i / 2 % drifts.Length, Weight = 1 };
        }

        Summarise();
    }

    /// <summary>Carries every particle on by the reckoning; the arguments are those of <see cref="Drift.Prepare"/>.</summary>
    public void Move(NorthEast run, double sailedMetres, double seconds, double guessedSeconds)
    {
        foreach (Drift drift in drifts) drift.Prepare(run, sailedMetres, seconds, guessedSeconds);
        foreach (ref Particle particle in particles.AsSpan())
        {
            if (dice.Uniform() < seconds / RoughnessSeconds) particle.Roughness = (int)(dice.Uniform() * drifts.Length);
            particle.At += drifts[particle.Roughness].Move(ref particle.Drift, dice.Normal());
        }

        Summarise();
    }

    /// <summary>Carries every particle on with the navigator's dead reckoning, and spreads them as its ellipse has spread.</summary>
    /// <remarks>
    /// Part of that growth comes of errors that have already moved the ship, and stretches the cloud. The rest is new, and is drawn.
    /// </remarks>
    public void Follow(NorthEast run, PositionCovariance before, PositionCovariance after, double seconds)
    {
        foreach ((NorthEast gradient, NorthEast step, double ratio) in SharedAxis.Of(before, after))
        {
            double fresh = FreshShare * Math.Max(ratio - 1, 0);
            (double stretch, double sigma) = (Math.Sqrt(ratio - fresh) - 1, Math.Sqrt(fresh));
            foreach (ref Particle particle in particles.AsSpan())
            {
                if (dice.Uniform() < seconds / RoughnessSeconds / 2) particle.Roughness = (int)(dice.Uniform() * drifts.Length);
                double drawn = sigma * Roughnesses[particle.Roughness] * dice.Normal().North;
                particle.At += ((stretch * gradient.Dot(particle.At)) + drawn) * step;
            }
        }

        Place = Place.Move(run);
        Summarise();
    }

    /// <summary>Weighs every particle by an echo, and returns how many times likelier the echo is than with no map.</summary>
    /// <param name="step">The echo.</param>
    /// <param name="lookup">The map about <see cref="Place"/>.</param>
    /// <param name="transducer">From the ship's place now to where the echo was taken.</param>
    /// <param name="news">The power to which likelihoods are raised: below 1 while she hardly moves, and sounds the same ground.</param>
    public double Weigh(in DepthStep step, DepthLookup? lookup, NorthEast transducer, double news)
    {
        (double total, double fitting, double astray, double spacing) = (0, 0, 0, SpacingMetres);
        foreach (ref Particle particle in particles.AsSpan())
        {
            MappedDepth? mapped = lookup?.Invoke(particle.At + transducer, Math.Max(2 * spacing, particle.At.Length / 6));
            double ratio = particle.Fit.Take(step, mapped, spacing);
            total += particle.Weight *= news < 1 ? Math.Pow(ratio, news) : ratio;
            if (mapped is null) continue;
            fitting += particle.Weight * (1 - particle.Fit.Astray);
            astray += particle.Weight * particle.Fit.Astray;
        }

        (Fitting, Astray) = (fitting / total, astray / total);
        if (Summarise() < particles.Length / 2.0) Resample();
        return total;
    }

    /// <summary>Makes the weights add up to 1, centres the cloud on its mean, and returns the effective number of particles.</summary>
    private double Summarise()
    {
        (double total, double squares, NorthEast mean, PositionCovariance spread) = (0, 0, default, default);
        foreach (ref Particle particle in particles.AsSpan())
            (total, mean) = (total + particle.Weight, mean + (particle.Weight * particle.At));
        mean = 1 / total * mean;
        foreach (ref Particle particle in particles.AsSpan())
        {
            (particle.Weight, particle.At) = (particle.Weight / total, particle.At - mean);
            spread += particle.Weight * PositionCovariance.Outer(particle.At);
            squares += particle.Weight * particle.Weight;
        }

        (Place, Covariance) = (Place.Move(mean), spread);
        return 1 / squares;
    }

    /// <summary>Systematic resampling by a power of the weights. What that leaves out stays in the new weights.</summary>
    private void Resample()
    {
        double total = 0, jitter = SpacingMetres / 2;
        foreach (ref Particle particle in particles.AsSpan()) total += Math.Pow(particle.Weight, ResamplingPower);
        double stride = total / particles.Length, next = dice.Uniform() * stride, reached = 0;
        int count = 0;
        foreach (ref Particle particle in particles.AsSpan())
        {
            double share = Math.Pow(particle.Weight, ResamplingPower);
            for (reached += share; next < reached && count < spare.Length; next += stride)
                spare[count++] = particle with { At = particle.At + (jitter * dice.Normal()), Weight = particle.Weight / share };
        }

        Array.Fill(spare, spare[count - 1], count, spare.Length - count);
        (particles, spare) = (spare, particles);
        Summarise();
    }

    private struct Particle
    {
        public NorthEast At;
        public DriftState Drift;
        public BottomFit Fit;
        public int Roughness;
        public double Weight;
    }
}

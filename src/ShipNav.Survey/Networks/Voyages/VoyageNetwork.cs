using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks.Voyages;

/// <summary>Turns sightings into a network in which the track's and the gyro's errors are chains of unknowns.</summary>
/// <remarks>
/// Each error is a constant c plus a first-order Gauss–Markov process. For successive values e₀, e₁ with correlation ρ, the part
/// e₁ − ρ e₀ − (1 − ρ) c is independent of all before it, with (1 − ρ²) of the process's variance. That is one sparse equation.
/// </remarks>
internal sealed class VoyageNetwork
{
    /// <summary>The sigma of a listed mark that has none. It must have one to be tested.</summary>
    private const double ExactMetres = 0.1;

    /// <summary>Two errors of the same moment are nearly the same; quite the same would need an infinite weight.</summary>
    private const double ClosestCorrelation = 0.9999;

    // The first sets are the constants: the track's two, in sigmas, and the gyro's.
    private const int GyroConstant = 2;

    private readonly VoyageSurvey errors;
    private readonly List<NetworkPoint> points = [];
    private readonly Dictionary<string, int> marks = [];
    private readonly List<PriorFactor> priors = [];
    private readonly Dictionary<(string, SurveyKind), int> zeroErrors = [];
    private int sets = GyroConstant + 1;
    private (PlacedSighting Sighting, PriorFactor.PlaceTerm[] Error)? lastShip;
    private (DateTimeOffset Time, int Set)? lastGyro;

    private VoyageNetwork(VoyageSurvey errors)
    {
        this.errors = errors;
        priors.AddRange(Prior(0, Math.Sqrt(errors.TrackConstantShare)), Prior(1, Math.Sqrt(errors.TrackConstantShare)));
        priors.Add(Prior(GyroConstant, errors.GyroConstantRadians));
    }

    /// <param name="errors">The lasting errors.</param>
    /// <param name="sightings">The sightings in order of time; each becomes the observation of the same index.</param>
    public static Network Build(VoyageSurvey errors, List<PlacedSighting> sightings)
    {
        var builder = new VoyageNetwork(errors);
        foreach (SightedMark mark in sightings.SelectMany(sighting => sighting.Marks)) builder.AddMark(mark);
        List<NetworkObservation> observations = sightings.ConvertAll(builder.Observe);
        return new(builder.points, observations) { Priors = builder.priors };
    }

    private static PriorFactor Prior(int set, double sigma) => new([], [new(set, 1 / sigma)]);

    private static double Correlation(TimeSpan apart, double seconds) =>
        Math.Min(ClosestCorrelation, Math.Exp(-apart.TotalSeconds / seconds));

    private void AddMark(SightedMark mark)
    {
        if (!marks.TryAdd(mark.Name, points.Count)) return;

        var point = new NetworkPoint(mark.Name, PointRole.Unknown, null);
        points.Add(mark.Listed is not { } listed ? point : point with
        {
            Role = PointRole.Observed,
            Place = Site.OnEllipsoid(listed.Place),
            Covariance = PositionCovariance.FromSigma(listed.SigmaMetres > 0 ? listed.SigmaMetres : ExactMetres),
            HeightMetres = listed.HeightMetres,
        });
    }

    private NetworkObservation Observe(PlacedSighting sighting)
    {
        (int ship, int mark) = (Ship(sighting), marks[sighting.Mark.Name]);
        return new(sighting.Kind, sighting.IsFromMark ? mark : ship, sighting.IsFromMark ? ship : mark, sighting.Value, sighting.Sigma)
        {
            SecondTo = sighting.SecondMark is { } second ? marks[second.Name] : null,
            Set = sighting is { Kind: SurveyKind.Bearing, IsFromMark: false } ? GyroError(sighting.Time) : ZeroError(sighting),
        };
    }

    private int Ship(PlacedSighting now)
    {
        if (lastShip?.Sighting is { } last && (last.Time, last.Antenna, last.HeightMetres) == (now.Time, now.Antenna, now.HeightMetres))
            return points.Count - 1;

        // The track's error is counted in its own sigmas, so that the chain holds while the covariance changes.
        Site place = Site.OnEllipsoid(now.Antenna);
        NorthEast[] whitening = PriorFactor.Whitening(now.Covariance + PositionCovariance.FromSigma(0.001));
        PriorFactor.PlaceTerm[] error = Array.ConvertAll(whitening, gradient => new PriorFactor.PlaceTerm(points.Count, place, gradient));
        double rho = lastShip is { } before ? Correlation(now.Time - before.Sighting.Time, errors.TrackCorrelationSeconds) : 0;
        double weight = 1 / Math.Sqrt((1 - errors.TrackConstantShare) * (1 - (rho * rho)));
        for (int axis = 0; axis < 2; axis++)
        {
            PriorFactor.PlaceTerm[] terms = lastShip?.Error[axis] is { } old
                ? [Scaled(error[axis], weight), Scaled(old, -rho * weight)]
                : [Scaled(error[axis], weight)];
            priors.Add(new(terms, [new(axis, (rho - 1) * weight)]));
        }

        lastShip = (now, error);
        points.Add(new("ship", PointRole.Unknown, place) { IsShip = true, HeightMetres = now.HeightMetres });
        return points.Count - 1;

        static PriorFactor.PlaceTerm Scaled(PriorFactor.PlaceTerm term, double factor) => term with { Gradient = factor * term.Gradient };
    }

    private int GyroError(DateTimeOffset time)
    {
        if (lastGyro?.Time == time) return lastGyro.Value.Set;

        double rho = lastGyro is { } before ? Correlation(time - before.Time, errors.GyroCorrelationSeconds) : 0;
        double weight = 1 / (errors.GyroWanderRadians * Math.Sqrt(1 - (rho * rho)));
        PriorFactor.SetTerm[] terms = [new(sets, weight), new(GyroConstant, (rho - 1) * weight)];
        priors.Add(new([], lastGyro is { } old ? [.. terms, new(old.Set, -rho * weight)] : terms));
        lastGyro = (time, sets);
        return sets++;
    }

    /// <summary>An instrument's zero error is taken to be about as large as the noise of its first reading.</summary>
    private int ZeroError(PlacedSighting sighting)
    {
        if (zeroErrors.TryAdd((sighting.Source, sighting.Kind), sets)) priors.Add(Prior(sets++, sighting.Sigma));
        return zeroErrors[(sighting.Source, sighting.Kind)];
    }
}

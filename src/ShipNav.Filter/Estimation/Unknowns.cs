using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Estimation;

/// <summary>The list of biases that all solutions carry, each in the same place.</summary>
internal sealed class Unknowns(IReadOnlyList<LearntError> calibration)
{
    private const double ForgottenAfterSeconds = 1200;

    private readonly List<Bias> errors = [];
    private readonly List<(int Index, double Keep, double Value, double Variance)> changes = [];
    private readonly Dictionary<object, Bias[]> shared = [];

    public IReadOnlyList<Bias> Errors => errors;

    /// <summary>Those that belong to a mark or a path.</summary>
    public List<Bias> Localities { get; } = [];

    public int Count => StateIndex.Count + errors.Count;

    /// <summary>Counts changes of layout and of sigmas, so that what is derived from them can be kept.</summary>
    public int Revision { get; private set; }

    /// <summary>The time of the stage being prepared.</summary>
    public double NowSeconds { get; set; }

    /// <summary>The biases of something that several instruments observe, such as a mark. They are made when first asked for.</summary>
    public Bias[] SharedBy<TOwner>(TOwner owner, Func<TOwner, Bias[]> make)
        where TOwner : class => shared.TryGetValue(owner, out Bias[]? biases) ? biases : shared[owner] = make(owner);

    /// <summary>Makes the error an unknown, unless it is one or there is no room.</summary>
    public void Need(Bias? error)
    {
        if (error is null) return;
        error.LastNeededSeconds = NowSeconds;
        if (error.Index is null) Admit(error);
    }

    /// <summary>Follows an instrument whose own estimate of an error has changed.</summary>
    public void Resize(Bias error, double sigma)
    {
        double before = error.Sigma;
        if (sigma == before) return;
        error.Sigma = sigma;
        Revision++;
        if (error.Index is not int index) return;

        // A large change is a new kind of fix, such as RTK gained or lost, whose error owes nothing to the old one.
        if (sigma > 2 * before || sigma < before / 2) changes.Add(Prior(error, index));
        else if (sigma > before) changes.Add((index, 1, 0, (sigma * sigma) - (before * before)));
    }

    /// <summary>Brings a solution up to date with what was added or changed for this stage.</summary>
    public void Apply(StateEstimate solution)
    {
        if (changes.Count == 0) return;
        solution.Q.Grow(Count);
        foreach ((int index, double keep, double value, double variance) in changes)
        {
            if (keep == 0) solution.Reset(index, value, variance);
            else solution.Q.Add(index, index, variance);
        }
    }

    /// <summary>Puts a solution's biases back to what was known before the voyage.</summary>
    public void Forget(StateEstimate solution)
    {
        foreach (Bias error in errors)
        {
            (int index, _, double value, double variance) = Prior(error, error.Index!.Value);
            solution.Reset(index, value, variance);
        }
    }

    public void Applied() => changes.Clear();

    private void Admit(Bias error)
    {
        int place = errors.FindIndex(old => old.Life == BiasLife.Locality && NowSeconds - old.LastNeededSeconds > ForgottenAfterSeconds);
        if (place >= 0)
        {
            errors[place].Index = null;
            Localities.Remove(errors[place]);
            errors[place] = error;
        }
        else if (Count < StateIndex.Capacity)
        {
            place = errors.Count;
            errors.Add(error);
        }
        else
        {
            return;
        }

        error.Index = StateIndex.Count + place;
        if (error.Life == BiasLife.Locality) Localities.Add(error);
        Revision++;
        changes.Add(Prior(error, error.Index.Value));
    }

    /// <remarks>
    /// A saved calibration has lost its correlations and the ship may have changed since, so its sigma is doubled and given a
    /// floor. One that is then no better than ignorance, or is beyond belief, is not used.
    /// </remarks>
    private (int, double, double, double) Prior(Bias error, int index)
    {
        LearntError? saved = error.Life == BiasLife.Installation
            ? calibration.FirstOrDefault(each => each.Owner == error.Owner && each.Name == error.Name)
            : null;
        double sigma = saved is null ? error.Sigma : double.Hypot(2 * saved.Sigma, 0.25 * error.Sigma);
        return saved is not null && sigma < 2 * error.Sigma && Math.Abs(saved.Value) < 5 * error.Sigma
            ? (index, 0, saved.Value, Math.Min(sigma * sigma, error.Sigma * error.Sigma))
            : (index, 0, 0, error.Sigma * error.Sigma);
    }
}

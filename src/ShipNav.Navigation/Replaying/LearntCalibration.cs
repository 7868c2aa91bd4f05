using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Replaying;

/// <summary>The steady errors that a voyage's navigators have learnt, over all its legs.</summary>
internal sealed class LearntCalibration
{
    private const int MostErrors = 200;

    private readonly Dictionary<(string Owner, string Name), LearntError> errors = [];

    public IEnumerable<LearntError> Errors => errors.Values.OrderBy(error => error.Owner, StringComparer.OrdinalIgnoreCase);

    /// <summary>The latest value of each is kept, unless it is far vaguer than the last, as it is early in a new leg.</summary>
    public void Take(IReadOnlyList<LearntError> learnt)
    {
        foreach (LearntError error in learnt.Where(IsSteady))
        {
            bool isKnown = errors.TryGetValue((error.Owner, error.Name), out LearntError? old);
            if (isKnown ? error.Sigma < 1.5 * old!.Sigma : errors.Count < MostErrors) errors[(error.Owner, error.Name)] = error;
        }
    }

    public void Clear() => errors.Clear();

    /// <summary>What belongs to the installation or to the place, rather than wandering from minute to minute.</summary>
    private static bool IsSteady(LearntError error) =>
        error.IsCalibration
        || error.Name is "land delay" or "pattern error" or "shift north" or "shift east" or "travel-time scale" or "delay";
}

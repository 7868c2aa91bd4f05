using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Processing;

/// <summary>Decides what of the installation is passed on to the next leg or run.</summary>
internal static class SavedCalibration
{
    /// <summary>How many errors are kept for instruments that are not being heard.</summary>
    private const int MostIdleErrors = 200;

    /// <summary>The saved errors, brought up to date with those that a navigator has learnt.</summary>
    public static IReadOnlyList<LearntError> Merge(IReadOnlyList<LearntError> saved, IReadOnlyList<LearntError> learnt)
    {
        LearntError[] fresh = [.. learnt.Where(error => error.IsCalibration)];
        return
        [
            .. fresh.Select(error => Better(saved.FirstOrDefault(old => IsSame(old, error)), error)),
            .. saved.Where(old => !Array.Exists(fresh, error => IsSame(old, error))).Take(MostIdleErrors),
        ];
    }

    private static bool IsSame(LearntError one, LearntError other) => one.Owner == other.Owner && one.Name == other.Name;

    /// <remarks>
    /// A navigator starts from a saved error with its sigma at least doubled. If that were saved again before anything had been learnt,
    /// a few starts in harbour would wipe out a season's calibration. So the old one stays until the new is as good, or contradicts it.
    /// </remarks>
    private static LearntError Better(LearntError? old, LearntError fresh) =>
        old is not null && fresh.Sigma > 1.5 * old.Sigma && Math.Abs(fresh.Value - old.Value) < 2 * fresh.Sigma ? old : fresh;
}

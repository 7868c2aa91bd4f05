using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>Puts each stage's smoothed estimate into its live record.</summary>
/// <remarks>
/// The backward pass runs no solutions that leave a source out, so it has no protection level of its own. But the truth lay within the
/// live level of the live position, so it lies within that level plus the distance moved of the smoothed one. The state follows from that.
/// </remarks>
internal sealed class SmoothedRecords(IEnumerator<Estimate?> estimates, IVoyageSink next) : IVoyageSink
{
    private double configuredMetres;
    private Alarm? pastLimit;

    public void Configure(NavigationSettings settings)
    {
        configuredMetres = settings.AlertLimitMetres;
        next.Configure(settings);
    }

    public void Take(SurveyReading reading) => next.Take(reading);

    public void Stage(FixRecord record, bool isEpoch)
    {
        if (!estimates.MoveNext() || estimates.Current is null != record.Estimate is null)
            throw new InvalidOperationException("The smoother is out of step with the stages.");
        next.Stage(estimates.Current is Estimate smoothed ? Replace(record, smoothed) : record, isEpoch);
    }

    private FixRecord Replace(FixRecord live, Estimate smoothed)
    {
        double limitMetres = live.AlertLimitMetres ?? configuredMetres;
        double? level = live.ProtectionLevelMetres + live.Estimate!.Position.OffsetTo(smoothed.Position).Length;
        bool isPushedPast = level > limitMetres && live.Integrity != IntegrityState.Unsafe;
        bool isUntold = isPushedPast && !live.Alarms.Any(alarm => alarm.Code == AlarmCode.LimitExceeded);
        pastLimit = isUntold ? pastLimit ?? Raise(live.Time, limitMetres) : null;
        return live with
        {
            Estimate = smoothed,
            ProtectionLevelMetres = level,
            Integrity = isPushedPast ? IntegrityState.Unsafe : live.Integrity,
            Alarms = pastLimit is null ? live.Alarms : [.. live.Alarms, pastLimit],
        };
    }

    private static Alarm Raise(DateTimeOffset time, double limitMetres) =>
        new(AlarmCode.LimitExceeded, null, null, $"The smoothed position cannot be shown to be within {AlarmWords.Length(limitMetres)}")
        {
            Since = time,
        };
}

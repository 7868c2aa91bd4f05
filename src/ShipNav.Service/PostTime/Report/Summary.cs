using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.PostTime.Report;

/// <summary>Counts the selected epochs, and keeps the spread of their accuracy in a fixed space.</summary>
internal sealed class Summary(TimeWindow window) : IVoyageSink
{
    // Each bin is 1% wider than the last, from a millimetre to beyond the size of the earth.
    private const double Smallest = 0.001;
    private const double BinsPerE = 100;

    private readonly long[] bins = new long[2500];
    private readonly long[] statuses = new long[Enum.GetValues<FixStatus>().Length];
    private readonly long[] states = new long[Enum.GetValues<IntegrityState>().Length];
    private bool hadPosition;

    /// <summary>The earliest and the latest epoch of the input, selected or not; null if it has none.</summary>
    public (DateTimeOffset First, DateTimeOffset Last)? Covered { get; private set; }

    public (DateTimeOffset First, DateTimeOffset Last)? Selected { get; private set; }

    public long Epochs => statuses.Sum();

    public long Positions => Epochs - this[FixStatus.None];

    /// <summary>The largest semi-major axis of a 95% ellipse.</summary>
    public double WorstMetres { get; private set; }

    /// <summary>Whether the lines of position ever fitted more than one place.</summary>
    public bool WasAmbiguous { get; private set; }

    public long this[FixStatus status] => statuses[(int)status];

    /// <summary>Of the epochs with a position.</summary>
    public long this[IntegrityState state] => states[(int)state];

    public void Stage(FixRecord record, bool isEpoch)
    {
        if (!isEpoch) return;
        Covered = Widen(Covered, record.Time);
        hadPosition |= record.Estimate is not null;
        WasAmbiguous |= record.Estimate is null && record.Alarms.Any(alarm => alarm.Code == AlarmCode.Ambiguous);
        if (!window.Holds(record.Time)) return;
        Selected = Widen(Selected, record.Time);
        statuses[(int)record.Status]++;
        if (record.Estimate is not Estimate estimate) return;
        states[(int)record.Integrity]++;
        double metres = estimate.Covariance.Ellipse95.SemiMajorMetres;
        WorstMetres = Math.Max(WorstMetres, metres);
        bins[Math.Clamp((int)(BinsPerE * Math.Log(metres / Smallest)), 0, bins.Length - 1)]++;
    }

    /// <summary>The semi-major axis of the 95% ellipse that this share of the positions is within, good to 0.5%.</summary>
    public double Percentile(double share)
    {
        (int bin, long count, long all) = (0, bins[0], Positions);
        while (count < share * all && bin < bins.Length - 1) count += bins[++bin];
        return Math.Min(WorstMetres, Smallest * Math.Exp((bin + 0.5) / BinsPerE));
    }

    /// <exception cref="CommandException">The input, or the part of it that is selected, has no position.</exception>
    public void RefuseEmpty(Func<string> likelyCause)
    {
        if (!hadPosition) throw CommandException.NoResult($"The input gave no position: {likelyCause()}.");
        if (Positions > 0) return;
        (DateTimeOffset first, DateTimeOffset last) = Covered!.Value;
        throw CommandException.NoResult(
            $"--from and --to select no {(Epochs == 0 ? "epoch" : "position")}. The input covers {Words.Span(first, last)}.");
    }

    /// <summary>The lines that tell of the epochs, if there was a position.</summary>
    public IEnumerable<string> Lines()
    {
        if (Selected is not var (first, last) || Positions == 0) yield break;
        yield return $"{Words.Count(Epochs, "epoch")}, {Words.Span(first, last)}: {Words.Count(this[FixStatus.Fix])} fixed, "
            + $"{Words.Count(this[FixStatus.DeadReckoning])} on dead reckoning, {Words.Count(this[FixStatus.None])} with no position.";
        yield return $"Accuracy at 95%: median {Words.Metres(Percentile(0.5))}, worst {Words.Metres(WorstMetres)}. Integrity: "
            + $"{Words.Share(this[IntegrityState.Safe], Positions)} safe, {Words.Share(this[IntegrityState.Caution], Positions)} caution, "
            + $"{Words.Share(this[IntegrityState.Unsafe], Positions)} unsafe.";
    }

    private static (DateTimeOffset, DateTimeOffset) Widen((DateTimeOffset First, DateTimeOffset Last)? span, DateTimeOffset time) =>
        span is var (first, last) ? (time < first ? time : first, time > last ? time : last) : (time, time);
}

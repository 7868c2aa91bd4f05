using System.Diagnostics;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Records;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>The tally of an endurance run's epochs, which are one second apart.</summary>
internal sealed class EnduranceResult
{
    /// <summary>The limit that the run sets on its journal.</summary>
    public const int JournalMegabytes = 50;

    private long lastSeconds;
    private bool hasRestarted;

    public DateTimeOffset First { get; private set; }

    public DateTimeOffset Last => DateTimeOffset.FromUnixTimeSeconds(Volatile.Read(ref lastSeconds));

    public int Positions { get; private set; }

    /// <summary>Epochs that lost the position, even across a restart, or that did not follow the one before by a second.</summary>
    public int Missed { get; private set; }

    /// <summary>Positions whose covariance is not finite and positive definite.</summary>
    public int Indefinite { get; private set; }

    /// <summary>Epochs in which something was excluded, which shows that the faults were felt.</summary>
    public int Exclusions { get; private set; }

    public int Restarts { get; private set; } = -1;

    /// <summary>Radar readings that were matched to the chart and used.</summary>
    public int Matched { get; private set; }

    /// <summary>Those of the configuration, the chart and AIS, at the end.</summary>
    public int KnownMarks { get; set; }

    public void BeginRun() => hasRestarted = ++Restarts > 0;

    public void Take(FixRecord record)
    {
        if (lastSeconds == 0) First = record.Time;
        else if ((!hasRestarted && record.Time != Last.AddSeconds(1)) || (Positions > 0 && record.Estimate is null)) Missed++;
        hasRestarted = false;
        Matched += record.Observations.Count(each => each is { Source: "radar", Used: true });
        if (record.Estimate is not null) Positions++;
        if (record.Estimate is { Covariance: var covariance } && !IsPositiveDefinite(covariance)) Indefinite++;
        if (record.Alarms.Any(alarm => alarm.Code == AlarmCode.Excluded)) Exclusions++;
        Volatile.Write(ref lastSeconds, record.Time.ToUnixTimeSeconds());
    }

    /// <summary>Blocks until an epoch has been published.</summary>
    public void WaitFor(DateTimeOffset epoch)
    {
        for (long start = Stopwatch.GetTimestamp(); Last < epoch; Thread.Sleep(1))
        {
            if (Stopwatch.GetElapsedTime(start).TotalSeconds > 60) throw new TimeoutException($"The epoch of {epoch:s} never came.");
        }
    }

    private static bool IsPositiveDefinite(PositionCovariance covariance) => covariance.NorthNorth > 0
        && (covariance.NorthNorth * covariance.EastEast) - (covariance.NorthEast * covariance.NorthEast)
            is > 0 and < double.PositiveInfinity;
}

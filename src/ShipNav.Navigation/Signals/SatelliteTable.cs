using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Signals;

/// <summary>One satellite's signal in one band, as a receiver last reported it.</summary>
internal sealed class Signal(SatelliteId id, Band band)
{
    public SatelliteId Id => id;

    public Band Band => band;

    public double? ElevationRadians { get; set; }

    public double? AzimuthRadians { get; set; }

    /// <summary>Null while it is not tracked, or no longer listed.</summary>
    public double? LevelDbHz { get; set; }

    /// <summary>Its level over the last undisturbed minute; zero until that is known.</summary>
    public double UsualDbHz { get; set; }

    /// <summary>What that was before the levels last began to fall.</summary>
    public double UnjammedDbHz { get; set; }

    public bool IsListed { get; set; }

    public double FirstSeconds { get; init; }

    public double ListedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>The time between its last two reports.</summary>
    public double PeriodSeconds { get; set; } = 5;

    public double UsedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>When its direction was last given, and since when that has not jumped.</summary>
    public (double Last, double Since) PlacedSeconds { get; set; }

    public double JumpedSeconds { get; set; } = double.NegativeInfinity;
}

/// <summary>The satellites that one receiver lists, gathered from messages that each hold a few.</summary>
internal sealed class SatelliteTable
{
    /// <summary>All systems in both bands have about 130 in view. More are ignored.</summary>
    private const int MostSignals = 256;

    private const double ForgottenSeconds = 1200;
    private const double LongestPeriodSeconds = 15;

    /// <summary>No navigation satellite crosses the sky faster than 0.7° a minute.</summary>
    private const double FastestRadiansPerSecond = 0.7 / 60 * Math.PI / 180;

    /// <summary>A direction that has not stood this long may be a guess, or that of another satellite with the same number.</summary>
    private const double SteadySeconds = 20;

    private const double HighRadians = 25 * Math.PI / 180;
    private const double ChangeSeconds = 60;
    private const int FewestMoved = 3;

    private readonly Dictionary<(SatelliteId, Band), Signal> byKey = [];

    public List<Signal> Signals { get; } = [];

    /// <summary>When any list last came, even an empty one.</summary>
    public double ReportedSeconds { get; private set; } = double.NegativeInfinity;

    public void Take(ReadOnlySpan<SatelliteReading> readings, double now)
    {
        ReportedSeconds = now;
        foreach (ref readonly SatelliteReading reading in readings)
        {
            if (!byKey.TryGetValue((reading.Id, reading.Band), out Signal? signal))
            {
                if (Signals.Count == MostSignals) continue;
                Signals.Add(byKey[(reading.Id, reading.Band)] = signal = new(reading.Id, reading.Band) { FirstSeconds = now });
            }

            // A band may hold several of a satellite's signals, each in its own sentence. The strongest stands for it.
            bool isSameCycle = signal.ListedSeconds == now;
            if (!isSameCycle || signal.LevelDbHz is null || reading.LevelDbHz > signal.LevelDbHz) signal.LevelDbHz = reading.LevelDbHz;
            if (!isSameCycle && signal.IsListed) signal.PeriodSeconds = Math.Clamp(now - signal.ListedSeconds, 1, LongestPeriodSeconds);
            (signal.IsListed, signal.ListedSeconds) = (true, now);
            if (reading.IsUsed == true) signal.UsedSeconds = now;
            if (reading is { ElevationRadians: double elevation, AzimuthRadians: double azimuth }) Place(signal, elevation, azimuth, now);
        }
    }

    public void TakeUsed(ReadOnlySpan<SatelliteId> used, double now)
    {
        foreach (SatelliteId id in used)
        {
            if (byKey.TryGetValue((id, Band.Upper), out Signal? signal)) signal.UsedSeconds = now;
        }
    }

    /// <summary>Takes those that have missed two reports for lost, and in the end forgets them.</summary>
    public void Expire(double now)
    {
        for (int i = Signals.Count - 1; i >= 0; i--)
        {
            Signal signal = Signals[i];
            double age = now - signal.ListedSeconds;
            if (age > (2 * signal.PeriodSeconds) + 2) (signal.IsListed, signal.LevelDbHz) = (false, null);
            if (age <= ForgottenSeconds) continue;
            byKey.Remove((signal.Id, signal.Band));
            Signals.RemoveAt(i);
        }
    }

    /// <summary>Whether, lately and after a time, several satellites have leapt across the sky or the high ones were replaced.</summary>
    public bool HasJumped(double afterSeconds, double now)
    {
        double since = Math.Max(afterSeconds, now - ChangeSeconds);
        (int leapt, int came, int went, int stayed) = (0, 0, 0, 0);
        foreach (Signal signal in Signals)
        {
            if (signal.Band != Band.Upper) continue;
            if (signal.JumpedSeconds > since) leapt++;
            if (!(signal.ElevationRadians > HighRadians) || signal.ListedSeconds <= since) continue;
            if (signal.FirstSeconds > since) came++;
            else if (signal.IsListed) stayed++;
            else went++;
        }

        return leapt >= FewestMoved || (came >= FewestMoved && went >= Math.Max(FewestMoved, 3 * stayed));
    }

    private static void Place(Signal signal, double elevation, double azimuth, double now)
    {
        (double last, double since) = signal.PlacedSeconds;
        if (signal is not { ElevationRadians: double oldElevation, AzimuthRadians: double oldAzimuth }) since = now;
        else if (elevation != oldElevation || azimuth != oldAzimuth)
        {
            double cosine = (Math.Sin(elevation) * Math.Sin(oldElevation))
                + (Math.Cos(elevation) * Math.Cos(oldElevation) * Math.Cos(azimuth - oldAzimuth));
            if (Math.Acos(Math.Min(cosine, 1)) > SignalLimits.SkyJumpRadians + (FastestRadiansPerSecond * (now - last)))
            {
                if (last - since >= SteadySeconds) signal.JumpedSeconds = now;
                since = now;
            }
        }

        (signal.ElevationRadians, signal.AzimuthRadians, signal.PlacedSeconds) = (elevation, azimuth, (now, since));
    }
}

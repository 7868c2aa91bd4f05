using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Replaying;

/// <summary>A voyage worked again from its logs or its journal: as the service would have done it, or smoothed.</summary>
/// <exception cref="CommandException">The configuration is wrong, or an input cannot be read.</exception>
internal sealed class Voyage(ReplayRequest request) : IDisposable
{
    private const int LearnEveryStages = 10;

    private volatile string step = "Reading";

    public ReplayRequest Request => request;

    /// <summary>The latest pass over the input.</summary>
    public Replay Replay { get; private set; } = new(request);

    public bool IsSmoothed { get; init; }

    /// <summary>Which readings the sink is to be given.</summary>
    public Wanted Wanted { get; init; }

    /// <summary>If set, it is kept up to date with what the navigator learns.</summary>
    public LearntCalibration? Calibration { get; init; }

    /// <summary>If set, it holds what the last pass met.</summary>
    public Logbook? Logbook { get; init; }

    /// <summary>If set, it is given the receivers' signals at each epoch.</summary>
    public SignalHistory? Signals { get; init; }

    public Func<Stream> OpenScratch { get; init; } = Scratch.OpenFile;

    /// <summary>What smoothing left out for having crept wrong, or would have if the input could be read twice.</summary>
    public IReadOnlyList<Withholding> Withheld { get; private set; } = [];

    /// <summary>What is being done, and how much of it is done if that is known. Any thread may ask.</summary>
    public (string Step, double? Fraction) Progress => (step, step == "Smoothing" ? null : Replay.Fraction);

    /// <summary>What the user should know of how it was smoothed.</summary>
    public IEnumerable<string> SmoothingNotes => Withheld.GroupBy(each => each.Name).Select(times =>
        $"{times.Key} crept wrong and was excluded at {Words.Time(times.First().Cause.Since)}"
        + (times.Count() > 1 ? $" and {Words.Count(times.Count() - 1, "more time")}" : "")
        + (CanReadTwice
            ? "; smoothing withheld it from some minutes earlier"
            : "; a pipe cannot be read twice, so the track before that may hold the fault"));

    private bool CanReadTwice => Replay.Fraction is not null && Array.TrueForAll(request.Logs, log => log.Path != "-");

    /// <summary>Gives the whole voyage to the sink, on another thread, and returns when it has had it all.</summary>
    public void Run(IVoyageSink sink, CancellationToken cancellation)
    {
        if (!IsSmoothed)
        {
            Pass(sink, null, null, cancellation);
            return;
        }

        try
        {
            if (TrySmooth(sink, null, cancellation)) return;
            Replay.Dispose();
            (Replay, step) = (new(request), "Reading again");
            Calibration?.Clear();
            TrySmooth(sink, new(Replay, Withheld), cancellation);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Scratch.Failure(failure); // Inputs and outputs report their own failures.
        }
    }

    public void Dispose() => Replay.Dispose();

    /// <summary>False, with nothing given to the sink, if this first pass shows that a second is needed.</summary>
    private bool TrySmooth(IVoyageSink sink, SecondPass? second, CancellationToken cancellation)
    {
        using var scratch = new Scratch(OpenScratch);
        Hindsight? hindsight = second is null ? new() : null;
        Pass(new Sinks(scratch.Spool, hindsight), scratch, second, cancellation);
        if (hindsight is not null && (Withheld = hindsight.Finish()).Count > 0 && CanReadTwice) return false;
        step = "Smoothing";
        WriteBehind.Pump(scratch.Merge, sink, cancellation);
        return true;
    }

    private void Pass(IVoyageSink sink, Scratch? scratch, SecondPass? second, CancellationToken cancellation) => WriteBehind.Pump(
        behind =>
        {
            var relay = new Relay(Replay, behind, Wanted);
            long stages = 0;
            (Replay.Logbook = Logbook)?.Clear();
            Replay.Run(OnStage, scratch?.Smoother, Wanted == Wanted.Nothing ? null : relay, cancellation);

            void OnStage(FixRecord record, bool isEpoch)
            {
                if (record.Status == FixStatus.Fix && ++stages % LearnEveryStages == 0) Calibration?.Take(Replay.LearntErrors);
                if (isEpoch && second is null) Signals?.Take(record.Time, Replay.Signals);
                relay.Stage(second?.Pass(record) ?? record, isEpoch);
            }
        },
        sink,
        cancellation);
}

using System.Collections.Concurrent;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>Calls a sink on a thread of its own, a few batches behind the navigator.</summary>
internal sealed class WriteBehind : IVoyageSink
{
    private const int BatchEntries = 128;

    private readonly Action<List<(object What, bool IsEpoch)>> send;
    private List<(object What, bool IsEpoch)> filling = new(BatchEntries);

    private WriteBehind(Action<List<(object, bool)>> send) => this.send = send;

    /// <summary>Runs the producer on this thread, and returns when the sink is done. What either throws comes out here.</summary>
    public static void Pump(Action<IVoyageSink> produce, IVoyageSink sink, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var full = new BlockingCollection<List<(object, bool)>>(boundedCapacity: 4);
        Task writing = Task.Factory.StartNew(Write, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            var behind = new WriteBehind(batch => full.Add(batch, stop.Token));
            produce(behind);
            behind.send(behind.filling);
        }
        finally
        {
            // If the sink failed, its exception replaces the cancellation that it caused in the producer.
            full.CompleteAdding();
            writing.GetAwaiter().GetResult();
        }

        void Write()
        {
            try
            {
                foreach ((object what, bool isEpoch) in full.GetConsumingEnumerable(cancellation).SelectMany(batch => batch))
                {
                    if (what is FixRecord record) sink.Stage(record, isEpoch);
                    else if (what is SurveyReading reading) sink.Take(reading);
                    else sink.Configure((NavigationSettings)what);
                }
            }
            finally
            {
                stop.Cancel();
            }
        }
    }

    public void Configure(NavigationSettings settings) => Add(settings, false);

    public void Stage(FixRecord record, bool isEpoch) => Add(record, isEpoch);

    public void Take(SurveyReading reading) => Add(reading, false);

    private void Add(object what, bool isEpoch)
    {
        filling.Add((what, isEpoch));
        if (filling.Count < BatchEntries) return;
        send(filling);
        filling = new(BatchEntries);
    }
}

using System.Buffers;
using System.Diagnostics;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Publishing;

/// <summary>NMEA on a serial port, which is opened whenever it is there.</summary>
/// <remarks>
/// Nothing is written until the wire has had time to carry what went before, so no queue builds in the driver. Each turn takes the
/// newest fix, with as many sentences as fit; relayed sentences get the time that is left.
/// </remarks>
internal sealed class SerialOutput : IOutput
{
    private const int MostRelayed = 64;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly SerialAddress address;
    private readonly PublishingContext context;
    private readonly NmeaEncoder encoder;
    private readonly int budgetBytes;
    private readonly object gate = new();
    private readonly Queue<byte[]> relayed = new();
    private readonly ArrayBufferWriter<byte> sentences = new();
    private Epoch? newest;
    private long dropped;
    private volatile bool isStopping;

    public SerialOutput(SerialAddress address, NmeaEncoder encoder, TimeSpan interval, PublishingContext context)
    {
        (this.address, this.encoder, this.context) = (address, encoder, context);

        // Fast epochs are skipped rather than cut down to RMC alone, and slow ones must not take over a second to arrive.
        budgetBytes = (int)(0.9 * address.BytesPerSecond * Math.Clamp(interval.TotalSeconds, 0.5, 1));
        new Thread(Run) { IsBackground = true, Name = "Serial output" }.Start();
    }

    public int Clients => 0;

    public long Dropped => Interlocked.Read(ref dropped);

    public void Publish(Epoch epoch)
    {
        lock (gate)
        {
            if (newest is not null) dropped++;
            newest = epoch;
            Monitor.Pulse(gate);
        }
    }

    public void Relay(byte[] sentence)
    {
        lock (gate)
        {
            if (relayed.Count == MostRelayed && relayed.TryDequeue(out _)) dropped++;
            relayed.Enqueue(sentence);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Returns at once; the thread closes the port, so a stuck driver holds up nobody.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isStopping = true;
            Monitor.Pulse(gate);
        }
    }

    private void Run()
    {
        string? reported = null;
        while (!isStopping)
        {
            try
            {
                using var link = SerialLink.Open(address);
                Forget();
                while (Next() is var bytes && !isStopping)
                {
                    // On Windows the write itself waits for the wire, so the time is counted from before it.
                    long start = Stopwatch.GetTimestamp();
                    TimeSpan onWire = TimeSpan.FromSeconds(bytes.Length / address.BytesPerSecond);
                    link.Write(bytes, Patience + onWire);
                    reported = null;
                    Rest(onWire - Stopwatch.GetElapsedTime(start));
                }
            }
            catch (Exception failure) // Drivers throw almost anything after an unplug, and none of it may end the service.
            {
                string problem = FeedStatus.FromFailure(address, failure).Explanation;
                if (problem != reported && !isStopping) context.Warn(reported = problem);
                Rest(Patience);
            }
        }
    }

    /// <summary>
    /// Drops the relayed sentences that waited for a missing port: an AIS report carries no time that would show its age.
    /// </summary>
    private void Forget()
    {
        lock (gate)
        {
            dropped += relayed.Count;
            relayed.Clear();
        }
    }

    private ReadOnlySpan<byte> Next()
    {
        Epoch? epoch;
        lock (gate)
        {
            while (newest is null && relayed.Count == 0 && !isStopping) Monitor.Wait(gate);
            (epoch, newest) = (newest, null);
            if (epoch is null) return relayed.TryDequeue(out byte[]? sentence) ? sentence : [];
        }

        sentences.ResetWrittenCount();
        encoder.Write(epoch.Record, sentences, budgetBytes, epoch.Alerts);
        context.Echoes.Remember(sentences.WrittenSpan);
        return sentences.WrittenSpan;
    }

    private void Rest(TimeSpan time)
    {
        long start = Stopwatch.GetTimestamp();
        lock (gate)
        {
            while (!isStopping && time - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
                Monitor.Wait(gate, (int)left.TotalMilliseconds + 1);
        }
    }
}

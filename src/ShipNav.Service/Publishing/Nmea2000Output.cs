using System.Security.Cryptography;
using System.Text;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Publishing;

/// <summary>
/// NMEA 2000 through the gateway that a source is read from. A thread of its own writes, so a stuck gateway holds up nobody.
/// </summary>
internal sealed class Nmea2000Output : IOutput
{
    /// <summary>Answers that may wait for a stuck gateway. Past this they are dropped.</summary>
    private const int MostPendingBytes = 16 << 10;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly string source;
    private readonly PublishingContext context;
    private readonly BusTransmitter bus;
    private readonly object gate = new();
    private readonly long started;
    private Feed? feed;
    private FixRecord? newest;
    private string? reported;
    private long dropped;
    private bool isStopping;

    public Nmea2000Output(string source, PublishingContext context)
    {
        // Plotters remember their chosen sources by NAME, so it must be the same at each start.
        int serial = BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"{Environment.MachineName}/{source}")));
        (this.source, this.context, bus, started) = (source, context, new(serial, context.Clock), context.Clock.GetTimestamp());
        new Thread(Run) { IsBackground = true, Name = "NMEA 2000 output" }.Start();
    }

    public int Clients => 0;

    public long Dropped => Interlocked.Read(ref dropped);

    public void Attach(Feed gateway) => Volatile.Write(ref feed, gateway);

    /// <summary>Takes a line from the source. True if it is our own, come back.</summary>
    public bool Hear(ReadOnlySpan<byte> line)
    {
        lock (gate)
        {
            bool isOurs = bus.Hear(line);
            if (bus.Pending.WrittenCount > MostPendingBytes) bus.Pending.ResetWrittenCount();
            else if (bus.Pending.WrittenCount > 0) Monitor.Pulse(gate);
            return isOurs;
        }
    }

    /// <summary>The source has failed or fallen silent, and is being opened again.</summary>
    public void Restart()
    {
        lock (gate) bus.Restart();
    }

    public void Publish(Epoch epoch)
    {
        lock (gate)
        {
            if (newest is not null) dropped++;
            newest = epoch.Record;
            Monitor.Pulse(gate);
        }
    }

    public void Relay(byte[] sentence)
    {
    }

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
        while (Next() is var (bytes, isReady))
        {
            string? trouble = bytes.Length > 0 ? Volatile.Read(ref feed)?.Send(bytes)
                : isReady || context.Clock.GetElapsedTime(started) < Patience ? null
                : "no NMEA 2000 gateway has been heard on it.";
            if (trouble is not null) Interlocked.Increment(ref dropped);
            if (trouble is not null && trouble != reported) context.Warn($"NMEA 2000 cannot be sent through {source}: {trouble}");
            reported = trouble;
        }
    }

    private (byte[] Bytes, bool IsReady)? Next()
    {
        lock (gate)
        {
            while (newest is null && bus.Pending.WrittenCount == 0 && !isStopping) Monitor.Wait(gate);
            if (isStopping) return null;
            if (newest is not null) bus.Write(newest);
            byte[] bytes = bus.Pending.WrittenSpan.ToArray();
            bus.Pending.ResetWrittenCount();
            newest = null;
            return (bytes, bus.IsReady);
        }
    }
}

using BenchmarkDotNet.Attributes;
using ShipNav.Benchmarks.Hosting;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Benchmarks;

/// <summary>One frame of a saturated NMEA 2000 bus, from its text to its readings.</summary>
[MemoryDiagnoser]
public class BusBenchmarks
{
    private const int Count = BusCommand.FullFramesPerSecond;

    private readonly LineDecoder decoder = new();
    private readonly Deaf sink = new();
    private readonly byte[][] lines = [.. Enumerable.Range(0, Count).Select(index => BusCommand.Frame(index, Count)[..^2])];

    [Benchmark(OperationsPerInvoke = Count)]
    public long Decode()
    {
        foreach (byte[] line in lines) decoder.Decode(line, sink);
        return decoder.Counts.Refused == 0 ? decoder.Counts.Decoded : throw new InvalidOperationException("A frame is refused.");
    }

    private sealed class Deaf : IReadingSink;
}

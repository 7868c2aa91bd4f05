using System.Text;
using BenchmarkDotNet.Attributes;
using Iot.Device.Nmea0183;
using Iot.Device.Nmea0183.Sentences;
using ShipNav.Navigation.Simulation;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Benchmarks;

/// <summary>One line, from its text to its readings: a simulated ship's mix of GGA, RMC, HDT and VHW, which both decoders know.</summary>
[MemoryDiagnoser]
public class DecodingBenchmarks
{
    private const int Count = 1000;

    private readonly LineDecoder decoder = new();
    private readonly Sum sum = new();
    private readonly List<string> texts = [];
    private readonly byte[][] lines;

    public DecodingBenchmarks()
    {
        for (var simulator = new Simulator(new Scenario()); texts.Count < Count;)
        {
            simulator.Step((_, _, sentence) =>
            {
                if (texts.Count < Count && !sentence.StartsWith("$GPGST"u8)) texts.Add(Encoding.ASCII.GetString(sentence));
            });
        }

        lines = [.. texts.Select(Encoding.ASCII.GetBytes)];
        if (IotDeviceBindings() != Count || ShipNav() == 0) throw new InvalidOperationException("A decoder refuses the lines.");
    }

    /// <summary>It is given strings, so the cost of making them from bytes is not counted against it.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public int IotDeviceBindings()
    {
        (int decoded, DateTimeOffset time) = (0, DateTimeOffset.UnixEpoch);
        foreach (string text in texts)
        {
            if (TalkerSentence.FromSentenceString(text, out _)?.TryGetTypedValue(ref time) is not (null or RawSentence)) decoded++;
        }

        return decoded;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double ShipNav()
    {
        foreach (byte[] line in lines) decoder.Decode(line, sum);
        return sum.Total;
    }

    private sealed class Sum : IReadingSink
    {
        public double Total { get; private set; }

        public void OnPosition(in PositionReading reading) => Total += reading.LatitudeRadians;

        public void OnVelocity(in VelocityReading reading) => Total += reading.SpeedMetresPerSecond;

        public void OnHeading(in HeadingReading reading) => Total += reading.Radians;

        public void OnSpeed(in SpeedReading reading) => Total += reading.ForwardMetresPerSecond;
    }
}

using System.Buffers;
using System.Globalization;
using ShipNav.EndToEnd.Tests.Hosting;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Library;

public class EmbeddingTests
{
    [Fact]
    public async Task Example_GpsJammedForTheLastMinute_DeadReckonsWithinItsEllipse()
    {
        var scenario = new Scenario { GnssShift = (seconds, _) => seconds < 180 ? default(NorthEast) : null };
        var simulator = new Simulator(scenario);
        var log = new ArrayBufferWriter<byte>();
        void Sail(int steps)
        {
            for (int i = 0; i < steps; i++) simulator.Step((arrival, source, text) => JournalFormat.WriteLine(log, arrival, source, text));
        }

        Sail(2400);
        GeoPoint antenna = simulator.Ship.PlaceOf(Chart.Offsets["gps"]); // The example takes the antenna as the reference point.
        Sail(10);
        using var bridge = new Bridge();
        await File.WriteAllBytesAsync(bridge.PathOf("voyage.nmea"), log.WrittenMemory);

        using var example = new RealProcess([bridge.PathOf("voyage.nmea")], "Embedding");

        Assert.Equal(0, await example.ExitAsync());
        string[] cells = example.Output.Last().Split(',');
        double[] numbers = [.. cells[1..4].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
        Assert.Equal("2026-03-01T10:04:00Z", cells[0]);
        Assert.InRange(GeoPoint.FromDegrees(numbers[0], numbers[1]).OffsetTo(antenna).Length, 0, numbers[2]);
        Assert.InRange(numbers[2], 0, 60); // She ran 300 m blind.
    }
}

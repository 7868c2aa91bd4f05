using System.Text;
using System.Text.Json.Nodes;
using Iot.Device.Nmea0183;
using Iot.Device.Nmea0183.Sentences;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Decoders;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

/// <summary>Our sentences as other programs, and our own decoder, read them.</summary>
public sealed class NmeaReadersTests
{
    [SkippableFact]
    public async Task Gpsd_WithAndWithoutSatellitesAlarmsAndIntegrity_ReportsEveryPosition()
    {
        (int port, int gpsdPort) = (Loopback.FreePort(), Loopback.FreePort());
        using Publishers publishers = Records.Open($"'Nmea': ['tcp://127.0.0.1:{port}']");
        using var gpsd = new OutsideProgram("gpsd", "-N", "-n", "-S", $"{gpsdPort}", $"tcp://127.0.0.1:{port}");
        using var reports = new LineCollector(await Loopback.ConnectAsync(gpsdPort));
        reports.Stream.Write("?WATCH={\"enable\":true,\"json\":true};\n"u8);
        await Task.WhenAll(reports.FirstAsync("WATCH"), publishers.UntilClientsAsync(1));
        Func<FixRecord, FixRecord>[] cases =
        [
            fix => fix,
            fix => fix with { Satellites = 0 },
            fix => fix with { Integrity = IntegrityState.Unsafe, Alarms = [Records.Silent("gps")] },
            fix => fix with { Satellites = 0, Integrity = IntegrityState.Unsafe, Status = FixStatus.DeadReckoning },
            fix => Records.None() with { Time = fix.Time },
            fix => fix with { Satellites = 0, Integrity = IntegrityState.Caution, ProtectionLevelMetres = null },
            fix => fix,
        ];

        for (int second = 0; second < 3 * cases.Length; second++)
        {
            Estimate moved = Records.Estimate with { Position = GeoPoint.FromDegrees(53 + (second / 1000.0), -14.4) };
            FixRecord record = cases[second / 3](Records.Fix(second) with { Estimate = moved });
            publishers.Publish(record);
            if (record.Estimate is null) continue;

            string time = $"T10:00:{second:00}.000Z";
            await Wait.UntilAsync(() => Positions().Any(), what: $"gpsd's position at {time}");
            Assert.All(Positions(), tpv => Assert.Equal(moved.Position.LatitudeDegrees, (double)tpv["lat"]!, tolerance: 1e-8));

            IEnumerable<JsonNode> Positions() => reports
                .Where(line => line.Contains("\"TPV\"", StringComparison.Ordinal) && line.Contains(time, StringComparison.Ordinal))
                .Select(line => JsonNode.Parse(line)!)
                .Where(tpv => tpv["lat"] is not null);
        }
    }

    [SkippableFact]
    public async Task SignalK_TellsAFixFromDeadReckoningAndFromNoPlace()
    {
        string peers = Path.Combine(Shell.Root, "tests", "peers");
        Skip.IfNot(Directory.Exists(Path.Combine(Shell.Root, "node_modules")), "Needs 'npm ci'.");
        FixRecord[] records =
        [
            Records.Fix() with { Alarms = [Records.Silent("log")] }, Records.None(),
            Records.Fix() with { Status = FixStatus.DeadReckoning, Satellites = 0 },
        ];
        JsonNode[] read = await Task.WhenAll(records.Select(ReadAsync));
        (JsonNode fix, JsonNode none, JsonNode reckoned) = (read[0], read[1], read[2]);

        Assert.Equal(53.75, (double)fix["navigation.position"]!["latitude"]!, tolerance: 1e-8);
        Assert.Equal(-14.4, (double)fix["navigation.position"]!["longitude"]!, tolerance: 1e-8);
        Assert.Equal(5, (double)fix["navigation.speedOverGround"]!, tolerance: 0.003);
        Assert.Equal(Math.Atan2(3, 4), (double)fix["navigation.courseOverGroundTrue"]!, tolerance: 1e-4);
        Assert.Equal(Math.PI / 4, (double)fix["navigation.headingTrue"]!, tolerance: 1e-4);
        Assert.Equal("2026-03-01T10:00:00.000Z", (string?)fix["navigation.datetime"]);
        Assert.Null(none["navigation.position"]?["latitude"]);
        Assert.Equal("GNSS Fix", (string?)fix["navigation.gnss.methodQuality"]);
        Assert.Equal("Estimated (DR) mode", (string?)reckoned["navigation.gnss.methodQuality"]);

        async Task<JsonNode> ReadAsync(FixRecord record)
        {
            using var node = new OutsideProgram("node", [Path.Combine(peers, "signalk.js"), .. record.Nmea()]);
            return JsonNode.Parse(await node.Output.FirstAsync("{"))!;
        }
    }

    [Fact]
    public void IotDeviceBindings_ReadsAFix()
    {
        DateTimeOffset last = Records.Start;
        NmeaSentence[] read =
            [.. Records.Fix().Nmea().Select(line => TalkerSentence.FromSentenceString(line, out _)!.TryGetTypedValue(ref last)!)];

        RecommendedMinimumNavigationInformation rmc = read.OfType<RecommendedMinimumNavigationInformation>().Single();
        GlobalPositioningSystemFixData gga = read.OfType<GlobalPositioningSystemFixData>().Single();
        Assert.Equal((true, Records.Start), (rmc.Valid, rmc.DateTime));
        Assert.Equal(53.75, rmc.Position.Latitude, tolerance: 1e-8);
        Assert.Equal(-14.4, rmc.Position.Longitude, tolerance: 1e-8);
        Assert.Equal(5, rmc.SpeedOverGround.MetersPerSecond, tolerance: 0.003);
        Assert.Equal((GpsQuality.Fix, 9), (gga.Status, gga.NumberOfSatellites));
        Assert.Equal(45, read.OfType<HeadingTrue>().Single().Angle.Degrees);
    }

    [Fact]
    public void OurDecoder_AnyFix_ReadsTheSameValues()
    {
        var random = new Random(3);
        for (int i = 0; i < 1000; i++)
        {
            var estimate = new Estimate(
                GeoPoint.FromDegrees(Between(-90, 90), Between(-180, 180)),
                new(Between(0.01, 100), 0, Between(0.01, 100)),
                Between(0.1, 30) * NorthEast.Towards(Between(0, Math.Tau)),
                Between(0, Math.Tau),
                null);
            (var decoder, var sink) = (new LineDecoder(), new Comparer(estimate));

            foreach (string line in (Records.Fix(i * 86.25) with { Estimate = estimate }).Nmea())
                decoder.Decode(Encoding.ASCII.GetBytes(line), sink);

            Assert.Equal((0, 6), (decoder.Counts.Refused, sink.Compared)); // Two positions, two velocities, an accuracy and a heading.
        }

        double Between(double least, double most) => least + ((most - least) * random.NextDouble());
    }

    /// <summary>Each tolerance is half of the last digit sent; for a velocity, 0.005 kn along it and 0.005° across 30 m/s.</summary>
    private sealed class Comparer(Estimate sent) : IReadingSink
    {
        public int Compared { get; private set; }

        public void OnPosition(in PositionReading reading) => Near(
            1.5e-10, reading.LatitudeRadians - sent.Position.LatitudeRadians,
            Angles.Wrap(reading.LongitudeRadians - sent.Position.LongitudeRadians));

        public void OnVelocity(in VelocityReading reading) => Near(
            0.0037, ((reading.SpeedMetresPerSecond * NorthEast.Towards(reading.CourseRadians!.Value)) - sent.Velocity!.Value).Length);

        public void OnAccuracy(in AccuracyReading reading) => Near(
            5e-4, reading.NorthSigmaMetres - Math.Sqrt(sent.Covariance.NorthNorth),
            reading.EastSigmaMetres - Math.Sqrt(sent.Covariance.EastEast));

        public void OnHeading(in HeadingReading reading) => Near(8.8e-5, Angles.Wrap(reading.Radians - sent.HeadingRadians!.Value));

        public void OnDate(in DateReading reading) =>
            Assert.Equal(new DateOnly(2026, 3, reading.TimeOfDay >= 36_000 ? 1 : 2), reading.Date);

        public void OnNoPosition(in NoPositionReading reading) => Unexpected();

        public void OnDatum(in DatumReading reading) => Unexpected();

        public void OnVariation(double radians) => Unexpected();

        public void OnTurnRate(double radiansPerSecond) => Unexpected();

        public void OnSpeed(in SpeedReading reading) => Unexpected();

        public void OnLine(in LineReading reading) => Unexpected();

        public void OnTimeDifference(in TimeDifferenceReading reading) => Unexpected();

        public void OnLane(in LaneReading reading) => Unexpected();

        public void OnTransponder(in TransponderReading reading) => Unexpected();

        public void OnAttitude(in AttitudeReading reading) => Unexpected();

        public void OnWind(in WindReading reading) => Unexpected();

        public void OnDepth(in DepthReading reading) => Unexpected();

        private static void Unexpected() => Assert.Fail("No such reading was sent.");

        private void Near(double tolerance, params double[] errors)
        {
            Assert.All(errors, error => Assert.InRange(error, -tolerance, tolerance));
            Compared++;
        }
    }
}

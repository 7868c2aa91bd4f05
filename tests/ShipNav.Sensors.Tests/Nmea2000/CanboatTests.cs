using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Tests.Decoders;
using Value = (string Name, double Expected, double Step);

namespace ShipNav.Sensors.Tests.Nmea2000;

/// <summary>canboatjs writes random messages in each of its forms, and we must read the values that it was given.</summary>
public sealed class CanboatTests
{
    private const double Angle = 1e-4, Degrees = 1e-7;

    private readonly Random random = new(2000);

    [SkippableFact]
    public async Task Decode_WhatCanboatjsWritesInEveryForm_GivesItsValues()
    {
        Case[] cases = [.. Enumerable.Range(0, 25).SelectMany(_ => Cases())];
        JsonNode[] written = await Peer.CanboatAsync(
            "write",
            cases.Select(each => JsonSerializer.Serialize(new { pgn = each.Pgn, src = 17, dst = 255, prio = 3, fields = each.Fields })));

        Assert.Equal(cases.Length, written.Length);
        foreach ((Case sent, JsonNode forms) in cases.Zip(written))
        {
            foreach ((string form, JsonNode? lines) in forms.AsObject())
            {
                // Its MiniPlex writer does not split a fast packet, and lets the length run over into the other bits of the word.
                if (form == "miniplex" && forms["raw"]!.AsArray().Count > 1) continue;
                (var decoder, var sink) = (new LineDecoder(), new ValueSink());
                foreach (JsonNode? line in lines!.AsArray()) decoder.Decode(Wire.Bytes((string)line!), sink);

                foreach ((string name, double value, double step) in sent.Expected)
                {
                    double? read = sink.Values.GetValueOrDefault(name);
                    Assert.True(Math.Abs((read ?? double.NaN) - value) <= 1.01 * step, $"{name} is {read}, not {value}, in {lines}");
                }

                Assert.Equal(sent.Name, sink.AidName);
            }
        }
    }

    private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

    private IEnumerable<Case> Cases()
    {
        (double latitude, double longitude) = (Between(-90, 90), Between(-180, 180));
        (double direction, double a, double b, double speed) =
            (Between(0, 6.28), Between(0.01, 0.5), Between(-0.5, -0.01), Between(0.1, 30));
        DateTime instant = new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(random.Next(300_000_000));
        (string date, string time) = (Text(instant, "yyyy.MM.dd"), Text(instant, "HH:mm:ss"));
        (int count, int userId, double hdop) = (random.Next(2, 19), random.Next(1, 999_999_999), 1 + a);
        Value[] place = [("latitude", latitude, Degrees), ("longitude", longitude, Degrees)];
        Value[] moment = [("day", DateOnly.FromDateTime(instant).DayNumber, 0), ("time", instant.TimeOfDay.TotalSeconds, 1e-4)];
        var list = Enumerable.Range(1, count).Select(prn => new { prn, elevation = a, azimuth = direction, snr = speed, status = "Used" });

        yield return new(126992, new { source = "GPS", date, time }, moment);
        yield return new(129033, new { date, time }, moment);
        yield return new(129025, new { latitude, longitude }, place);
        yield return new(
            129026, new { cogReference = "True", cog = direction, sog = speed }, [("cog", direction, Angle), ("sog", speed, 0.01)]);
        yield return new(
            129029,
            new { date, time, latitude, longitude, altitude = speed, method = "DGNSS fix", integrity = 1, numberOfSvs = count, hdop },
            [
                .. place, .. moment, ("quality", (int)PositionQuality.Differential, 0), ("satellites", count, 0), ("hdop", hdop, 0.01),
                ("height", speed, 1e-6),
            ]);
        yield return new(127250, new { heading = direction, reference = "True" }, [("heading", direction, Angle), ("magnetic", 0, 0)]);
        yield return new(
            127250,
            new { heading = 1 + a, deviation = b / 10, variation = b, reference = "Magnetic" },
            [("heading", 1 + a + (b / 10), 2 * Angle), ("variation", b, Angle), ("magnetic", 1, 0)]);
        yield return new(127251, new { rate = b }, [("rate", b, 4e-8)]);
        yield return new(127257, new { pitch = a, roll = b }, [("pitch", a, Angle), ("roll", b, Angle)]);
        yield return new(127258, new { variation = b }, [("variation", b, Angle)]);
        yield return new(128259, new { speedWaterReferenced = speed, speedGroundReferenced = a }, [("water", speed, 0.01)]);
        yield return new(128267, new { depth = speed, offset = b }, [("depth", speed, 0.01), ("offset", b, 0.001)]);
        yield return new(
            130306,
            new { windSpeed = speed, windAngle = direction, reference = "Apparent" },
            [("windSpeed", speed, 0.01), ("windAngle", direction, Angle)]);
        yield return new(
            130578,
            new { longitudinalSpeedWaterReferenced = speed, transverseSpeedWaterReferenced = b },
            [("water", speed, 0.001), ("sideways", b, 0.001)]);
        yield return new(
            129540,
            new { satsInView = count, list },
            [
                ("satellites", count, 0), ("prn", count, 0), ("elevation", a, Angle), ("azimuth", direction, Angle),
                ("level", speed, 0.01), ("used", 1, 0),
            ]);
        yield return new(
            129793,
            new { messageId = 4, userId, latitude, longitude, gnssType = 7 },
            [.. place, ("mmsi", userId, 0), ("surveyed", 1, 0)],
            "");
        yield return new(
            129041,
            new
            {
                messageId = 21,
                userId,
                latitude,
                longitude,
                atonType = count,
                offPositionIndicator = "No",
                virtualAtonFlag = "Yes",
                positionFixingDeviceType = 7,
                atonName = "NO 7 BUOY",
            },
            [.. place, ("mmsi", userId, 0), ("type", count, 0), ("virtual", 1, 0), ("offPosition", 0, 0), ("surveyed", 1, 0)],
            "NO 7 BUOY");

        static string Text(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);
    }

    private sealed record Case(int Pgn, object Fields, Value[] Expected, string? Name = null);
}

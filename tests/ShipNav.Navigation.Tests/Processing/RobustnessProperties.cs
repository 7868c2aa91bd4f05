using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>Whatever comes down the wires, each epoch has a record, and a position in it is finite with a real ellipse.</summary>
public class RobustnessProperties
{
    private static readonly string[] Extremes =
    [
        "", "0", "-0", "0.0000001", "0.001", "-1", "1", "59.999", "89.99", "90", "-90", "98.9", "180", "359.999", "360", "599", "998",
        "9998", "99999", "19999999", "8959.99999", "9000.00000", "17959.99999", "18000.0", "235960", "000000", "311279", "010180",
        "N", "S", "E", "W", "A", "V", "M0", "M1", "T0", "NaN", "1e308",
    ];

    /// <summary>Set SHIPNAV_FUZZ_SEEDS to a larger count for a longer search.</summary>
    public static TheoryData<int> Seeds { get; } =
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("SHIPNAV_FUZZ_SEEDS"), out int count) ? count : 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task AnyBytesAndAbsurdSentences_GiveOnlySoundRecords(int seed)
    {
        Passage ship = await Task.Run(() => Sail(new Random(seed))).WaitAsync(TimeSpan.FromMinutes(3));

        Assert.InRange(ship.Records.Count, 75, 85);
        Assert.All(ship.Records, AssertSound);
    }

    private static Passage Sail(Random random)
    {
        var ship = new Passage("""
            {
              "Sources": { "s0": { "Offset": { "Forward": 20, "Up": -4 } } },
              "Chains": { "7980": { "Master": "M0", "Secondaries": [{ "Mark": "M1", "EmissionDelayMicroseconds": 13000 }] } },
              "Lanes": { "red": { "Master": "M0", "Slave": "M1", "WidthMetres": 440 } }
            }
            """)
        {
            Origin = new(random.GetItems([-41.3, 0.001, 89.9], 1)[0], random.GetItems([-73.9, 179.9], 1)[0]),
        };
        Spot[] marks = [ship.AddMark("M0", 900, 5, 30), ship.AddMark("M1", -400, -700), ship.AddMark("T0", 0, 0, -300)];
        ship.Configuration["Marks"]!["M1"]!["SigmaMetres"] = JsonValue.Create(5);

        // Each passage has its own instruments. Some are stuck at an absurd value, which a gate cannot shrug off as it does one stray.
        int kinds = Honest(ship, marks).Length;
        (int Kind, int From, int Stuck)[] instruments = [.. Enumerable.Range(0, random.Next(2, 14))
            .Select(_ => (random.Next(kinds), random.Next(2) * random.Next(40), random.Next(3) == 0 ? random.Next(1, 1 << 30) : 0))];
        double damage = random.GetItems([0.02, 0.2, 0.9], 1)[0];
        return ship.SailTo(80, () =>
        {
            FormattableString[] honest = Honest(ship, marks);
            foreach ((int kind, int from, int stuck) in instruments)
            {
                string body = honest[kind].ToString(CultureInfo.InvariantCulture);
                if (stuck != 0 && ship.Now >= from) body = Spoil(body, new Random(stuck));
                if (random.NextDouble() < damage) body = Spoil(body, random);
                ship.Send($"s{kind % 3}", Passage.Sentence(body), random.NextDouble() * 0.3);
            }

            byte[] junk = new byte[random.Next(1500)];
            random.NextBytes(junk);
            ship.Send($"s{random.Next(3)}", Encoding.Latin1.GetString(junk));
        });
    }

    private static string Spoil(string body, Random random)
    {
        string[] fields = body.Split(',');
        for (int count = random.Next(1, 3); count > 0; count--)
        {
            int i = random.Next(fields.Length);
            (char[] letters, int at) = ([.. fields[i]], random.Next(1000));
            if (letters.Length > 0) letters[at % letters.Length] = random.Next(8) == 0 ? (char)random.Next(256) : (char)('0' + (at % 10));
            fields[i] = random.Next(3) == 0 ? new(letters) : Extremes[random.Next(Extremes.Length)];
        }

        return string.Join(',', fields);
    }

    private static FormattableString[] Honest(Passage ship, Spot[] marks)
    {
        (Spot at, string time) = (ship.Place, ship.Stamp);
        (double range, double bearing) = (at.RangeTo(marks[0]), at.AzimuthTo(marks[0]));
        return
        [
            ship.Gga(), ship.Rmc(), ship.Gga(talker: "GN", quality: 4), ship.Rmc(), $"GPGLL,{at}", $"GPVTG,40,T,,M,9.7,N,,K,A",
            $"GPGST,{time},1,1,1,0,1,1,1", $"GPZDA,{time},01,03,2026,0,0", $"GPDTM,999,,0.001,N,0.001,E,0,W84",
            $"HEHDT,40,T", $"HCHDG,40,0,E,0,W", $"TIROT,0,A", $"VWVHW,40,T,40,M,9.7,N,,K", $"VDVBW,9.7,0.1,A,9.7,0.1,A",
            $"PSXN,23,1,2,40,0", $"WIMWV,50,R,12,N,A", $"SDDPT,12,1",
            $"PSNLP,{time},RNG,M0,,{range:0.0},1", $"PSNLP,,SLR,M1,,{at.SlantTo(marks[1]):0.0},1", $"PSNLP,,BRG,M0,,{bearing:0.0},0.5",
            $"PSNLP,,AZI,M1,,{marks[1].AzimuthTo(at):0.00},0.1", $"PSNLP,,SXT,M1,M0,{at.AngleBetween(marks[1], marks[0]):0.00},0.1",
            $"PSNLP,,RDF,M0,M1,{at.RangeTo(marks[1]) - range:0.0},1", $"PSNLP,{time},TWT,T0,,{at.SlantTo(marks[2]) / 750:0.0000},0.001",
            $"PSNLP,,TDF,T0,M1,{(at.SlantTo(marks[1]) - at.SlantTo(marks[2])) / 1500:0.0000},0.001",
            $"RATTM,01,{range / 1852:0.000},{bearing:0.0},T,0,0,T,,,N,M0,T,,{time},M",
            $"PSXRAD,1,{time},1,0,M0,{range:0.0},1,{Spot.Compass(bearing - 40):0.0},1,0,1,0,30,9",
            $"PSIMSSB,{time},T0,A,,C,N,M,{at.Towards(marks[2]).North:0.0},{at.Towards(marks[2]).East:0.0},300,1,N,,",
            $"LCGLC,7980,0,A,13000.1,A,,,,,,,,", $"LCRMA,A,{at},13000.1,,9.7,40,,,A", $"DEDCN,05,A,1.9,A,,,V,,,V,A,V,V,0.1,N,1",
        ];
    }

    private static void AssertSound(FixRecord record)
    {
        Assert.Equal(record.Status == FixStatus.None, record.Estimate is null);
        Assert.All(record.Observations, each => Assert.True(double.IsFinite(each.Residual + each.Sigma), $"{each}"));
        if (record.Estimate is not Estimate estimate) return;

        PositionCovariance q = estimate.Covariance;
        double others = (estimate.Velocity?.Length ?? 0) + (estimate.HeadingRadians ?? 0) + (estimate.Current?.Length ?? 0);
        Assert.InRange(estimate.Position.LatitudeDegrees, -90, 90);
        Assert.InRange(estimate.Position.LongitudeDegrees, -180, 180);
        Assert.True(double.IsFinite(others + q.NorthNorth + q.EastEast));
        Assert.True(double.IsFinite(record.ProtectionLevelMetres!.Value + (record.VarianceFactor ?? 0)));
        Assert.True(q.NorthNorth > 0 && q.NorthNorth * q.EastEast > q.NorthEast * q.NorthEast);
    }
}

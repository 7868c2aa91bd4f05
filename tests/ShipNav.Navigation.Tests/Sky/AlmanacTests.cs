using System.Globalization;
using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Sky;
using Xunit.Abstractions;

namespace ShipNav.Navigation.Tests.Sky;

public class AlmanacTests(ITestOutputHelper output)
{
    [SkippableFact]
    public async Task EveryBody_From2000To2050_AgreesWithAstronomyEngine()
    {
        Skip.IfNot(Directory.Exists(Path.Combine(Checkout.Root, "node_modules")), "Needs 'npm ci'.");
        using var node = new OutsideProgram(
            "node",
            Path.Combine(Checkout.Root, "tests", "peers", "almanac.js"),
            Path.Combine(Checkout.Root, "src", "ShipNav.Navigation", "Sky", "stars.csv"));
        JsonElement[][] rows = JsonSerializer.Deserialize<JsonElement[][]>(await node.Output.FirstAsync("Sun"))!;

        Dictionary<string, double> worst = [];
        foreach (JsonElement[] row in rows)
        {
            (string name, double[] numbers) = (row[0].GetString()!, Array.ConvertAll(row[1..], cell => cell.GetDouble()));
            CelestialPlace place = Almanac.Find(name)!.At(new(numbers[0]));
            double altitude = double.RadiansToDegrees(place.AltitudeFrom(GeoPoint.FromDegrees(numbers[3], numbers[4])).Value);
            double minutes = Math.Max(MinutesApart(place, numbers[1], numbers[2]), 60 * Math.Abs(altitude - numbers[5]));
            worst[name] = Math.Max(worst.GetValueOrDefault(name), minutes);
        }

        foreach ((string name, double minutes) in worst) output.WriteLine($"{name}: {minutes:0.000}'");
        Assert.Equal(2 + 4 + 57 + 1, worst.Count);
        Assert.All(worst, each => Assert.InRange(each.Value, 0, each.Key is "Venus" or "Mars" or "Jupiter" or "Saturn" ? 0.5 : 0.3));
    }

    /// <summary>
    /// The Nautical Almanac prints tenths of a minute, and shifts the Sun's hour angle by up to 0.15′ to spare a correction.
    /// </summary>
    [Theory]
    [InlineData("2025-01-04 05:00", "Sun", 253.76500, -22.69333)]
    [InlineData("2025-01-04 05:00", "Moon", 198.77000, -10.41000)]
    [InlineData("2025-01-04 05:00", "Mars", 55.07667, 23.89833)]
    [InlineData("2025-01-05 20:00", "Polaris", 359.50167, 89.37500)]
    [InlineData("2025-01-13 00:00", "Sirius", 11.16000, -16.75167)]
    [InlineData("2025-02-06 09:00", "Achernar", 247.09167, -57.11333)]
    public void Place_IsThatOfTheNauticalAlmanac(string utc, string name, double hourAngle, double declination)
    {
        long seconds = DateTimeOffset.Parse(utc + "Z", CultureInfo.InvariantCulture).ToUnixTimeSeconds();

        Assert.InRange(MinutesApart(Almanac.Find(name)!.At(new(seconds)), hourAngle, declination), 0, 0.3);
    }

    [Theory]
    [InlineData("RIGIL KENT.", "Rigil Kentaurus")]
    [InlineData("kaus aust", "Kaus Australis")]
    [InlineData("Pluto", null)]
    public void Find_TakesANameAsAlmanacsPrintIt(string typed, string? name) => Assert.Equal(name, Almanac.Find(typed)?.Name);

    /// <summary>From the Nautical Almanac's altitude correction tables.</summary>
    [Theory]
    [InlineData(5, 9.9)]
    [InlineData(10, 5.3)]
    [InlineData(45, 1.0)]
    public void Refraction_IsThatOfTheTables(double degrees, double minutes) =>
        Assert.Equal(minutes, Sextant.RefractionRadians(double.DegreesToRadians(degrees)) / Sextant.Arcminute, tolerance: 0.12);

    /// <summary>The Sun's semi-diameter is 16.3′ at perihelion.</summary>
    [Theory]
    [InlineData("L", -16.3)]
    [InlineData("U", 16.3)]
    public void Limb_LiesASemiDiameterFromTheCentre(string limb, double minutes)
    {
        var time = new SkyTime(new DateTimeOffset(2025, 1, 4, 12, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds());
        double Altitude(Limb part) => Almanac.Sun.At(time, part).AltitudeFrom(GeoPoint.FromDegrees(20, 0)).Value / Sextant.Arcminute;

        Assert.Equal(minutes, Altitude(Almanac.LimbNamed(limb)!.Value) - Altitude(Limb.Centre), tolerance: 0.05);
    }

    private static double MinutesApart(CelestialPlace place, double hourAngle, double declination) => 60 * double.Hypot(
        place.GroundPoint.LatitudeDegrees - declination,
        Math.IEEERemainder(place.GroundPoint.LongitudeDegrees + hourAngle, 360) * Math.Cos(double.DegreesToRadians(declination)));
}

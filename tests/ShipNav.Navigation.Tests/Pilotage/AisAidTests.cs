using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tests.Integrity;
using ShipNav.Sensors.Readings;
using static ShipNav.Navigation.Tests.Pilotage.Seascapes;

namespace ShipNav.Navigation.Tests.Pilotage;

public class AisAidTests
{
    private const int Beacon = 13, Buoy = 24;

    private static readonly GeoPoint Place = GeoPoint.FromDegrees(54, 14);
    private static readonly Mark Charted = new("Mole", Place.Move(new(5000, 0)));

    private readonly MarkCatalogue catalogue = new(new Dictionary<string, Mark>(), new([new(Charted, MarkKind.Beacon)]));

    private static AidReading Surveyed => Aid(1, Place, "SPIT");

    [Fact]
    public void AidsHeardAsSentences_GiveAPositionWithNoChart()
    {
        var passage = new Passage(In(Of([new(900_000, 0)], Beacons)) with { GnssShift = (_, _) => new NorthEast(600, 0) });
        GeoPoint centre = In(new()).Centre;
        for (int i = 0; i < Beacons.Length; i++)
            passage.Pipeline.Line(
                passage.Simulator.NextArrival, "ais", Encoding.ASCII.GetBytes(Message21(992_111_000 + i, centre.Move(Beacons[i]))));

        passage.SailTo(200).TellsTheTruth(150.., 25);
        Assert.Equal(5, passage.Ranged(..).Count(name => name.StartsWith("BEACON", StringComparison.Ordinal)));
    }

    [Fact]
    public void OnlyWhatIsPhysicalAndFixed_BecomesAMark()
    {
        for (int report = 0; report < 2; report++)
        {
            catalogue.Aids.Take(Surveyed, 0);
            catalogue.Aids.Take(Aid(2, Place.Move(new(500, 0)), "AFLOAT") with { AidType = Buoy }, 0);
            catalogue.Aids.Take(Aid(3, Place.Move(new(1000, 0)), "VIRTUAL") with { IsVirtual = true }, 0);
            catalogue.Aids.Take(Aid(4, Place.Move(new(1500, 0)), "") with { IsBaseStation = true }, 0);
            catalogue.Aids.Take(Aid(5, Place.Move(new(2000, 0)), "UNSTATED") with { AidType = 0 }, 0);
            catalogue.Aids.Take(Aid(6, Charted.Place.Move(new(20, 0)), "CHARTED ALREADY"), 0);
        }

        Assert.Equal(["SPIT"], catalogue.Added.Select(mark => mark.Name));
    }

    [Fact]
    public void AidWithAReceiver_MustRepeatItsPlace_AndIsDroppedOnceItMoves()
    {
        catalogue.Aids.Take(Surveyed with { IsSurveyed = false }, 0);
        Assert.Empty(catalogue.Added);

        catalogue.Aids.Take(Surveyed with { IsSurveyed = false }, 180);
        Assert.Single(catalogue.Added);

        catalogue.Aids.Take(Aid(1, Place.Move(new(0, 60)), "SPIT") with { IsSurveyed = false }, 360);
        catalogue.Aids.Take(Surveyed with { IsSurveyed = false }, 540);
        Assert.Empty(catalogue.Added);
    }

    [Fact]
    public void AidWithAChartedMarksName_CannotReplaceIt()
    {
        catalogue.Aids.Take(Aid(992_111_001, Place, "MOLE"), 0);

        Assert.Equal(Charted, catalogue.Find("MOLE"));
        Assert.Equal("MOLE (AIS 992111001)", Assert.Single(catalogue.Added).Name);
    }

    [Fact]
    public void AFloodOfAids_IsBounded_AndForgottenOnceAstern()
    {
        for (int i = 0; i < 3000; i++) catalogue.Aids.Take(Aid(i, Place.Move(new(-100.0 * i, 0)), ""), 0);
        Assert.Equal(AisAids.MostAids, catalogue.Added.Count());

        catalogue.Aids.Take(Aid(5000, Place, "LATER"), 7 * 3600);
        Assert.Equal("LATER", Assert.Single(catalogue.Added).Name);
    }

    private static AidReading Aid(int mmsi, GeoPoint place, string name) => new()
    {
        Mmsi = mmsi,
        Name = Encoding.ASCII.GetBytes(name),
        LatitudeRadians = place.LatitudeRadians,
        LongitudeRadians = place.LongitudeRadians,
        AidType = Beacon,
        IsSurveyed = true,
    };

    /// <summary>A surveyed, accurate beacon, laid out as ITU-R M.1371 lays out message 21.</summary>
    private static string Message21(int mmsi, GeoPoint place)
    {
        (long Value, int Bits)[] fields =
        [
            (21, 6), (0, 2), (mmsi, 30), (Beacon, 5), .. "BEACON".PadRight(20, '@').Select(letter => ((long)letter & 63, 6)), (1, 1),
            ((long)Math.Round(place.LongitudeDegrees * 600_000), 28), ((long)Math.Round(place.LatitudeDegrees * 600_000), 27),
            (0, 30), (7, 4), (60, 6), (0, 13), (0, 4),
        ];
        IEnumerable<int> sixes =
            fields.SelectMany(field => Enumerable.Range(1, field.Bits).Select(bit => (int)(field.Value >> (field.Bits - bit)) & 1))
            .Chunk(6).Select(bits => bits.Aggregate((sum, bit) => (2 * sum) + bit));
        return '!'
            + Processing.Passage.Sentence($"AIVDM,1,1,,A,{string.Concat(sixes.Select(six => (char)(six + (six < 40 ? 48 : 56))))},4")[1..];
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Integrity;
using static ShipNav.Navigation.Tests.Pilotage.Seascapes;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>A radar whose marks all move together fits itself perfectly, and so can outvote an honest receiver.</summary>
public class WholeRadarTests
{
    [Theory]
    [InlineData(60)]
    [InlineData(150)]
    [InlineData(400)]
    public void ChartOnAnotherDatum_TheLevelHoldsTheTruth(double metres)
    {
        Passage passage = new Passage(In(Shifted(_ => metres))).SailTo(900);

        passage.Check(10.., each => each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    [Fact]
    public void ChartAMileOut_IsNeverSafe() => new Passage(In(Shifted(_ => 1852))).SailTo(300).Check(.., each => !each.IsSafe);

    [Fact]
    public void PictureSlidesAway_IsNeverSafeAndWrong()
    {
        Passage passage = new Passage(In(Shifted(seconds => 0.3 * Math.Max(0, seconds - 300)))).SailTo(1200);

        passage.Check(120..300, each => each.IsSafe);
        passage.Check(.., each => !each.IsSafe || each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    [Fact]
    public void RadarAlone_IsNeverSafe()
    {
        Passage passage = new Passage(In(Shifted(_ => 150)) with { Receivers = 0 }).SailTo(300);

        Assert.NotEmpty(passage.Ranged(..));
        passage.Check(.., each => !each.IsSafe);
    }

    [Fact]
    public void GpsJumps_DeadReckoningGoesOnCheckingTheRadar()
    {
        Scenario scenario = In(Shifted(_ => 0)) with { GnssShift = (seconds, _) => new NorthEast(seconds < 300 ? 0 : 900, 0) };

        Passage passage = new Passage(scenario).SailTo(360);

        passage.Excludes(310.., "gps");
        passage.Check(310.., each => each.IsSafe && each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    private static Waters Shifted(Func<double, double> eastMetres) => Of(Beacons, []) with
    {
        Targets = seconds => Still(Beacons.Select(place => place + new NorthEast(0, eastMetres(seconds)))),
    };
}

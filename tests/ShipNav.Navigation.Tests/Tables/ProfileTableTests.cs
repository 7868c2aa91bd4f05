using System.Text;
using ShipNav.Filter.Acoustics;
using ShipNav.Navigation.Tables;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Tables;

public class ProfileTableTests
{
    [Theory]
    [InlineData("depth,speed\n0,1510.5\n100,1500.5\n1500,1486.5\n")]
    [InlineData("Cast 7\nTemp;Sound Velocity (m/s);Depth (m)\n20;1510,5;0\n15;1500,5;100\n3;1486,5;1500\n")]
    [InlineData("0 1510.5\r\n100   1500.5\r\n1500\t1486.5")]
    [InlineData("0,1510.5\n100,1500.5\n1500,1486.5\n")]
    [InlineData("0;1510,5\n100;1500,5\n1500;1486,5\n")]
    [InlineData("1486.5, -1500\n1510.5, 0\n1500.5, -100\n")]
    [InlineData("temp depth sound speed\n20 0 1510.5\n15 100 1500.5\n3 1500 1486.5\n")]
    [InlineData("0 20.1 35.0 1510.5\n100 15.2 35.1 1500.5\n1500 3.3 34.5 1486.5\n")]
    [InlineData("depth,speed\n-0.2,0\n0,1510.5\n100,1500\n1500,1486.5\n100,1501\n50,\n0,1510.5\n")]
    [InlineData("[SVP_VERSION_2]\ncast.svp\nSection 2024-075 12:00:00 34:57:00 139:15:00\n0 1510.5\n100 1500.5\n1500 1486.5\n")]
    [InlineData("( SoundVelocity 1.0 0 202403151200 34.9 139.2 -1 0 0 SVP P 0003 )\n0.00 1510.50\n100.00 1500.50\n1500.00 1486.50\n")]
    [InlineData("FTP NEW 2\n1 0 1510.5\n2 100 1500.5\n3 1500 1486.5\n")]
    [InlineData("""
        * Sea-Bird SBE 9 Data File:
        # name 0 = prDM: Pressure, Digiquartz [db]
        # name 1 = svCM: Sound Velocity [Chen-Millero, m/s]
        # name 2 = depSM: Depth [salt water, m]
        # span 0 = 0.0, 1517.0
        *END*
            0.000 1510.500    0.000
           50.400 -9.990e-29 50.000
          100.800 1500.500  100.000
         1517.000 1486.500 1500.000
        """)]
    public void Parse_AnyLayout_GivesTheSameProfile(string text)
    {
        SoundSpeedProfile profile = Parse(text);

        Assert.Equal(1505.5, profile.SpeedAt(50), 1e-9);
        Assert.Equal(1493.5, profile.SpeedAt(800), 1e-9);
        Assert.Equal(1500, profile.DeepestMetres);
    }

    [Theory]
    [InlineData("depth (ft),speed (ft/s)\n0,5000\n1000,4900\n")]
    [InlineData("Depth(ft) Velocity(ft/s)\n0 5000\n1000 4900\n")]
    public void Parse_Feet_AreConverted(string text) => Assert.Equal(4950 * 0.3048, Parse(text).SpeedAt(152.4), 1e-9);

    // UNESCO's check value: 10,000 dbar is 9,712.653 m at 30°, and gravity is 0.13% greater at 45°.
    [Fact]
    public void Parse_PressureOnly_BecomesDepth() =>
        Assert.Equal(9700, Parse("Pressure (dbar),SV\n0,1500\n10000,1630\n").DeepestMetres, tolerance: 10);

    [Fact]
    public void Parse_NoisyDownAndUpCast_KeepsTheMeanSpeed()
    {
        var random = new Random(1);
        IEnumerable<double> depths = Enumerable.Range(0, 20_001).Select(i => 2000 - Math.Abs(2000 - (i * 0.19999)));
        SoundSpeedProfile profile = Parse(string.Concat(
            depths.Select(z => Invariant($"{z:F3} {1480 + (40 * Math.Exp(-z / 200)) + (0.1 * (random.NextDouble() - 0.5)):F3}\n"))));

        double mean = Enumerable.Range(0, 20_000).Average(i => profile.SpeedAt((i + 0.5) / 10));
        Assert.Equal(1480 + (4 * (1 - Math.Exp(-10))), mean, tolerance: 0.005); // 7 mm in 2,000 m.
    }

    [Theory]
    [InlineData("", "no rows")]
    [InlineData("depth,speed\n", "no row")]
    [InlineData("depth,speed\n0,1500\n10,15000\n", "line 3: 15000 m/s")]
    [InlineData("depth,speed\n0,1500\nten,1500\n", "line 3")]
    [InlineData("0 1500\n10 15O0\n20 1500\n", "line 2")]
    [InlineData("0 4900\n10 4910\n", "no column holds speeds")]
    [InlineData("0 0 1500\n100 150 1490\n200 300 1480\n", "which column is the depth")]
    [InlineData("pressure (psi),speed\n0,1500\n10,1500\n", "dbar")]
    public void Parse_BadProfile_NamesTheCause(string text, string cause)
    {
        string message = Assert.Throws<CommandException>(() => Parse(text)).Message;

        Assert.StartsWith("cast.txt", message);
        Assert.Contains(cause, message);
    }

    private static SoundSpeedProfile Parse(string text) => ProfileTable.Parse("cast.txt", Encoding.UTF8.GetBytes(text));
}

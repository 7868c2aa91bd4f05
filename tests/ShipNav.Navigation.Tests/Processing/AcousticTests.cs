using System.Runtime.CompilerServices;
using static System.Math;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>Transponders in water of one speed, with no GNSS and no first guess.</summary>
public class AcousticTests
{
    private const double Sound = 1492;
    private const double Turnaround = 0.08;

    private readonly Passage ship = new("""{ "Sources": { "sonar": { "Offset": { "Forward": 12, "Starboard": 5, "Up": -9 } } } }""")
    {
        Speed = 2,
        TurnDegreesPerSecond = 0.3,
    };

    private readonly Spot[] marks;

    public AcousticTests()
    {
        marks = [Lay(0, 700, 100, -500), Lay(1, -100, 800, -540), Lay(2, -650, -50, -470), Lay(3, 50, -600, -520), Lay(4, 80, 60, -510)];

        Spot Lay(int number, double north, double east, double height)
        {
            Spot mark = ship.AddMark($"B0{number}", north, east, height);
            ship.Configuration["Marks"]![$"B0{number}"]!["TurnaroundSeconds"] = Turnaround;
            return mark;
        }
    }

    [Theory]
    [InlineData("TWT")]
    [InlineData("TDF")]
    public void TravelTimes_WithTheSpeedOfSoundUnknown_FindTheShip(string kind)
    {
        ship.SailTo(90, () =>
        {
            ship.SayGyroAndLog();
            Spot transducer = ship.Aboard(12, 5, -9);
            for (int i = 0; i < 4 && ship.Now % 3 == 0; i++)
            {
                double difference = (transducer.SlantTo(marks[i]) - transducer.SlantTo(marks[4])) / Sound;
                if (kind == "TDF") ship.Say("sonar", $"PSNLP,{ship.Stamp},TDF,B04,B0{i},{difference + ship.Noise(1e-4):0.000000},0.0001");
                else Ping(i, seconds => ship.Aboard(12, 5, -9, seconds));
            }
        });

        ship.AssertOnTrack(45, 0.6);
        ship.AssertNoAlarms(45);
    }

    [Theory]
    [InlineData("IIXDR,A,{0:0.00},D,PTCH,A,{1:0.00},D,ROLL")]
    [InlineData("PASHR,,000.00,T,{1:0.00},{0:0.00},0.00,0.02,0.02,0.05,1,1")]
    [InlineData("PSXN,23,{1:0.00},{0:0.00},0.00,0.00")]
    public void Attitude_TrimmedListingAndRolling_MovesTheTransducer(string format)
    {
        ship.SailTo(90, () =>
        {
            if (ship.Now % 1 == 0) ship.SayGyroAndLog();
            ship.Say("motion", FormattableStringFactory.Create(format, Pitch(ship.Now), Roll(ship.Now)), delay: 0);
            for (int i = 0; i < 4 && ship.Now % 3 == 0; i++) Ping(i, Transducer);
        }, step: 0.25);

        ship.AssertOnTrack(45, 0.4);
        Assert.All(ship.Used("travel-time", 45), each => Assert.Equal(0, each.Residual, 5e-4));

        static double Pitch(double seconds) => 6 + (3 * Sin(seconds));

        static double Roll(double seconds) => 12 + (8 * Sin(0.7 * seconds));

        // Starboard down swings a transducer under the keel to port, and bow up swings it ahead: on average by 2.0 m and 0.9 m.
        Spot Transducer(double seconds)
        {
            (double starboard, double down) = Turn(5, 9, Roll(seconds));
            (double forward, double depth) = Turn(12, down, -Pitch(seconds));
            return ship.Aboard(forward, starboard, -depth, seconds);
        }

        static (double Level, double Down) Turn(double level, double down, double dipDegrees)
        {
            double angle = Atan2(down, level) + (dipDegrees * Spot.Degree);
            return (double.Hypot(level, down) * Cos(angle), double.Hypot(level, down) * Sin(angle));
        }
    }

    [Theory]
    [InlineData('C', 'H')]
    [InlineData('C', 'N')]
    [InlineData('C', 'E')]
    [InlineData('P', 'H')]
    [InlineData('P', 'N')]
    public void Psimssb_OneTransponderInAnyForm_FindsTheShip(char system, char orientation)
    {
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            Spot transducer = ship.Aboard(12, 5, -9);
            double range = transducer.RangeTo(marks[4]);
            double bearing = Spot.Compass(transducer.AzimuthTo(marks[4]) - (orientation == 'H' ? ship.Heading : 0));
            (double along, double across) = (range * Cos(bearing * Spot.Degree), range * Sin(bearing * Spot.Degree));
            (double x, double y) = system == 'P' ? (range, bearing) : orientation == 'N' ? (along, across) : (across, along);
            ship.Say("sonar", $"PSIMSSB,{ship.Stamp},B04,A,,{system},{orientation},M,{x:0.00},{y:0.00},501.0,0.5,N,,");
        });

        ship.AssertOnTrack(20, 1);
    }

    /// <summary>A reply received now, to a ping that left when the ship was a little way back.</summary>
    private void Ping(int index, Func<double, Spot> transducerAt)
    {
        double seconds = 0;
        double back = transducerAt(ship.Now).SlantTo(marks[index]);
        for (int i = 0; i < 3; i++) seconds = Turnaround + ((transducerAt(ship.Now - seconds).SlantTo(marks[index]) + back) / Sound);
        ship.Say("sonar", $"PSNLP,{ship.Stamp},TWT,B0{index},,{seconds + ship.Noise(1e-4):0.000000},0.0001");
    }
}

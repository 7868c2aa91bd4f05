using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;

namespace ShipNav.Navigation.Tests.Processing;

public class ExposingSightTests
{
    [Fact]
    public void Sight_ThatExposesASpooferAndMovesTheShip_IsReportedAsUsed()
    {
        var ship = new Passage();
        (Spot ahead, Spot abeam) = (ship.AddMark("A", 5000, 4200), ship.AddMark("B", 1500, 5000));
        void Speak()
        {
            // A drag of 0.15 m/s is too gentle for the compass and the log to see.
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc(ship.Place.Move(Math.Max(0, 0.15 * (ship.Now - 200)), 0)));
            if (ship.Now < 900 || ship.Now % 15 != 0) return;
            (string name, Spot mark) = ship.Now % 30 == 0 ? ("A", ahead) : ("B", abeam);
            (double north, double east, _) = ship.Place.Towards(mark);
            ship.Say(SourceNaming.Operator, $"PSNLP,{ship.Stamp},RNG,{name},,{double.Hypot(north, east):0.0},3");
        }

        ship.SailTo(1100, Speak);

        double Error(FixRecord record) => double.Hypot(ship.ErrorOf(record).North, ship.ErrorOf(record).East);
        Assert.InRange(Error(ship.At(899)), 80, 130);
        FixRecord moved = ship.From(900).First(record => Error(record) < 50);
        ObservationResult sight = ship.Records.TakeWhile(record => record.Time <= moved.Time)
            .SelectMany(record => record.Observations).Last(each => each.Source == SourceNaming.Operator);
        Assert.True(sight.Used);
    }
}

using System.Buffers;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public class EchoLoopTests
{
    [Fact]
    public void OwnOutput_EchoedBack_IsReportedAndDoesNotHideTheLossOfTheFix()
    {
        (var ship, var clock) = (new Passage(), new FakeTimeProvider());
        (var guard, var encoder) = (new EchoGuard(clock), new NmeaEncoder("IN", Sentences.All));
        ship.SailTo(40, () =>
        {
            clock.Advance(TimeSpan.FromSeconds(1));
            if (ship.Now <= 20) ship.Say("mux", ship.Rmc());
            var output = new ArrayBufferWriter<byte>();
            if (ship.Records is [.., FixRecord last]) encoder.Write(last, output);
            guard.Remember(output.WrittenSpan);
            foreach (string line in Encoding.ASCII.GetString(output.WrittenSpan).Split("\r\n", StringSplitOptions.RemoveEmptyEntries))
            {
                if (!guard.IsEcho("mux", Encoding.ASCII.GetBytes(line))) ship.Send("mux", line);
                else ship.Pipeline.Event(new(EventKind.Echo) { Arrival = ship.Arrival, Source = "mux", Text = line });
            }
        });

        Assert.Equal(21, ship.Used("position").Count());
        Assert.Equal(FixStatus.DeadReckoning, ship.At(23).Status);
        Assert.Equal(1, ship.Raisings(AlarmCode.Echo));
    }
}

using ShipNav.Filter.Observations;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>A log's speeds through the water and over the bottom. VHW and VBW of one instant are one reading.</summary>
internal sealed class SpeedLog(Device device)
{
    private const double SpacingSeconds = 0.45;

    private readonly double? sigma = device.Settings.Sigma.SpeedMetresPerSecond;
    private WaterSpeedModel? ahead;
    private SidewaysSpeedModel? sideways;
    private BottomTrackModel? bottomAhead;
    private BottomTrackModel? bottomSideways;
    private Pulse? pulse;
    private Thinner water = new();
    private Thinner across = new();
    private Thinner bottom = new();

    public void Take(in SpeedReading reading)
    {
        double now = device.Leg.Time.NowSeconds;
        Instrument instrument = device.Instrument;

        // Losing the bottom in deep water is no fault, so both tracks share one pulse.
        pulse ??= device.Add(new("speed", patienceSeconds: 4));
        if (reading.IsOverGround)
        {
            if (!bottom.Admits(now, SpacingSeconds)) return;
            device.Observe((bottomAhead ??= new(instrument, sideways: false, sigma)).Read(now, reading.ForwardMetresPerSecond), pulse);
            if (reading.StarboardMetresPerSecond is double speed)
                device.Observe((bottomSideways ??= new(instrument, sideways: true, sigma)).Read(now, speed), pulse);
            return;
        }

        if (water.Admits(now, SpacingSeconds))
            device.Observe((ahead ??= new(instrument, sigma)).Read(now, reading.ForwardMetresPerSecond), pulse);

        // Single-axis logs often fill the field with zero, so it counts only once it has shown another value.
        if (reading.StarboardMetresPerSecond is double sway && (sideways is not null || sway != 0) && across.Admits(now, SpacingSeconds))
            device.Observe((sideways ??= new(instrument, sigma)).Read(now, sway), pulse);
    }
}

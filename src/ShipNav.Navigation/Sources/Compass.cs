using ShipNav.Filter.Observations;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>An instrument's headings and rates of turn. Of the sentences that repeat one heading, only the best counts.</summary>
internal sealed class Compass(Device device)
{
    private const double RepeatSeconds = 5;

    private readonly Leg leg = device.Leg;
    private (HeadingOrigin Origin, double Seconds) best = (HeadingOrigin.Repeated, double.NegativeInfinity);
    private HeadingModel? gyro;
    private HeadingModel? magnetic;
    private TurnRateModel? turnRate;
    private Pulse? pulse;
    private Thinner headings = new();
    private Thinner rates = new();

    public void Take(in HeadingReading reading)
    {
        double now = leg.Time.NowSeconds;
        if (reading.Origin != HeadingOrigin.Repeated) leg.CompassSeconds = now;
        else if (now - leg.CompassSeconds < RepeatSeconds || now - leg.StartSeconds < 3) return;
        if (reading.Origin > best.Origin && now - best.Seconds < RepeatSeconds) return;
        best = (reading.Origin, now);
        if (!headings.Admits(now, leg.SpacingSeconds)) return;

        // A true heading that a log repeats is nearly always a magnetic one with the variation added.
        double? sigma = device.Settings.Sigma.HeadingRadians;
        Observation heading = reading.IsMagnetic || reading.Origin == HeadingOrigin.Repeated
            ? ReadMagnetic(magnetic ??= new(device.Instrument, isMagnetic: true, sigma), reading, now)
            : (gyro ??= new(device.Instrument, isMagnetic: false, sigma)).Read(now, reading.Radians);
        device.Observe(heading, pulse ??= device.Add(new("heading")));
    }

    public void TakeTurnRate(double radiansPerSecond)
    {
        double now = leg.Time.NowSeconds;
        if (rates.Admits(now, 0.9)) device.Observe((turnRate ??= new(device.Instrument)).Read(now, radiansPerSecond), null);
    }

    private Observation ReadMagnetic(HeadingModel model, in HeadingReading reading, double now)
    {
        if (!reading.IsMagnetic) return model.Read(now, reading.Radians, 0);
        Variation variation = leg.Variation.For(reading.VariationRadians, leg.LastFix?.Estimate?.Position, now);
        return model.ReadWithVariation(now, reading.Radians, variation.Radians, variation.SigmaRadians);
    }
}

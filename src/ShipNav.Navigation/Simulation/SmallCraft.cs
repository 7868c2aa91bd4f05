using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Simulation;

/// <summary>What sets a yacht or a motor boat apart: the waves and the wind move her, and her instruments are coarse.</summary>
internal sealed class SmallCraft(Scenario scenario, Noise noise, bool sails)
{
    private const double Degree = Math.PI / 180;
    private const double WindMetresPerSecond = 7;

    /// <summary>The wind blows from the north-east, so the first two legs of the circuit are close-hauled, with a tack between.</summary>
    private const double WindRadians = 45 * Degree;

    /// <summary>Slower than this, the water does not turn a paddle wheel.</summary>
    private const double StallMetresPerSecond = 0.2;

    private readonly Drift yaw = new(noise, 3 * Degree, 8);
    private readonly Drift gust = new(noise, sails ? 0.12 : 0.02, 60);
    private readonly Drift compassWander = new(noise, 0.7 * Degree, 120);

    /// <summary>Archibald Smith's coefficients A to E of a compass that was swung some seasons ago.</summary>
    private readonly double[] deviation = [.. ((double[])[2, 2, 2, 0.7, 0.5]).Select(sigma => noise.Next(sigma * Degree))];
    private readonly double closeHauledLeeway = (4 * Degree) + noise.Next(Degree);
    private readonly (double Scale, double ByTack) paddle = (1 + noise.Next(0.05), noise.Next(0.02));
    private double side;

    /// <summary>How far the waves throw her off the course that is ordered.</summary>
    public double YawRadians { get; private set; }

    /// <summary>The share of her full speed that the wind gives.</summary>
    public double Drive { get; private set; } = 1;

    /// <summary>From her heading to her way through the water, positive to starboard.</summary>
    public double LeewayRadians { get; private set; }

    public bool Sails => sails;

    public double VariationRadians { get; } =
        WorldMagneticModel.Variation(scenario.Centre, scenario.Start.Year + (scenario.Start.DayOfYear / 365.0)).Radians;

    public void Step(double seconds, double headingRadians)
    {
        double offBow = Angles.Wrap(WindRadians - headingRadians);
        (YawRadians, Drive) = (yaw.Next(seconds), 1 + gust.Next(seconds));
        compassWander.Next(seconds);
        if (!sails) return;

        // She has no drive within 20° of the wind, and makes most leeway close-hauled and none on a run.
        Drive *= Math.Clamp((Math.Abs(offBow) - (20 * Degree)) / (35 * Degree), 0, 1);
        side += (Math.Sign(offBow) - side) * seconds / 5;
        LeewayRadians = -side * closeHauledLeeway * (1 + Math.Cos(offBow)) / 1.7;
    }

    /// <summary>What her fluxgate compass shows. Its damping makes it lag a turn by half a second.</summary>
    public double MagneticHeading(double headingRadians, double turnRate)
    {
        double magnetic = headingRadians - VariationRadians - (0.5 * turnRate);
        ((double sin, double cos), (double sin2, double cos2)) = (Math.SinCos(magnetic), Math.SinCos(2 * magnetic));
        double error = deviation[0] + (deviation[1] * sin) + (deviation[2] * cos) + (deviation[3] * sin2) + (deviation[4] * cos2);
        return magnetic - error + compassWander.Value + noise.Next(Degree);
    }

    /// <summary>A paddle wheel lies off the centre line, so it reads differently on each tack. It cannot tell astern from ahead.</summary>
    public double PaddleSpeed(double waterSpeed) => Math.Abs(waterSpeed) < StallMetresPerSecond
        ? 0
        : Math.Max(0, (Math.Abs(waterSpeed) * (paddle.Scale + (side * paddle.ByTack))) + noise.Next(0.05));

    /// <summary>Where the wind aboard comes from, clockwise from the bow, and its speed.</summary>
    public (double Radians, double MetresPerSecond) ApparentWind(double headingRadians, NorthEast velocity)
    {
        NorthEast from = (WindMetresPerSecond * NorthEast.Towards(WindRadians)) + velocity;
        return (Angles.Compass(from.AzimuthRadians - headingRadians + noise.Next(3 * Degree)), from.Length);
    }
}

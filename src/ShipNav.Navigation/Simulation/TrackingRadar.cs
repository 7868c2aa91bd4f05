using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static System.FormattableString;

namespace ShipNav.Navigation.Simulation;

/// <summary>A simulated radar that reports unnamed targets, each as the scanner passes it.</summary>
internal sealed class TrackingRadar(Scenario scenario, Waters waters, SimulatedShip ship)
{
    private const int StepsPerTurn = 25;
    private const double Degree = Math.PI / 180, Mile = 1852, Knot = Mile / 3600;

    private readonly Noise noise = new(scenario.Seed ^ 0x5EA);

    /// <summary>The bodies of the TTM sentences of one step of the simulation.</summary>
    public IEnumerable<string> Sweep(long step, ShipOffset offset, double compassErrorRadians)
    {
        GeoPoint origin = ship.PlaceOf(waters.Origin ?? offset);
        IReadOnlyList<RadarTarget?> targets = waters.Targets(ship.Seconds);
        for (int i = (int)(step % StepsPerTurn); i < targets.Count; i += StepsPerTurn)
        {
            if (targets[i] is not RadarTarget target) continue;
            NorthEast line = origin.OffsetTo(scenario.Centre.Move(target.Place));
            double miles = ((line.Length * (1 + waters.ScaleError)) + waters.IndexErrorMetres + noise.Next(8)) / Mile;
            double bearing = line.AzimuthRadians + ((waters.BearingErrorDegrees + noise.Next(0.35)) * Degree)
                + (waters.GivesRelativeBearings ? -ship.HeadingRadians : compassErrorRadians);
            NorthEast velocity = target.Velocity + new NorthEast(noise.Next(0.1), noise.Next(0.1));
            string range = miles.ToString($"F{waters.RangeDecimals}", CultureInfo.InvariantCulture);
            string plot = Invariant($"{i + 1:00},{range},{Degrees(bearing):0.0},{(waters.GivesRelativeBearings ? 'R' : 'T')}");
            string motion = Invariant($"{velocity.Length / Knot:0.0},{Degrees(velocity.AzimuthRadians):0.0},T");
            yield return Invariant($"RATTM,{plot},{motion},,,N,,T,,{scenario.Start.AddMilliseconds(100 * step):HHmmss.ff},A");
        }
    }

    private static double Degrees(double radians) => Math.Round(Angles.Compass(radians) / Degree, 1) % 360;
}

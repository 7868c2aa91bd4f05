using MathNet.Numerics.Distributions;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Tests.Sequential;

public sealed class HandBearingTests
{
    /// <summary>
    /// Two lines at right angles, with 2° of noise each and 2° that they share, give a semi-major axis of 2.45 × 3.46° × the range, or
    /// 0.148 of the range, whatever was known before. Half as much again is allowed for the range being uncertain.
    /// </summary>
    [Theory]
    [InlineData(600, 300)]
    [InlineData(1500, 300)]
    [InlineData(1500, 1000)]
    [InlineData(5000, 1000)]
    public void TwoBearings_FixAShipThatWasVaguelyPlaced_WithAnHonestEllipse(double rangeMetres, double priorSigmaMetres)
    {
        const int Runs = 200;
        (var normal, GeoPoint truth) = (new Normal(0, 1, new Random(1)), GeoPoint.FromDegrees(54, 14));
        (List<double> axes, int inside) = ([], 0);
        for (int run = 0; run < Runs; run++)
        {
            (var navigator, var officer, double shared) = (new Navigator(new()), new Instrument("operator"), normal.Sample());
            navigator.Advance(0);
            navigator.SetPosition(truth.Move(priorSigmaMetres * new NorthEast(normal.Sample(), normal.Sample())), priorSigmaMetres);
            Fix fix = navigator.Advance(1);
            for (int i = 0; i < 2; i++)
            {
                double bearing = run + (i * Math.PI / 2);
                var line = new TrueBearingModel(officer, new($"M{i}", truth.Move(rangeMetres * NorthEast.Towards(bearing))), byHand: true);
                navigator.Add(line.Read(1.5 + i, bearing + double.DegreesToRadians(2 * (shared + normal.Sample()))));
                fix = navigator.Advance(2 + i);
            }

            (ErrorEllipse ellipse, NorthEast error) = (fix.Estimate!.Covariance.Ellipse95, fix.Estimate.Position.OffsetTo(truth));
            NorthEast major = NorthEast.Towards(ellipse.OrientationRadians);
            if (double.Hypot(error.Dot(major) / ellipse.SemiMajorMetres, error.Dot(major.Right) / ellipse.SemiMinorMetres) <= 1) inside++;
            axes.Add(ellipse.SemiMajorMetres);
        }

        Assert.InRange(inside, 0.91 * Runs, Runs); // 95%, less 2.6 binomial sigmas.
        Assert.InRange(axes.Order().ElementAt(Runs / 2), 0, 1.5 * 0.148 * rangeMetres);
    }
}

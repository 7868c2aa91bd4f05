using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>One line of a card: what to add to a reading, and one sigma of that.</summary>
internal readonly record struct Correction(double Reading, double Value, double Sigma);

/// <summary>The corrections to one compass, in radians, or to one log, in metres a second.</summary>
internal sealed record CorrectionCard(string Source, IReadOnlyList<Correction> Lines);

/// <summary>What has been learnt of the compasses and logs, in the form that a navigator posts beside them.</summary>
/// <remarks>The sigmas allow for the terms' correlations, so they are small only at the headings and speeds that were sailed.</remarks>
/// <param name="Compasses">For a magnetic one, the deviation (east positive) every 30° of its card. For a true one, its error.</param>
/// <param name="Logs">For each, the correction at several speeds, upright.</param>
internal sealed record Installation(IReadOnlyList<CorrectionCard> Compasses, IReadOnlyList<CorrectionCard> Logs)
{
    private const double Knot = 1852.0 / 3600;

    private static readonly double[] SailingKnots = [1, 2, 4, 6, 8];
    private static readonly double[] PoweredKnots = [2, 5, 10, 15, 20];

    public static Installation Of(IEnumerable<Channel> channels, ShipState ship)
    {
        (Row row, double[] scratch) = (new(), Cofactors.NewVector());
        ObservationModel[] models = [.. channels.Select(channel => channel.Model)];
        double[] knots = ship.Conditions.Profile.Kind == VesselKind.SailingYacht ? SailingKnots : PoweredKnots;
        return new(
            [.. models.OfType<HeadingModel>().Select(compass => new CorrectionCard(
                compass.Source.Name,
                [.. Enumerable.Range(0, compass.IsMagnetic ? 12 : 1).Select(i => Deviation(compass, i * Math.PI / 6))]))],
            [.. models.OfType<WaterSpeedModel>().Select(log => new CorrectionCard(
                log.Source.Name, [.. knots.Select(each => Speed(log, each * Knot))]))]);

        // Errors are functions of the true heading or speed, which a second round finds closely enough from the reading.
        Correction Deviation(HeadingModel compass, double reading) => Solve(
            reading,
            error => compass.IncludeInstalledError(row.Clear(), ship, NorthEast.Towards(reading + compass.VariationRadians - error)));

        Correction Speed(WaterSpeedModel log, double reading) =>
            Solve(reading, error => log.IncludeInstalledError(row.Clear(), ship, reading - error, reading));

        Correction Solve(double reading, Func<double, double> errorGiven)
        {
            double error = errorGiven(errorGiven(errorGiven(0)));
            ship.Solution.Q.Multiply(row, scratch);
            return new(reading, -error, Math.Sqrt(Math.Max(0, row.Dot(scratch))));
        }
    }
}

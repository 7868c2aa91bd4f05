using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>
/// Finds where an excluded mark really is, from its readings as the ship moves: the live form of Szubrycht and Wiśniewski's
/// correction, with the ship's positions held by the other marks.
/// </summary>
internal sealed class MarkSurvey(Mark mark)
{
    private const int MostSightings = 160;
    private const double SolveEverySeconds = 5;
    private const double SettledMetres = 0.05;
    private const double LongestStepMetres = 50e3;

    /// <summary>The ship's own error and her gyro's do not average out within about this time.</summary>
    private const double CorrelationSeconds = 120;

    private readonly List<Sighting> sightings = [];
    private double spacingSeconds;
    private double solvedSeconds = double.NegativeInfinity;

    /// <summary>The corrected place; null until a shift explains the readings and is clearly more than its own uncertainty.</summary>
    public GeoPoint? Place { get; private set; }

    public double? SigmaMetres { get; private set; }

    /// <summary>Takes a reading that has just been tested against the main solution.</summary>
    public void Add(Reading reading, double nowSeconds)
    {
        if (reading.Model is not LineOfPosition { CanBeSurveyed: true } line || !reading.InMain.IsValid) return;
        if (nowSeconds - (sightings.FindLast(each => each.Line == line)?.Seconds ?? double.NegativeInfinity) < spacingSeconds) return;
        if (sightings.Count == MostSightings) Thin();
        ref readonly SharedGeometry geometry = ref reading.Geometry;
        ref readonly Innovation innovation = ref reading.InMain;
        double value = geometry.Prediction.Value + innovation.Residual.North;
        GeoPoint antenna = geometry.Anchor.Move(geometry.Place);
        sightings.Add(new(line, nowSeconds, antenna, reading.Offset.UpMetres, value, innovation.Variance, innovation.NoiseShare));
        if (nowSeconds - solvedSeconds < Math.Max(SolveEverySeconds, spacingSeconds)) return;
        solvedSeconds = nowSeconds;
        Solve();
    }

    private void Thin()
    {
        HashSet<Sighting> dropped = [.. sightings.GroupBy(each => each.Line).SelectMany(line => line.Where((_, i) => i % 2 == 1))];
        sightings.RemoveAll(dropped.Contains);
        if (sightings.Count == MostSightings) sightings.RemoveAt(0);
        spacingSeconds = Math.Clamp(2 * spacingSeconds, 2, 60);
    }

    private void Solve()
    {
        var fit = new MarkFit(mark, sightings, Place ?? mark.Place);
        bool isFound = new GaussNewton(10).Minimise(fit) == Termination.Converged && fit.ExplainsReadings
            && 5 * fit.SigmaMetres < mark.Place.OffsetTo(fit.Place).Length;
        (Place, SigmaMetres) = isFound ? (fit.Place, fit.SigmaMetres) : ((GeoPoint?)null, (double?)null);
    }

    /// <summary>The least-squares place of the mark, with the ship's places held.</summary>
    private sealed class MarkFit(Mark mark, List<Sighting> sightings, GeoPoint start) : ILeastSquaresProblem
    {
        /// <summary>How many sightings share one error of the ship's.</summary>
        private readonly double together =
            Math.Max(1, sightings.Count / (1 + ((sightings[^1].Seconds - sightings[0].Seconds) / CorrelationSeconds)));

        private NorthEast step;

        public GeoPoint Place { get; private set; } = start;

        public double SigmaMetres { get; private set; }

        public bool ExplainsReadings { get; private set; }

        public bool HasConverged => step.Length <= SettledMetres;

        public bool TrySolve(out double share)
        {
            Normals normals = default;
            double misfit = 0;
            foreach (Sighting each in sightings)
            {
                bool isFirst = each.Line.Mark == mark;
                GeoPoint other = (isFirst ? each.Line.SecondMark ?? mark : each.Line.Mark).Place;
                (GeoPoint first, GeoPoint second) = isFirst ? (Place, other) : (other, Place);
                if (each.Line.Predict(each.Antenna, each.HeightMetres, first, second) is not Prediction seen) continue;
                double residual = each.Line.Difference(each.Value, seen.Value);
                misfit += residual * residual / each.Variance;
                double variance = each.Variance * (each.NoiseShare + (together * (1 - each.NoiseShare)));
                normals.Add(isFirst ? seen.ByMark : seen.BySecondMark, residual, variance);
            }

            step = normals.Solve(out PositionCovariance covariance);
            (SigmaMetres, ExplainsReadings, share) = (covariance.LargestSigmaMetres, misfit < 9 + (2 * normals.Count), 1);
            return step.Length < LongestStepMetres;
        }

        public bool TryStep(double share)
        {
            Place = Place.Move(share * step);
            return true;
        }
    }

    /// <summary>A reading with the instrument's biases taken off.</summary>
    private sealed record Sighting(
        LineOfPosition Line, double Seconds, GeoPoint Antenna, double HeightMetres, double Value, double Variance, double NoiseShare);
}

using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Initialisation;

/// <summary>Finds every place that fits some lines of position, with no first guess.</summary>
/// <remarks>
/// Mapp's variation of parameters is run from many starts: on each range circle, and near and far around each other mark. Old
/// readings are carried forward by dead reckoning. If nothing fits, one mark and then two are left out in turn.
/// </remarks>
internal sealed class ColdStart(Conditions conditions)
{
    private const int MostMarks = 8;
    private const int MostLines = 24;
    private const double OldestSeconds = 600;

    /// <summary>Allows for noise that has not been learnt yet.</summary>
    private const double SlackMetres = 5;

    private const double NearMetres = 1000;

    /// <summary>χ² of fifty sigma.</summary>
    private const double LargestHatMisfit = 2500;

    /// <summary>A place whose χ² is this much above the best one's is no rival to it.</summary>
    private const double RivalMisfit = 25;

    /// <summary>Any angle fits at the very foot of a mark, so a place this near one is not believed.</summary>
    private const double FootMetres = 20;

    private readonly Solution trial = new();
    private readonly ShipState ship = new(conditions);
    private readonly Row row = new();
    private readonly Row spare = new();
    private readonly double[] scratch = Cofactors.NewVector();

    /// <summary>The places that fit; none if the lines are too few, contradict each other, or cross too badly.</summary>
    public List<Candidate> Solve(Solution host, IEnumerable<Channel> channels, GeoPoint? hint)
    {
        List<Reading> lines = Gather(channels);
        if (lines.Count < 2) return [];
        trial.CopyFrom(host);
        trial.Omits = host.Omits;
        Mark[] marks = [.. lines.SelectMany(MarksOf).Distinct().Take(MostMarks)];
        List<GeoPoint> starts = [.. Starts(lines, marks), .. hint is GeoPoint place ? (GeoPoint[])[place] : []];
        List<Candidate> found = Descend(lines, starts, []);
        if (lines.Count == 3 && !found.Exists(each => each.Fits)) return CockedHat(found);

        // There are many ways to leave marks out, so each gets only the best places so far and a sample of the starts.
        starts = [.. found.Take(4).Select(each => each.Place), .. starts.Where((_, i) => i % 7 == 0)];
        for (int left = 1; !found.Exists(each => each.Fits); left++)
        {
            if (left > 2) return [];
            found = [.. Subsets(marks, left).SelectMany(omitted => Descend(Without(lines, omitted), starts, omitted))];
        }

        double best = found.Where(each => each.Fits).Min(each => each.Misfit);
        found = Distinct(found.Where(each => each.Misfit < best + RivalMisfit));

        // A place that fits but is ill-determined may be the true one, so none of the others can be taken yet.
        return found.TrueForAll(each => each.IsSharp) ? Merged(found) : [];
    }

    /// <summary>
    /// Places near each other that differ in which mark they leave out make one wide start. The tests then find the mark.
    /// </summary>
    private static List<Candidate> Merged(List<Candidate> found)
    {
        Candidate best = found[0];
        double spread = found.Max(each => best.Place.OffsetTo(each.Place).Length);
        return found.Count > 1 && best.Omitted.Length > 0 && spread < NearMetres
            ? [best with { Covariance = best.Covariance + PositionCovariance.FromSigma(spread / 3), Omitted = [] }]
            : found;
    }

    /// <summary>
    /// Three lines that disagree cannot say which of them is wrong. If their triangle is small, its middle is still a start, with
    /// a covariance as wide as the triangle; the solutions that each leave one mark out then carry the doubt.
    /// </summary>
    private static List<Candidate> CockedHat(List<Candidate> found)
    {
        if (found is not [{ IsSharp: true, Lines: 3, Misfit: < LargestHatMisfit } best, ..]) return [];
        bool standsAlone = found.Skip(1).All(other => other.Misfit > 25 * best.Misfit);
        return standsAlone ? [best with { Covariance = best.Misfit * best.Covariance }] : [];
    }

    private static Mark[] MarksOf(Reading reading) => reading.Model switch
    {
        LineOfPosition { SecondMark: Mark second } line => [line.Mark, second],
        LineOfPosition line => [line.Mark],
        _ => [],
    };

    private static List<Reading> Without(List<Reading> lines, Mark[] omitted) =>
        [.. lines.Where(line => !MarksOf(line).Any(omitted.Contains))];

    private static IEnumerable<Mark[]> Subsets(Mark[] marks, int size) => size == 1
        ? marks.Select(mark => new[] { mark })
        : marks.SelectMany((mark, i) => marks.Skip(i + 1).Select(other => new[] { mark, other }));

    private static List<Candidate> Distinct(IEnumerable<Candidate> all)
    {
        List<Candidate> kept = [];
        foreach (Candidate each in all.OrderBy(each => each.Misfit))
        {
            if (!kept.Exists(better => better.Covariance.NormalisedSquare(better.Place.OffsetTo(each.Place)) < 4)) kept.Add(each);
        }

        return kept;
    }

    private static IEnumerable<GeoPoint> Starts(List<Reading> lines, Mark[] marks)
    {
        GeoPoint origin = marks[0].Place;
        double spread = Math.Max(2000, marks.Max(mark => origin.OffsetTo(mark.Place).Length));

        // The marks' middle and the rings' first azimuth are each a little off, so as not to start on a mark or a baseline.
        NorthEast total = marks.Aggregate(new NorthEast(1, 1), (sum, mark) => sum + origin.OffsetTo(mark.Place));
        yield return origin.Move(1.0 / marks.Length * total);
        foreach (Mark mark in marks)
        {
            double? measured = lines
                .Select(line => line.Model is LineOfPosition model && model.Mark == mark ? model.DistanceOf(line.Observation) : null)
                .FirstOrDefault(distance => distance > 0);
            double[] radii = measured is double radius ? [radius] : [0.3 * spread, 1.5 * spread];
            int count = 6 * radii.Length;
            for (int i = 0; i < count; i++)
                yield return mark.Place.Move(radii[i % radii.Length] * NorthEast.Towards(0.1 + (i * Math.Tau / count)));
        }
    }

    private List<Reading> Gather(IEnumerable<Channel> channels)
    {
        double now = conditions.NowSeconds;
        Channel[] recent = [.. channels.Where(each => each.Model is LineOfPosition && now - each.Latest.TimeSeconds < OldestSeconds)
            .OrderByDescending(each => each.Latest.TimeSeconds).Take(MostLines)];
        List<Reading> lines = [.. recent.Select(each => new Reading().Set(each.Latest, each, conditions))];
        if (recent is [Channel only])
        {
            lines.AddRange(only.Older
                .Where(each => now - each.TimeSeconds < OldestSeconds && each.TimeSeconds < only.Latest.TimeSeconds - 20)
                .Select(each => new Reading().Set(each, only, conditions)));
        }

        return lines;
    }

    private List<Candidate> Descend(List<Reading> lines, List<GeoPoint> starts, Mark[] omitted)
    {
        // Any two lines fit, so leaving a mark out shows nothing unless three remain.
        int fewest = omitted.Length == 0 ? 2 : 3;
        return lines.Count < fewest ? [] : Distinct(starts.Select(start => Descend(lines, start, omitted)).OfType<Candidate>());
    }

    private Candidate? Descend(List<Reading> lines, GeoPoint start, Mark[] omitted)
    {
        var descent = new Descent(start, place => Evaluate(lines, place));
        return new GaussNewton(40, MostTrials: 12, Backtrack: 3).Minimise(descent) is Termination.Converged or Termination.Stalled
            ? Judge(lines, new(descent.Place, descent.Covariance, descent.Normals.Misfit, descent.Normals.Count, omitted))
            : null;
    }

    private static Candidate? Judge(List<Reading> lines, Candidate candidate)
    {
        double sigma = candidate.Covariance.LargestSigmaMetres;
        bool sharp = true;
        foreach (Reading reading in lines)
        {
            var line = (LineOfPosition)reading.Model;
            bool angular = line.Kind.Unit == ObservationUnit.Radians;
            double[] distances = [.. MarksOf(reading).Select(mark => candidate.Place.OffsetTo(mark.Place).Length)];
            if (!double.IsFinite(sigma) || distances.Max() > line.ReachMetres || (angular && distances.Min() < FootMetres)) return null;
            sharp &= sigma < Math.Max(0.1 * distances.Min(), angular ? 0 : 30);
        }

        return candidate with { IsSharp = sharp };
    }

    private Normals Evaluate(List<Reading> lines, GeoPoint place)
    {
        trial.Place(place, default);
        ship.Set(trial);
        Normals normals = default;
        foreach (Reading line in lines)
        {
            line.Geometry = line.OtherGeometry = default;
            if (!line.Model.TryLinearize(line, ship, row.Clear(), spare.Clear())) continue;
            NorthEast gradient = row.ByPlace;
            trial.Q.Multiply(row, scratch);
            double variance = row.Dot(scratch) + (row.NoiseVariance * line.Channel.NoiseFactor) + row.ModelVariance;
            normals.Add(gradient, row.Residual, variance + (SlackMetres * SlackMetres * gradient.Dot(gradient)));
        }

        return normals;
    }
}

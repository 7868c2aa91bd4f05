using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>First places for the transponders and the ship from ranges alone, in closed form.</summary>
internal sealed class LocalStart
{
    private const int Trials = 300;

    private readonly Reply[][] pings;
    private readonly double metresPerSecond;
    private readonly double toleranceMetres;
    private readonly Random random = new(1);

    /// <param name="pings">Each with replies from three or more different transponders.</param>
    /// <param name="water">The travel times.</param>
    public LocalStart(Reply[][] pings, Water water)
    {
        this.pings = pings;
        double[] seconds = [.. pings.SelectMany(ping => ping).Select(reply => reply.TravelSeconds).Order()];
        metresPerSecond = water.MetresPerRoundTripSecond(seconds);
        NearRangeMetres = seconds[seconds.Length / 10] * metresPerSecond;
        toleranceMetres = Robust.StartToleranceMetres(seconds[seconds.Length / 2] * metresPerSecond);
    }

    public double NearRangeMetres { get; }

    /// <summary>The transponders that can be placed, in some frame; none if no three can.</summary>
    public Dictionary<string, LocalPoint> Transponders()
    {
        Dictionary<string, LocalPoint> known = BestTriangle();
        for (int before = 0; known.Count > before;)
        {
            before = known.Count;
            List<Shot> shots = [];
            foreach (Reply[] ping in pings)
            {
                if (Locate(ping, known) is not { } ship) continue;
                foreach (Reply reply in ping.Where(reply => !known.ContainsKey(reply.Transponder)))
                    shots.Add(new(reply.Transponder, 0, reply.TravelSeconds, ship, ship));
            }

            foreach (IGrouping<string, Shot> own in shots.GroupBy(shot => shot.Transponder))
            {
                Sphere[] spheres = [.. own.Select(shot => new Sphere(shot.Sent, shot.TravelSeconds * metresPerSecond))];
                if (TrackShape.Fault(own.Key, [.. own], 0) is null && Resection.ByConsensus(spheres) is { } place)
                    known.Add(own.Key, place);
            }
        }

        return known;
    }

    /// <summary>
    /// The ship's place at a ping, from the three known transponders that the others agree with best; null if no three agree.
    /// </summary>
    public LocalPoint? Locate(Reply[] ping, IReadOnlyDictionary<string, LocalPoint> known)
    {
        Sphere[] spheres = Spheres(ping, known);
        (LocalPoint? best, double least) = (null, (spheres.Length - 2) * toleranceMetres);
        for (int trial = 0; trial < (spheres.Length < 3 ? 0 : spheres.Length == 3 ? 1 : 16); trial++)
        {
            random.Shuffle(spheres);
            LocalPoint ship = OnSurface(spheres, ping[0].UpMetres);
            double cost = Cost(spheres, ship);
            if (cost < least) (best, least) = (ship, cost);
        }

        return best;
    }

    // The differences of three spheres' equations are linear in the ship's north and east.
    private static LocalPoint OnSurface(Sphere[] spheres, double up)
    {
        NorthEast origin = spheres[0].Centre.Horizontal;
        (NorthEast b, NorthEast c) = (spheres[1].Centre.Horizontal - origin, spheres[2].Centre.Horizontal - origin);
        (double alongB, double alongC) = ((Level(0) - Level(1) + b.Dot(b)) / 2, (Level(0) - Level(2) + c.Dot(c)) / 2);
        (double north, double east) = origin + (1 / b.Right.Dot(c) * ((alongC * b.Right) - (alongB * c.Right)));
        return new(north, east, up);

        double Level(int i) => Math.Pow(spheres[i].Radius, 2) - Math.Pow(spheres[i].Centre.Up - up, 2);
    }

    /// <summary>Three transponders from six or more triples of ranges; null if no real ones fit.</summary>
    /// <remarks>
    /// Put A below the origin, and let the rows of M be the plan places of B and C. For a ship at p, the differences of squared ranges
    /// a = (r_B² − r_A², r_C² − r_A²) equal k − 2 M p. So r_A² = |p|² + z_A² = (a − k)ᵀ H (a − k) + z_A² with H = (M Mᵀ)⁻¹ / 4: a
    /// quadratic in a, whose six coefficients are the six unknowns. So six places are needed, and they must not lie on a conic.
    /// </remarks>
    private static LocalPoint[]? Triangle(double[][] ranges, double up)
    {
        double unit = ranges.Average(triple => triple[0]);
        double[][] squares = [.. ranges.Select(triple => triple.Select(range => Math.Pow(range / unit, 2)).ToArray())];
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(squares.Select(s => Conic(new(s[1] - s[0], s[2] - s[0]))));
        Vector<double> q = design.QR().Solve(Vector<double>.Build.DenseOfEnumerable(squares.Select(s => s[0])));
        double determinant = (4 * q[0] * q[2]) - (q[1] * q[1]);
        (double bb, double bc, double cc) = (q[2] / determinant, -q[1] / 2 / determinant, q[0] / determinant);
        (double kB, double kC) = (-2 * ((bb * q[3]) + (bc * q[4])), -2 * ((bc * q[3]) + (cc * q[4])));
        double depthSquared = q[5] + (((q[3] * kB) + (q[4] * kC)) / 2);
        LocalPoint[] places =
        [
            new(0, 0, -Math.Sqrt(depthSquared)),
            new(Math.Sqrt(bb), 0, -Math.Sqrt(depthSquared + kB - bb)),
            new(bc / Math.Sqrt(bb), Math.Sqrt(cc - (bc * bc / bb)), -Math.Sqrt(depthSquared + kC - cc)),
        ];
        return places.All(place => double.IsFinite(place.Length))
            ? [.. places.Select(place => (unit * place) + new LocalPoint(0, 0, up))]
            : null;
    }

    /// <summary>The six terms of a general quadratic in a point's coordinates.</summary>
    public static double[] Conic(NorthEast p) => [p.North * p.North, p.North * p.East, p.East * p.East, p.North, p.East, 1];

    private Dictionary<string, LocalPoint> BestTriangle()
    {
        Reply[][] jury = Robust.Spread(pings, 200);
        (Dictionary<string, LocalPoint> best, double most) = ([], 0);
        for (int trial = 0; trial < Trials; trial++)
        {
            string[] names = [.. jury[random.Next(jury.Length)].Select(reply => reply.Transponder)];
            random.Shuffle(names);
            Reply[][] triples = [.. jury.Select(ping => From(names[..3], ping)).Where(triple => triple.Length == 3)];
            if (triples.Length < LocalArray.LeastShipPlaces) continue;

            // A small sample is likelier to be free of blunders; a large one averages out more noise.
            random.Shuffle(triples);
            Reply[][] sample = [.. triples.Take(LocalArray.LeastShipPlaces + (trial % 10))];
            double[][] ranges = [.. sample.Select(triple => triple.Select(reply => reply.TravelSeconds * metresPerSecond).ToArray())];
            if (Triangle(ranges, sample.Average(triple => triple[0].UpMetres)) is not { } places) continue;

            Dictionary<string, LocalPoint> known = names.Zip(places).ToDictionary();
            double score = 0;
            foreach (Reply[] triple in triples)
            {
                Sphere[] spheres = Spheres(triple, known);
                score += Math.Max(0, toleranceMetres - Cost(spheres, OnSurface(spheres, triple[0].UpMetres)));
            }

            if (score > most) (best, most) = (known, score);
        }

        return best;

        static Reply[] From(string[] names, Reply[] ping) => [.. names.SelectMany(name => ping.Where(r => r.Transponder == name))];
    }

    private Sphere[] Spheres(Reply[] ping, IReadOnlyDictionary<string, LocalPoint> known) =>
        [.. from reply in ping
            where known.ContainsKey(reply.Transponder)
            select new Sphere(known[reply.Transponder], reply.TravelSeconds * metresPerSecond)];

    private double Cost(Sphere[] spheres, LocalPoint ship) =>
        spheres.Sum(sphere => Math.Min(toleranceMetres, Math.Abs((ship - sphere.Centre).Length - sphere.Radius)));
}

using MathNet.Numerics.Distributions;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;

namespace ShipNav.Survey.Tests.Networks;

/// <summary>A simulated survey on a plane, whose readings come from plain trigonometry and a seeded noise.</summary>
internal sealed class Field(int seed, double noise = 1)
{
    public const double Second = Math.PI / 180 / 3600;

    private readonly Random random = new(seed);
    private int sets;

    public List<NorthEast> Truth { get; } = [];

    public List<NetworkPoint> Points { get; } = [];

    public List<NetworkObservation> Observations { get; } = [];

    public Network Network => new(Points, Observations);

    /// <summary>Points about 500 m apart, with distances along the sides and the diagonals, and a first guess each.</summary>
    public static Field Lattice(int side, double jitter)
    {
        var field = new Field(1);
        for (int i = 0; i < side * side; i++)
            field.Guessed((500 * (i / side)) + field.Uniform(jitter), (500 * (i % side)) + field.Uniform(jitter), 0.3);
        for (int a = 0; a < side * side; a++)
        {
            int[] next = [a + 1, a + side - 1, a + side, a + side + 1];
            foreach (int b in next.Where(b => b < side * side && Math.Abs((a % side) - (b % side)) < 2)) field.Distance(a, b);
        }

        return field;
    }

    /// <summary>Six marks along a coast, passed by a ship that takes bearings of them all and logs her course and distance.</summary>
    public static Field Coast(int seed, int stages, params (int Mark, NorthEast Error)[] misplaced)
    {
        var field = new Field(seed);
        for (int mark = 0; mark < 6; mark++) field.Observed(300 * (mark % 2), 3000 * mark, 5);
        foreach ((int mark, NorthEast error) in misplaced)
            field.Points[mark] = field.Points[mark] with { Place = field.Points[mark].Place!.Value.Move(error) };
        for (int stage = 0; stage < stages; stage++)
        {
            int ship = field.Observed(2500 + (400 * Math.Sin(stage / 3.0)), -2000 + (19000.0 * stage / stages), 100, isShip: true);
            for (int mark = 0; mark < 6; mark++) field.Bearing(ship, mark, 1800 * Second);
            if (stage > 0) field.Bearing(ship - 1, ship, 5400 * Second).Distance(ship - 1, ship, 25);
        }

        return field;
    }

    public double Uniform(double most) => most * ((2 * random.NextDouble()) - 1);

    public int Fixed(double north, double east) => Add(PointRole.Fixed, new(north, east), 0);

    public int Unknown(double north, double east) => Add(PointRole.Unknown, new(north, east), null);

    public int Guessed(double north, double east, double error) => Add(PointRole.Unknown, new(north, east), error);

    public int Observed(double north, double east, double sigma, bool isShip = false)
    {
        int point = Add(PointRole.Observed, new(north, east), sigma);
        Points[point] = Points[point] with { Covariance = PositionCovariance.FromSigma(sigma), IsShip = isShip };
        return point;
    }

    public Field Hold(params int[] points)
    {
        foreach (int point in points) Points[point] = Points[point] with { Role = PointRole.Fixed, Place = Site.OnPlane(Truth[point]) };
        return this;
    }

    public Field WithoutGuesses()
    {
        for (int i = 0; i < Points.Count; i++)
            Points[i] = Points[i].Role == PointRole.Unknown ? Points[i] with { Place = null } : Points[i];
        return this;
    }

    public Field Distance(int at, int to, double sigma = 0.01) => Read(new(SurveyKind.Distance, at, to, Length(at, to), sigma));

    public Field Bearing(int at, int to, double sigma = 5 * Second) => Read(new(SurveyKind.Bearing, at, to, Azimuth(at, to), sigma));

    public Field Angle(int at, int from, int to, double sigma = 5 * Second) =>
        Read(new(SurveyKind.Angle, at, from, Azimuth(at, to) - Azimuth(at, from), sigma) { SecondTo = to });

    public Field Difference(int at, int from, int to, double sigma = 0.1) =>
        Read(new(SurveyKind.Difference, at, from, Length(at, to) - Length(at, from), sigma) { SecondTo = to });

    public Field Directions(int at, params IEnumerable<int> targets)
    {
        double zero = Uniform(Math.PI);
        foreach (int to in targets) Read(new(SurveyKind.Direction, at, to, Azimuth(at, to) - zero, 3 * Second) { Set = sets });
        sets++;
        return this;
    }

    public AdjustedNetwork Adjust(NetworkAdjustment? adjustment = null) => (adjustment ?? new()).Adjust(Network);

    /// <summary>χ² with two degrees of freedom passes 25 four times in a million.</summary>
    public void AssertTruthInEllipses(AdjustedNetwork result) => Assert.All(
        Enumerable.Range(0, Points.Count).Where(i => Points[i].Role != PointRole.Fixed),
        i => Assert.InRange(result.Points[i].Covariance.NormalisedSquare(result.Points[i].Place.Grid - Truth[i]), 0, 25));

    private double Length(int a, int b) => double.Hypot(Truth[b].North - Truth[a].North, Truth[b].East - Truth[a].East);

    private double Azimuth(int a, int b) => Math.Atan2(Truth[b].East - Truth[a].East, Truth[b].North - Truth[a].North);

    private double Error(double sigma) => noise * Normal.Sample(random, 0, sigma);

    private Field Read(NetworkObservation exact)
    {
        Observations.Add(exact with { Value = exact.Value + Error(exact.Sigma) });
        return this;
    }

    private int Add(PointRole role, NorthEast truth, double? error)
    {
        Truth.Add(truth);
        Points.Add(
            new($"P{Points.Count}", role, error is { } sigma ? Site.OnPlane(truth + new NorthEast(Error(sigma), Error(sigma))) : null));
        return Points.Count - 1;
    }
}

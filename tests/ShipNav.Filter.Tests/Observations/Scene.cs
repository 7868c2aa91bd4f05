using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Tests.Sequential;

namespace ShipNav.Filter.Tests.Observations;

public enum Compass
{
    None,
    Gyro,
    Magnetic,
}

/// <summary>A solution with a past, whose unknowns are all away from zero, at which to take differences.</summary>
internal static class Scene
{
    public const double NowSeconds = 31;

    public static GeoPoint Place { get; } = GeoPoint.FromDegrees(53.75, 14.41);

    public static Rig Build(Compass compass, bool isTurning, params Observation[] observations)
    {
        var rig = new Rig();
        var heading = new HeadingModel(new("compass"), compass == Compass.Magnetic);
        var log = new WaterSpeedModel(new("log"));
        for (int t = 1; t < NowSeconds; t++)
        {
            rig.Conditions.NoteWind(t, 0.8);
            Observation speed = log.Read(t, 5);
            rig.Hear(t, compass == Compass.None ? [speed] : [heading.Read(t, 0.7 + (isTurning ? 0.01 * t : 0), 0), speed]);
            rig.Carry();
            rig.Adjust();
        }

        rig.Hear(NowSeconds, observations);
        rig.Carry();
        rig.Solution.Place(Place, PositionCovariance.FromSigma(3));
        if (compass == Compass.None)
        {
            rig.Solution.Reset(StateIndex.Surge, 3, 0.01);
            rig.Solution.Reset(StateIndex.Sway, 4, 0.01);
            rig.Solution.GuessedBow = new(0.55, 0.75);
        }

        var random = new Random(1);
        (double[] scales, string[] names) = (Scales(rig), rig.Names);
        for (int i = 0; i < scales.Length; i++)
        {
            // A mark's shift enters by its tangent at the listed place, so the other derivatives are exact only where it is zero.
            bool staysZero = names[i].Contains("shift") || (i == StateIndex.TurnRate && (!isTurning || compass == Compass.None));
            rig.Solution.X[i] = staysZero ? 0 : rig.Solution.X[i] + (scales[i] * (0.3 + random.NextDouble()) * ((2 * random.Next(2)) - 1));
        }

        return rig;
    }

    /// <summary>A telling change of each unknown, by which derivatives of different units are compared.</summary>
    public static double[] Scales(Rig rig) =>
        [10, 10, 0.1, 0.02, 1, 0.5, 0.5, 0.5, 0.5, 0.5, .. rig.Unknowns.Errors.Select(error => error.Sigma)];

    /// <summary>Fails, naming each unknown whose derivative is not the central difference of a function of its change.</summary>
    /// <remarks>
    /// The derivatives leave out how the meridians converge between the anchor, an antenna and a transponder. That is up to two
    /// parts in 10⁴ of the largest of them, and sets the tolerance.
    /// </remarks>
    public static void AssertDerivatives(
        Rig rig, string what, IList<double> derivatives, Func<int, double, double> changed, Func<string, bool> isLeftOut)
    {
        (double[] scales, string[] names) = (Scales(rig), rig.Names);
        double[] differences = [.. scales.Select((scale, i) => (changed(i, 1e-3 * scale) - changed(i, -1e-3 * scale)) / (2e-3 * scale))];
        double largest = differences.Zip(scales, (difference, scale) => Math.Abs(difference * scale)).Max();

        // With no compass, the heading and the rate of turn are frozen: they have no variance, so their derivatives do nothing.
        bool IsFrozen(int i) => i is StateIndex.Heading or StateIndex.TurnRate && rig.Solution.Q[i, i] == 0;
        string[] wrong = [.. Enumerable.Range(0, names.Length).Where(i => !IsFrozen(i))
            .Where(i => !isLeftOut(names[i]) && !(Math.Abs(derivatives[i] - differences[i]) * scales[i] <= 3e-4 * largest))
            .Select(i => $"by {names[i]}: {derivatives[i]:G6}, but differences give {differences[i]:G6}")];
        Assert.True(wrong.Length == 0, $"{what}\n{string.Join('\n', wrong)}");
    }
}

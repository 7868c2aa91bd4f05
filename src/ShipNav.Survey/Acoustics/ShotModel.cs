using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace ShipNav.Survey.Acoustics;

/// <summary>The constant unknowns of a calibration, and the travel times that they predict.</summary>
/// <remarks>
/// A time is T (1 + scale + trend · d + bending · tan² θ) + delay. T is traced through the profile. The scale is Rinner's (11a). The
/// trend lets the mean speed differ with d, a transponder's depth less the array's as a fraction. The bending is the first term of the
/// refraction that the profile misses, at an angle θ from the vertical. The delay is a turn-around that was not stated, and a
/// lag is the time by which the ship's places trail their time stamps. These two are held at zero until the shots demand them,
/// except that the lag is always estimated where the timing is loose.
/// </remarks>
internal sealed class ShotModel
{
    private const double HeldSigma = 1e-9;

    private readonly int[] transponders;
    private readonly double[] values;
    private readonly double shipUpMetres;
    private readonly double longestStepMetres;
    private readonly double lagSigmaSeconds = 1;

    /// <param name="shots">In order of time.</param>
    /// <param name="starts">Where each transponder roughly is.</param>
    /// <param name="water">The travel times.</param>
    /// <param name="options">What is known of the lag.</param>
    public ShotModel(Shot[] shots, IReadOnlyDictionary<string, LocalPoint> starts, Water water, CalibrationOptions? options = null)
    {
        (Shots, Water, StatedLagSeconds) = (shots, water, options?.LagSeconds);
        Names = [.. starts.Keys.Order(StringComparer.Ordinal)];
        transponders = [.. shots.Select(shot => Array.IndexOf(Names, shot.Transponder))];
        values = [.. Names.SelectMany(name => new[] { starts[name].North, starts[name].East, starts[name].Up }), 0, 0, 0, 0, 0];
        Rows = new Row[shots.Length];
        shipUpMetres = shots.Select(shot => shot.Midpoint.Up).Median();
        longestStepMetres = shots.Select(shot => Math.Abs(shot.TravelSeconds)).Median() * Water.UsualMetresPerSecond / 4;
        if (options is not { HasLooseTiming: true, LagSeconds: null }) return;

        // A place that was taken at the ping lags by the travel time, and the last fix of a plain receiver by up to a second.
        lagSigmaSeconds = double.Hypot(1, shots.Select(shot => shot.TravelSeconds).Median());
        Freed.Add(LagIndex);
    }

    public Shot[] Shots { get; }

    public Water Water { get; }

    public string[] Names { get; }

    /// <summary>The shots as <see cref="Linearise"/> last saw them.</summary>
    public Row[] Rows { get; }

    /// <summary>Whether the scale and the trend keep to zero, as they must when the track cannot tell them from depth.</summary>
    public bool IsSpeedHeld { get; set; }

    /// <summary>Which of the delay and the lag are estimated.</summary>
    public HashSet<int> Freed { get; } = [];

    /// <summary>The lag that the user gave, which is then not estimated.</summary>
    public double? StatedLagSeconds { get; }

    public int Unknowns => values.Length;

    public int ScaleIndex => 3 * Names.Length;

    public int TrendIndex => ScaleIndex + 1;

    public int BendingIndex => ScaleIndex + 2;

    public int DelayIndex => ScaleIndex + 3;

    public int LagIndex => ScaleIndex + 4;

    public double Scale => values[ScaleIndex];

    public LocalPoint[] Places => [.. Names.Select((_, i) => LocalPoint.At(values, 3 * i))];

    public double DepthMetres => Math.Max(1, -LocalPoint.Mean(Places).Up);

    public double this[int unknown] => values[unknown];

    public int TransponderOf(int shot) => transponders[shot];

    /// <summary>Traces every shot.</summary>
    /// <param name="shipErrors">
    /// How far each listed ship place is thought to lie from the true one. The derivatives are taken at the true one, since errors that
    /// enter both a residual and its derivatives bias the result.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Linearise(LocalPoint[]? shipErrors = null)
    {
        double depth = DepthMetres;
        for (int i = 0; i < Rows.Length; i++)
        {
            (Shot shot, LocalPoint error) = (Shots[i], shipErrors?[i] ?? default);
            LocalPoint place = LocalPoint.At(values, 3 * transponders[i]);
            LocalPoint moved = place + error - ((StatedLagSeconds ?? values[LagIndex]) * shot.Velocity);
            (double seconds, LocalPoint gradient) = Water.RoundTrip(shot.Sent, shot.Received, moved);
            LocalPoint line = place - shot.Midpoint;
            double bending = Water.Bending(line);
            double trend = (-place.Up / depth) - 1;
            double factor = 1 + Scale + (values[TrendIndex] * trend) + (values[BendingIndex] * bending);
            gradient = factor * gradient;
            double predicted = (factor * seconds) + values[DelayIndex] - gradient.Dot(error);
            Rows[i] = new(shot.TravelSeconds - predicted, seconds, gradient, line, trend, bending);
        }
    }

    /// <summary>Writes a shot's derivative by each unknown, and then its residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int shot, Span<double> row)
    {
        ref Row source = ref Rows[shot];
        row.Clear();
        int first = 3 * transponders[shot];
        (row[first], row[first + 1], row[first + 2]) = source.Gradient;
        row[ScaleIndex] = source.Seconds;
        row[TrendIndex] = source.Seconds * source.Trend;
        row[BendingIndex] = source.Seconds * source.Bending;
        row[DelayIndex] = 1;
        row[LagIndex] = -source.Gradient.Dot(Shots[shot].Velocity);
        row[Unknowns] = source.ResidualSeconds;
    }

    /// <summary>One sigma of an unknown before any shot. A place is as good as free.</summary>
    public double PriorSigma(int unknown) =>
        unknown < ScaleIndex ? 1e5
        : unknown == ScaleIndex ? Water.ScaleSigma(DepthMetres)
        : unknown == TrendIndex ? Water.ScaleSigma(DepthMetres) / 2
        : unknown == BendingIndex ? Water.BendingSigma(DepthMetres)
        : unknown == LagIndex ? lagSigmaSeconds
        : 1;

    public bool IsHeld(int unknown) =>
        unknown >= DelayIndex ? !Freed.Contains(unknown) : IsSpeedHeld && (unknown == ScaleIndex || unknown == TrendIndex);

    /// <summary>Solves for the steps; as a test, with one held unknown set free.</summary>
    public LeastSquaresStep Solve(DenseNormalEquations normal, int? freed = null) => normal.Solve(i =>
        (i < ScaleIndex ? 0 : -values[i], IsHeld(i) && i != freed ? HeldSigma : PriorSigma(i)));

    /// <summary>Takes the steps, but lets no transponder go more than half the usual range at once, or rise above the ship.</summary>
    /// <returns>The longest step of a transponder in metres.</returns>
    public double Apply(Vector<double> steps)
    {
        for (int i = ScaleIndex; i < Unknowns; i++)
            values[i] = i < DelayIndex ? Math.Clamp(values[i] + steps[i], -0.3, 0.3) : values[i] + steps[i];
        double longest = 0;
        for (int j = 0; j < Names.Length; j++)
        {
            (LocalPoint step, LocalPoint old) = (LocalPoint.At(steps, 3 * j), LocalPoint.At(values, 3 * j));
            LocalPoint place = old + (Math.Min(1, longestStepMetres / (step.Length + 1e-12)) * step);
            double ceiling = (old.Up + shipUpMetres) / 2;
            (values[3 * j], values[(3 * j) + 1], values[(3 * j) + 2]) = place with { Up = Math.Min(place.Up, ceiling) };
            longest = Math.Max(longest, step.Length);
        }

        return longest;
    }

    /// <summary>One shot, linearised.</summary>
    /// <param name="ResidualSeconds">Observed less predicted.</param>
    /// <param name="Seconds">The traced time T.</param>
    /// <param name="Gradient">The prediction's derivative by the transponder's place, in seconds a metre.</param>
    /// <param name="Line">From the ship to the transponder.</param>
    /// <param name="Trend">What multiplies the trend.</param>
    /// <param name="Bending">What multiplies the bending.</param>
    internal readonly record struct Row(
        double ResidualSeconds, double Seconds, LocalPoint Gradient, LocalPoint Line, double Trend, double Bending);
}

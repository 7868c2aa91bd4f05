using System.Runtime.CompilerServices;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>The lasting errors as states x of unit variance, so that a shot's error is h·x plus noise.</summary>
/// <remarks>
/// States 0 and 1 are the speed of sound and its rate: a Matérn process of order 3/2, which is smooth. The rest are first-order Markov
/// processes: 2 and 3 a horizontal gradient of the speed, 4 and 5 its change with depth, 6 to 8 the error of the ship's place, and then
/// one for each transponder, for the water on its own path.
/// </remarks>
internal sealed class ErrorStates(ShotModel model, ErrorModel errors)
{
    private const int FirstShip = 6;
    private const int FirstPath = 9;

    /// <summary>A ray feels a gradient about this far along from the ship: 0 for one at the surface, 0.5 for one at all depths.</summary>
    private const double GradientReach = 0.2;

    private readonly NorthEast centre = LocalPoint.Mean(model.Places).Horizontal;

    public int Count { get; } = FirstPath + model.Names.Length;

    /// <summary>Writes the diagonal of the transition from the shot before, and returns the term c in x₀ += c x₁, x₁ −= c x₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Transition(int shot, Span<double> diagonal)
    {
        double seconds = shot == 0 ? 0 : model.Shots[shot].TimeSeconds - model.Shots[shot - 1].TimeSeconds;
        double a = Math.Sqrt(3) * seconds / errors.SpeedSeconds;
        double decay = Math.Exp(-a);
        (diagonal[0], diagonal[1]) = (decay * (1 + a), decay * (1 - a));
        diagonal[2] = diagonal[3] = diagonal[4] = diagonal[5] = Math.Exp(-seconds / errors.GradientSeconds);
        diagonal[6] = diagonal[7] = diagonal[8] = Math.Exp(-seconds / errors.ShipSeconds);
        diagonal[FirstPath..Count].Fill(Math.Exp(-seconds / errors.PathSeconds));
        return decay * a;
    }

    /// <summary>Writes h, the seconds that one unit of each state adds to a shot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sensitivity(int shot, Span<double> h)
    {
        ref ShotModel.Row row = ref model.Rows[shot];
        double perMetre = row.Seconds * errors.GradientPerKilometre / 1000;
        NorthEast deep = GradientReach * row.Line.Horizontal;
        h.Clear();
        h[0] = row.Seconds * errors.SpeedFraction;
        (h[2], h[3]) = perMetre * (model.Shots[shot].Midpoint.Horizontal - centre + deep);
        (h[4], h[5]) = perMetre * deep;
        (h[6], h[7]) = errors.ShipHorizontalMetres * row.Gradient.Horizontal;
        h[8] = errors.ShipVerticalMetres * row.Gradient.Up;
        h[FirstPath + model.TransponderOf(shot)] = row.Seconds * errors.PathFraction;
    }

    /// <summary>The fraction by which all times over the middle of the array are long.</summary>
    public double Slowness(ReadOnlySpan<double> x) => errors.SpeedFraction * x[0];

    /// <summary>What the speed of sound and its gradient add to a shot.</summary>
    public static double WaterSeconds(ReadOnlySpan<double> h, ReadOnlySpan<double> x) => Dense.Dot(h[..FirstShip], x);

    /// <summary>The ship's listed place less her true one.</summary>
    public LocalPoint ShipError(ReadOnlySpan<double> x) =>
        new(errors.ShipHorizontalMetres * x[6], errors.ShipHorizontalMetres * x[7], errors.ShipVerticalMetres * x[8]);
}

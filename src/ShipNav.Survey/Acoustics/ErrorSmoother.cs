using System.Runtime.CompilerServices;

namespace ShipNav.Survey.Acoustics;

/// <summary>Each shot's lasting errors as all the shots show them, and its residual as all the other shots predict it.</summary>
/// <remarks>
/// In the letters of <see cref="ErrorFilter"/>, with m = P h and the transition Φ. Going back, r sums what later innovations say of the
/// states, and N is its variance. Going forward again, the smoothed states are x = Φ x + (I − Φ Φᵀ) r.
/// </remarks>
internal static class ErrorSmoother
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Smoothed[] Run(ShotModel model, bool[] used, ErrorModel errors)
    {
        var states = new ErrorStates(model, errors);
        int count = states.Count;

        // It holds each shot's m until the backward pass replaces that by r.
        double[] stored = new double[used.Length * count];
        (double Seconds, double Variance)[] unseen = Backwards(states, used, ErrorFilter.Run(model, used, errors, stored), stored);
        var result = new Smoothed[used.Length];
        Span<double> x = new double[count], h = new double[count], diagonal = new double[count], back = new double[count];
        for (int i = 0; i < used.Length; i++)
        {
            Span<double> r = stored.AsSpan(i * count, count);
            double c = states.Transition(i, diagonal);
            r.CopyTo(back);
            Transform(back, 1, diagonal, -c);
            for (int k = 0; i > 0 && k < count; k++) x[k] -= back[k];
            Transform(x, 1, diagonal, c);
            for (int k = 0; k < count; k++) x[k] += r[k];
            states.Sensitivity(i, h);
            result[i] = new(
                states.Slowness(x), ErrorStates.WaterSeconds(h, x), states.ShipError(x), unseen[i].Seconds, Math.Sqrt(unseen[i].Variance));
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Seconds, double Variance)[] Backwards(ErrorStates states, bool[] used, ErrorFilter.Pass pass, double[] stored)
    {
        int count = states.Count;
        var unseen = new (double, double)[used.Length];
        Span<double> n = new double[count * count];
        Span<double> r = new double[count], h = new double[count], nm = new double[count], diagonal = new double[count];
        for (int i = used.Length - 1; i >= 0; i--)
        {
            Span<double> m = stored.AsSpan(i * count, count);
            for (int k = 0; k < count; k++) nm[k] = Dense.Dot(m, n[(k * count)..]);
            double weight = 1 / pass.Variances[i];
            (double left, double explained) = (pass.Innovations[i] - Dense.Dot(m, r), Dense.Dot(m, nm));
            double precision = weight * (1 + (weight * explained));
            unseen[i] = used[i] ? (left * weight / precision, 1 / precision) : (left, pass.Variances[i] - explained);
            states.Sensitivity(i, h);
            for (int k = 0; used[i] && k < count; k++)
            {
                r[k] += h[k] * left * weight;
                (double byH, double byNm) = ((h[k] * precision) - (nm[k] * weight), h[k] * weight);
                for (int j = 0; j < count; j++) n[(k * count) + j] += (byH * h[j]) - (byNm * nm[j]);
            }

            r.CopyTo(m);
            double c = states.Transition(i, diagonal);
            Transform(r, 1, diagonal, -c);
            for (int k = 0; k < count; k++) Transform(n[k..], count, diagonal, -c);
            for (int k = 0; k < count; k++) Transform(n[(k * count)..], 1, diagonal, -c);
        }

        return unseen;
    }

    /// <summary>Multiplies a row or a column by Φ; or by Φᵀ, if c is negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transform(Span<double> vector, int stride, ReadOnlySpan<double> d, double c)
    {
        (vector[0], vector[stride]) = ((d[0] * vector[0]) + (c * vector[stride]), (d[1] * vector[stride]) - (c * vector[0]));
        for (int k = 2; k < d.Length; k++) vector[k * stride] *= d[k];
    }

    /// <summary>One shot's errors.</summary>
    /// <param name="Slowness">The fraction by which all times over the array were long just then.</param>
    /// <param name="WaterSeconds">What the speed of sound and its gradient added to this shot.</param>
    /// <param name="ShipError">The ship's listed place less her true one.</param>
    /// <param name="UnseenSeconds">The residual when this shot is left out.</param>
    /// <param name="UnseenSigmaSeconds">One sigma of that.</param>
    internal readonly record struct Smoothed(
        double Slowness, double WaterSeconds, LocalPoint ShipError, double UnseenSeconds, double UnseenSigmaSeconds);
}

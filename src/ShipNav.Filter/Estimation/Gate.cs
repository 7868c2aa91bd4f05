using System.Runtime.CompilerServices;

namespace ShipNav.Filter.Estimation;

/// <summary>The one gate that every reading passes, and the least-squares update for those that it lets through.</summary>
/// <remarks>
/// For a row h with noise variance R: v = Q h, S = hᵀv + R, X += v ν / S and Q −= v vᵀ / S, where ν is the residual at the present X.
/// Taking the rows one by one gives the same as taking them together. Real errors have long tails, and a hard gate that shuts out the
/// truth once tends to stay shut. So a reading between four and eight sigma is used, with a weight that falls away, and only one
/// beyond is refused.
/// </remarks>
internal sealed class Gate
{
    /// <summary>A χ² past this many times the limit, which is twice as many sigma, is refused.</summary>
    private const double LargestExcess = 4;

    private readonly double[] one = Cofactors.NewVector();
    private readonly double[] two = Cofactors.NewVector();

    /// <summary>χ² that an honest reading of one or two parts exceeds about once in 15,000.</summary>
    public static double Limit(int parts) => parts == 1 ? 16 : 19.2;

    /// <summary>Tests a reading, and uses it if it is wanted and passes.</summary>
    /// <param name="solution">The solution to test it against.</param>
    /// <param name="shift">The solution's X less the point of linearisation; it is kept up to date.</param>
    /// <param name="first">The reading's row.</param>
    /// <param name="second">Its other row, if it has two.</param>
    /// <param name="noiseFactor">The learnt factor on the rows' noise variance.</param>
    /// <param name="innovation">Says whether the reading is wanted, and receives the rest.</param>
    public void Pass(StateEstimate solution, double[] shift, Row first, Row? second, double noiseFactor, ref Innovation innovation)
    {
        (double s1, double r1) = Predict(solution, shift, first, noiseFactor, one);
        if (second is not null)
        {
            PassPair(solution, shift, (first, s1, r1), second, noiseFactor, ref innovation);
            return;
        }

        double weight = 1 / s1;
        innovation.Residual = new(r1, 0);
        innovation.Normalised = new(r1 * Math.Sqrt(weight), 0);
        innovation.Variance = s1;
        innovation.NoiseShare = first.NoiseVariance * noiseFactor * weight;
        double doubt = Judge(ref innovation, 1 / Limit(1));
        if (innovation.IsUsed) Use(solution, shift, first, one, r1, doubt == 1 ? weight : weight / doubt);
    }

    /// <summary>v = Q h, and the variance and the value of the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Variance, double Residual) Predict(
        StateEstimate solution, double[] shift, Row row, double noiseFactor, double[] v)
    {
        solution.Q.Multiply(row, v);
        (double own, double moved) = row.Dot(v, shift);
        return (own + ((row.NoiseVariance * noiseFactor) + row.ModelVariance), row.Residual - moved);
    }

    /// <summary>Gives the verdict, and returns the factor on the residual's variance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Judge(ref Innovation innovation, double perLimit)
    {
        double excess = innovation.Test * perLimit;
        innovation.IsValid = double.IsFinite(excess);
        innovation.IsUsed = innovation.IsWanted && excess <= LargestExcess;
        return excess > 1 ? excess * excess : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Use(StateEstimate solution, double[] shift, Row row, double[] v, double residual, double weight)
    {
        solution.Q.Subtract(v, weight);
        solution.Q.AddScaled(shift, residual * weight, v);
        solution.Tape?.Update(row, v.AsSpan(0, solution.Q.Size), residual, weight);
    }

    /// <summary>Two rows are tested together: the second by what is left of it once the first is known.</summary>
    private void PassPair(
        StateEstimate solution, double[] shift, (Row, double, double) predicted, Row second, double factor, ref Innovation innovation)
    {
        (Row first, double s1, double r1) = predicted;
        (double s2, double r2) = Predict(solution, shift, second, factor, two);
        double coupling = second.Dot(one) / s1;
        innovation.Residual = new(r1, r2);
        innovation.Normalised = new(r1 / Math.Sqrt(s1), (r2 - (coupling * r1)) / Math.Sqrt(s2 - (coupling * coupling * s1)));
        innovation.Variance = (s1 + s2) / 2;
        innovation.NoiseShare = first.NoiseVariance * factor / innovation.Variance;
        double doubt = Judge(ref innovation, 1 / Limit(2));
        if (!innovation.IsUsed) return;

        Use(solution, shift, first, one, r1, 1 / (s1 * doubt));
        coupling /= doubt;
        solution.Q.AddScaled(two, -coupling, one);
        Use(solution, shift, second, two, r2 - (coupling * r1), 1 / ((s2 - (coupling * coupling * s1)) * doubt));
    }
}

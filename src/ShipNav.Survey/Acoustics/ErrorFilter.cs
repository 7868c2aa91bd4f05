using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipNav.Survey.Acoustics;

/// <summary>Least squares under errors that are correlated in time, at a cost that grows only as the number of shots.</summary>
/// <remarks>
/// A Kalman filter on the <see cref="ErrorStates"/> turns correlated residuals into independent innovations v of variance F. Passing each
/// column of derivatives through the same filter gives the normal equations of the generalised least squares. The covariance P of the
/// states is kept as P − I, which simply decays between shots.
/// </remarks>
internal static class ErrorFilter
{
    /// <summary>Filters the shots as they were last linearised.</summary>
    /// <param name="model">The shots.</param>
    /// <param name="used">Which of them count. The others get an innovation, but change nothing.</param>
    /// <param name="errors">The errors to assume.</param>
    /// <param name="gains">If given, it takes P h for each shot.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Pass Run(ShotModel model, bool[] used, ErrorModel errors, double[]? gains = null)
    {
        var states = new ErrorStates(model, errors);
        (int count, int columns) = (states.Count, model.Unknowns + 1);
        int width = Dense.Padded(count + columns);
        var pass = new Pass(new(model.Unknowns), new double[used.Length], new double[used.Length]);

        // Row k holds row k of P − I, and then state k as each column has driven it. The innovation holds −P h, and then each column
        // less its prediction.
        Span<double> rows = new double[count * width], innovation = new double[width], decay = new double[width], h = new double[count];
        decay.Fill(1);
        Span<Vector<double>> rowVectors = Dense.Vectors(rows), innovationVectors = Dense.Vectors(innovation);
        int stride = innovationVectors.Length;
        for (int i = 0; i < used.Length; i++)
        {
            Predict(rows, count, decay, states.Transition(i, decay));
            states.Sensitivity(i, h);
            model.Fill(i, innovation[count..]);
            for (int k = 0; k < count; k++) innovation[k] = -h[k];
            for (int k = 0; k < count; k++)
            {
                if (h[k] != 0) Dense.AddScaled(innovationVectors, -h[k], rowVectors.Slice(k * stride, stride));
            }

            double variance = (errors.NoiseSeconds * errors.NoiseSeconds) - Dense.Dot(h, innovation);
            (pass.Innovations[i], pass.Variances[i]) = (innovation[count + model.Unknowns], variance);
            for (int k = 0; gains is not null && k < count; k++) gains[(i * count) + k] = -innovation[k];
            if (!used[i]) continue;

            double weight = 1 / variance;
            pass.Normal.Add(innovation.Slice(count, columns), weight);
            for (int k = 0; k < count; k++) Dense.AddScaled(rowVectors[(k * stride)..], -innovation[k] * weight, innovationVectors);
        }

        return pass;
    }

    // The transition acts on every row from the left, and on the part that is P − I from the right.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Predict(Span<double> rows, int count, Span<double> decay, double c)
    {
        (double d0, double d1, int width) = (decay[0], decay[1], decay.Length);
        for (int first = 0; first < rows.Length; first += width)
            (rows[first], rows[first + 1]) = ((d0 * rows[first]) + (c * rows[first + 1]), (d1 * rows[first + 1]) - (c * rows[first]));

        decay[0] = decay[1] = 1;
        Span<Vector<double>> all = Dense.Vectors(rows), right = Dense.Vectors(decay);
        for (int j = 0; j < right.Length; j++)
        {
            (Vector<double> speed, Vector<double> rate) = (all[j] * right[j], all[right.Length + j] * right[j]);
            (all[j], all[right.Length + j]) = ((d0 * speed) + (c * rate), (d1 * rate) - (c * speed));
        }

        for (int k = 2; k < count; k++)
        {
            Span<Vector<double>> row = all.Slice(k * right.Length, right.Length);
            double left = decay[k];
            for (int j = 0; j < row.Length; j++) row[j] *= left * right[j];
        }
    }

    /// <summary>The normal equations, and each shot's innovation in seconds with its variance.</summary>
    internal sealed record Pass(DenseNormalEquations Normal, double[] Innovations, double[] Variances);
}

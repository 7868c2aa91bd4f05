using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Smoothing;

/// <summary>What all later readings say of the unknowns at one moment: a vector λ and a matrix Λ, carried backwards step by step.</summary>
/// <remarks>
/// This is the modified Bryson-Frazier smoother of Bierman, "Factorization methods for discrete sequential estimation". The joint
/// adjustment gives X + Q λ with cofactors Q − Q Λ Q. It inverts nothing, so unknowns that are frozen or reset do no harm.
/// </remarks>
internal sealed class Adjoint
{
    private const int Stride = StateIndex.Capacity;

    private readonly double[] vector = new double[Stride];
    private readonly double[] matrix = new double[Stride * Stride];
    private readonly double[] scratch = new double[Stride];
    private int size;

    public void Undo(Tape.Code code, ReadOnlySpan<double> step)
    {
        switch (code)
        {
            case Tape.Code.Break:
                Array.Clear(vector);
                Array.Clear(matrix, 0, size * Stride);
                break;
            case Tape.Code.Reset:
                Substitute((int)step[0], []);
                break;
            case Tape.Code.Combine:
                Substitute((int)step[0], step[1..]);
                break;
            case Tape.Code.Scale:
                Scale(step);
                break;
            default:
                Update(step[0], step[1], step.Slice(3, (int)step[2]), step[(3 + (int)step[2])..]);
                break;
        }
    }

    /// <summary>The correction to a figure whose covariance with the unknowns is q.</summary>
    public double Correction(ReadOnlySpan<double> q) => Dot(q, vector);

    /// <summary>What is taken off the covariance of two figures.</summary>
    public double Reduction(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * Dot(b, RowOf(i));
        return sum;
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    private Span<double> RowOf(int index) => matrix.AsSpan(index * Stride, Stride);

    private void Scale(ReadOnlySpan<double> diagonal)
    {
        for (int i = 0; i < diagonal.Length; i++)
        {
            vector[i] *= diagonal[i];
            Span<double> row = RowOf(i);
            for (int j = 0; j < diagonal.Length; j++) row[j] *= diagonal[i] * diagonal[j];
        }
    }

    /// <summary>Undoes x[index] ← hᵀx: λ ← Fᵀλ and Λ ← FᵀΛF. The terms of h are pairs of index and value.</summary>
    private void Substitute(int index, ReadOnlySpan<double> h)
    {
        (double pull, double own) = (vector[index], matrix[(index * Stride) + index]);
        RowOf(index).CopyTo(scratch);
        vector[index] = scratch[index] = 0;
        for (int j = 0; j < size; j++) matrix[(index * Stride) + j] = matrix[(j * Stride) + index] = 0;
        Spread(h, pull, 1, own);
    }

    /// <summary>Undoes an observation: with gain k = v w, λ += h (w ν − kᵀλ) and Λ ← (I − k hᵀ)ᵀ Λ (I − k hᵀ) + w h hᵀ.</summary>
    private void Update(double residual, double weight, ReadOnlySpan<double> v, ReadOnlySpan<double> h)
    {
        size = Math.Max(size, v.Length);
        for (int i = 0; i < size; i++) scratch[i] = weight * Dot(v, RowOf(i));
        Spread(h, weight * (residual - Dot(v, vector)), -1, weight * (1 + Dot(v, scratch)));
    }

    /// <summary>λ += pull × h, and Λ += sign × (h uᵀ + u hᵀ) + own × h hᵀ, with u in the scratch vector.</summary>
    private void Spread(ReadOnlySpan<double> h, double pull, double sign, double own)
    {
        for (int k = 0; k < h.Length; k += 2) scratch[(int)h[k]] += sign * own / 2 * h[k + 1];
        for (int k = 0; k < h.Length; k += 2)
        {
            (int i, double value) = ((int)h[k], h[k + 1]);
            vector[i] += pull * value;
            for (int j = 0; j < size; j++)
            {
                double term = sign * value * scratch[j];
                matrix[(i * Stride) + j] += term;
                matrix[(j * Stride) + i] += term;
            }
        }
    }
}

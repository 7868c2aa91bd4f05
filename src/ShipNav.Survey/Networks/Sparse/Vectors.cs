using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShipNav.Survey.Networks.Sparse;

/// <summary>The two dense kernels on which the sparse algebra spends its time.</summary>
internal static class Vectors
{
    /// <summary>The scalar product over the length of the first vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        int done = 0;
        if (a.Length >= 2 * Vector<double>.Count)
        {
            ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a);
            ReadOnlySpan<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(b);
            (Vector<double> even, Vector<double> odd) = (default, default);
            for (; done + 1 < x.Length; done += 2)
            {
                even += x[done] * y[done];
                odd += x[done + 1] * y[done + 1];
            }

            sum = Vector.Sum(even + odd);
            done *= Vector<double>.Count;
        }

        for (; done < a.Length; done++) sum += a[done] * b[done];
        return sum;
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    public static void Add(Span<double> sum, double factor, ReadOnlySpan<double> vector)
    {
        for (int i = 0; i < sum.Length; i++) sum[i] += factor * vector[i];
    }
}

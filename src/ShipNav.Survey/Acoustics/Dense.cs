using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShipNav.Survey.Acoustics;

/// <summary>Arithmetic on short rows of numbers, for loops that run once for every shot and must not allocate.</summary>
internal static class Dense
{
    /// <summary>The next length that fills whole machine vectors.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Vectors(Span<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);

    /// <summary>Adds a multiple of a row to the start of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<Vector<double>> target, double factor, ReadOnlySpan<Vector<double>> source)
    {
        for (int i = 0; i < source.Length; i++) target[i] += factor * source[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> shorter, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int i = 0; i < shorter.Length; i++) sum += shorter[i] * other[i];
        return sum;
    }
}

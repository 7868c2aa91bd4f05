using System.Runtime.CompilerServices;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Estimation;

/// <summary>
/// One linearised observation equation: the derivatives of the prediction, kept sparse. An index may stand twice; its terms add.
/// </summary>
internal sealed class Row
{
    private const int MostTerms = 48;

    private readonly int[] indices = new int[MostTerms];
    private readonly double[] values = new double[MostTerms];
    private int count;

    /// <summary>Observed minus predicted, at the point of linearisation.</summary>
    public double Residual { get; set; }

    /// <summary>The variance of the instrument's noise, as stated or by default.</summary>
    public double NoiseVariance { get; set; }

    /// <summary>The variance of what the model leaves out, such as motion between the reading and the epoch.</summary>
    public double ModelVariance { get; set; }

    public ReadOnlySpan<int> Indices => indices.AsSpan(0, count);

    public ReadOnlySpan<double> Values => values.AsSpan(0, count);

    /// <summary>One more than its highest index.</summary>
    public int Reach { get; private set; }

    /// <summary>The derivatives by the ship's position.</summary>
    public NorthEast ByPlace
    {
        get
        {
            NorthEast sum = default;
            for (int i = 0; i < count; i++)
                sum += new NorthEast(indices[i] == StateIndex.North ? values[i] : 0, indices[i] == StateIndex.East ? values[i] : 0);
            return sum;
        }
    }

    public Row Clear()
    {
        count = Reach = 0;
        ModelVariance = 0;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double derivative)
    {
        if (derivative == 0) return;
        Reach = Math.Max(Reach, index + 1);
        indices[count] = index;
        values[count++] = derivative;
    }

    /// <summary>Adds the derivatives by a north unknown and by the east one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int northIndex, NorthEast derivative)
    {
        Add(northIndex, derivative.North);
        Add(northIndex + 1, derivative.East);
    }

    public double Dot(double[] vector)
    {
        ReadOnlySpan<int> at = Indices;
        ReadOnlySpan<double> by = Values;
        double sum = 0;
        for (int i = 0; i < at.Length; i++) sum += by[i] * vector[at[i]];
        return sum;
    }

    /// <summary>The products with two vectors, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double, double) Dot(double[] one, double[] other)
    {
        ReadOnlySpan<int> at = Indices;
        ReadOnlySpan<double> by = Values[..at.Length];
        (double first, double second) = (0, 0);
        for (int i = 0; i < at.Length; i++) (first, second) = (first + (by[i] * one[at[i]]), second + (by[i] * other[at[i]]));
        return (first, second);
    }
}

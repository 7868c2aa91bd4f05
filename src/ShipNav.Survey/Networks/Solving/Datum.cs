using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>Picks, among all least-squares solutions, the one with the least XᵀPₓX.</summary>
/// <remarks>
/// With the freedoms Z made orthonormal under Pₓ, S = I − Z ZᵀPₓ takes any solution to that one, and its cofactors are S N⁻ Sᵀ.
/// These are Szubrycht and Wiśniewski's equations 21 and 26, in a form that keeps N sparse.
/// </remarks>
internal sealed class Datum
{
    private readonly SparseNormalEquations normals;
    private readonly List<double[]> freedoms = [];
    private readonly List<double[]> weighted = [];
    private List<double[]>? corrections;

    public Datum(SparseNormalEquations normals, Func<double[], double[]> weigh)
    {
        this.normals = normals;
        foreach (double[] freedom in normals.Freedoms)
        {
            // Gram and Schmidt's method needs a second pass when the weights are very unequal.
            double[] z = [.. freedom];
            Project(z);
            Project(z);
            double[] pz = weigh(z);
            double length = Math.Sqrt(Vectors.Dot(z, pz));
            freedoms.Add(Array.ConvertAll(z, element => element / length));
            weighted.Add(Array.ConvertAll(pz, element => element / length));
        }
    }

    public int Defect => freedoms.Count;

    /// <summary>Replaces x by S x.</summary>
    public void Project(double[] x)
    {
        for (int k = 0; k < Defect; k++) Vectors.Add(x, -Vectors.Dot(weighted[k], x), freedoms[k]);
    }

    /// <summary>How much of the defect lies in one column. The shares of all columns add up to the defect.</summary>
    public double Share(int column) => freedoms.Zip(weighted, (z, pz) => z[column] * pz[column]).Sum();

    /// <summary>The element of S N⁻ Sᵀ for two columns that share a row.</summary>
    public double Cofactor(int a, int b)
    {
        corrections ??= weighted.ConvertAll(Correction);
        double element = normals.Cofactor(a, b);
        for (int k = 0; k < Defect; k++) element -= (freedoms[k][a] * corrections[k][b]) + (corrections[k][a] * freedoms[k][b]);
        return element;
    }

    /// <summary>A column of H = (I − ½ Z ZᵀPₓ) N⁻ Pₓ Z, with which S N⁻ Sᵀ = N⁻ − Z Hᵀ − H Zᵀ.</summary>
    private double[] Correction(double[] pz)
    {
        double[] response = normals.Solve(pz);
        double[] column = [.. response];
        for (int k = 0; k < Defect; k++) Vectors.Add(column, -0.5 * Vectors.Dot(weighted[k], response), freedoms[k]);
        return column;
    }
}

using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Estimation;

/// <summary>What the gate found of one reading in one solution.</summary>
internal struct Innovation
{
    /// <summary>False if the solution could not predict the reading; nothing else is then set.</summary>
    public bool IsValid;

    /// <summary>Whether the solution takes this channel's readings at all.</summary>
    public bool IsWanted;

    public bool IsUsed;

    /// <summary>Observed minus predicted. A reading of one part has only a north.</summary>
    public NorthEast Residual;

    /// <summary>The residual as independent unit normals.</summary>
    public NorthEast Normalised;

    /// <summary>The variance that the residual should have; for two parts, their mean.</summary>
    public double Variance;

    /// <summary>The share of that variance which is fresh noise, and so averages out.</summary>
    public double NoiseShare;

    /// <summary>The squared normalised residual: χ² with as many degrees of freedom as the reading has parts.</summary>
    public readonly double Test => Normalised.Dot(Normalised);
}

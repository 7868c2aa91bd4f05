using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Motion;

/// <summary>Biases whose sigma comes from the vessel's profile.</summary>
internal static class ProfiledBias
{
    /// <summary>Makes a bias an unknown of this sigma, unless that is zero. One that an earlier profile admitted stays.</summary>
    public static void Need(this Unknowns unknowns, Bias bias, double sigma)
    {
        if (sigma == 0) return;
        unknowns.Resize(bias, sigma);
        unknowns.Need(bias);
    }

    /// <summary>Puts weight × bias into a row, if there is one, and returns that product. A bias that is no unknown is zero.</summary>
    public static double Term(this ShipState ship, Row? row, Bias bias, double weight, double coefficient = 1)
    {
        if (bias.Index is not int index) return 0;
        row?.Add(index, coefficient * weight);
        return weight * ship.ValueOf(bias);
    }
}

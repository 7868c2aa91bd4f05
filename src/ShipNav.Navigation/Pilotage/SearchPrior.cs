using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>Where the ship may be before the radar's picture is looked at, on a field's plane.</summary>
/// <param name="EvenMetres">Within this distance of the centre no place is favoured. Beyond it the density falls with the cube.</param>
/// <param name="Reckoned">Where a reckoning that owes nothing to GNSS puts her.</param>
/// <param name="Published">Where the navigator puts her, perhaps misled by GNSS.</param>
internal sealed record SearchPrior(double EvenMetres, Footprint? Reckoned, Footprint? Published)
{
    /// <summary>The log density by which places are compared. GNSS has no part in it, beyond the choice of the miles to search.</summary>
    public double Free(Footprint ship)
    {
        double even = -Math.Log(3 * Math.PI * EvenMetres * EvenMetres) - (3 * Math.Log(Math.Max(1, ship.Place.Length / EvenMetres)));
        return Reckoned is (var place, var covariance)
            ? Odds.Sum(ship.LogDensity(place, covariance), even + Math.Log(WrongReckoningChance))
            : even;
    }

    /// <summary>The log density by which a pattern is told from chance.</summary>
    /// <remarks>Ships at anchor are very unlikely to mimic the chart just where GNSS puts us, whether or not GNSS is honest.</remarks>
    public double AgainstChance(Footprint ship) => Published is (var place, var covariance)
        ? Odds.Sum(Free(ship), ship.LogDensity(place, covariance)) - Math.Log(2)
        : Free(ship);

    public bool IsPublished(Footprint ship) =>
        Published is (var place, var covariance) && (ship.Covariance + covariance).NormalisedSquare(ship.Place - place) < Gate;
}

internal static class Odds
{
    /// <summary>ln(eᵃ + eᵇ).</summary>
    public static double Sum(double a, double b) =>
        double.IsNegativeInfinity(Math.Min(a, b)) ? Math.Max(a, b) : Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));
}

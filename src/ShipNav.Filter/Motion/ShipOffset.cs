using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>Where an antenna or a transducer is, measured from the ship's reference point at the waterline.</summary>
/// <param name="ForwardMetres">Towards the bow.</param>
/// <param name="StarboardMetres">To starboard.</param>
/// <param name="UpMetres">Upwards.</param>
public readonly record struct ShipOffset(double ForwardMetres, double StarboardMetres, double UpMetres)
{
    /// <summary>Its level part, with the bow to the north.</summary>
    internal NorthEast Level => new(ForwardMetres, StarboardMetres);

    /// <summary>The level part of the offset, with the bow along a vector.</summary>
    internal NorthEast Along(NorthEast bow) => (ForwardMetres * bow) + (StarboardMetres * bow.Right);

    /// <summary>
    /// The offset as it lies when the ship pitches (bow up positive) and rolls (starboard down positive), still along her heading.
    /// </summary>
    public ShipOffset Tilted(double pitchRadians, double rollRadians)
    {
        (double sinPitch, double cosPitch) = Math.SinCos(pitchRadians);
        (double sinRoll, double cosRoll) = Math.SinCos(rollRadians);
        double up = (UpMetres * cosRoll) - (StarboardMetres * sinRoll);
        return new(
            (ForwardMetres * cosPitch) - (up * sinPitch),
            (StarboardMetres * cosRoll) + (UpMetres * sinRoll),
            (ForwardMetres * sinPitch) + (up * cosPitch));
    }
}

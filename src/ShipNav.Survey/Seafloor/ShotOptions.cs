using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Grids;

namespace ShipNav.Survey.Seafloor;

/// <summary>What the command line says about a file of shots.</summary>
/// <param name="Offset">From the listed position to the transducer.</param>
/// <param name="Turnarounds">The transponders' delays.</param>
/// <param name="Origin">Where north and east are zero, if the user has chosen.</param>
/// <param name="Warn">Is told what had to be assumed.</param>
internal sealed record ShotOptions(ShipOffset Offset, Turnarounds Turnarounds, GeoPoint? Origin, Action<string> Warn)
{
    /// <summary>How plane coordinates are read, and the grid that the result is wanted on.</summary>
    public PlaneColumns Plane { get; init; } = new();

    /// <summary>The offset in metres north, east and up, for an attitude in degrees.</summary>
    public (NorthEast Horizontal, double Up) Arm(double heading, double pitch, double roll)
    {
        ShipOffset tilted = Offset.Tilted(double.DegreesToRadians(pitch), double.DegreesToRadians(roll));
        return (tilted.Along(NorthEast.Towards(double.DegreesToRadians(heading))), tilted.UpMetres);
    }
}

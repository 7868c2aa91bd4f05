using System.Text;
using ShipNav.Navigation.Tests.Processing;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Seabed;

/// <summary>A sea bed in closed form, and the files that map it. Its depth is a function of metres north and east of an origin.</summary>
internal sealed class Bottom(Spot origin, Func<double, double, double> depth)
{
    private const double StepDegrees = 0.0002;
    private const int Side = 400, Margin = 50;

    /// <summary>Banks some hundreds of metres across, of wavelengths that never line up again.</summary>
    public static double Banks(double north, double east) => 25
        + (4 * Math.Sin(north / 97)) + (4 * Math.Sin(east / 71)) + (3 * Math.Sin((north + east) / 233))
            + (2 * Math.Sin((north - east) / 53));

    public double At(Spot place) => depth(origin.Towards(place).North, origin.Towards(place).East);

    /// <summary>An ESRI ASCII grid of heights in longitude and latitude, reaching some kilometres north and east of the origin.</summary>
    public string Grid()
    {
        (double south, double west) = (origin.Latitude - (Margin * StepDegrees), origin.Longitude - (Margin * StepDegrees));
        var text =
            new StringBuilder(Invariant($"ncols {Side}\nnrows {Side}\nxllcenter {west}\nyllcenter {south}\ncellsize {StepDegrees}\n"));
        for (int row = Side - 1; row >= 0; row--)
        {
            for (int column = 0; column < Side; column++)
                text.Append(Invariant($"{-At(new(south + (row * StepDegrees), west + (column * StepDegrees))):0.00} "));
            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A table of soundings at random, about 30 m apart, over 4.5 km square.</summary>
    public string Soundings()
    {
        var random = new Random(3);
        IEnumerable<Spot> places = Enumerable.Range(0, 22_000).Select(_ => origin.Move(random.Next(-500, 4000), random.Next(-500, 4000)));
        return "latitude,longitude,depth\n"
            + string.Concat(places.Select(place => Invariant($"{place.Latitude:0.000000},{place.Longitude:0.000000},{At(place):0.0}\n")));
    }
}

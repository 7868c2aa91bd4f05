using System.Globalization;
using Microsoft.AspNetCore.Http;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Service.Display;

/// <summary>
/// The charts' coast about a place, in no more detail than a screen can show. A folder of cells holds millions of points.
/// </summary>
internal sealed class ChartCoast(IReadOnlyList<GeoPoint[]> lines)
{
    public const int MostPoints = 100_000;
    private const double MostMetres = 2e6;

    /// <summary>Points closer than this share of the radius are merged.</summary>
    private const double Detail = 1 / 4000.0;

    /// <summary>For each line, a distance from its first point that holds all of it.</summary>
    private readonly Lazy<double[]> reaches = new(() => [.. lines.Select(line => line.Max(line[0].RoughDistanceTo))]);

    public Reply Answer(IQueryCollection query)
    {
        if ((Number("latitude"), Number("longitude"), Number("metres")) is not
            ( >= -90 and <= 90 and double north, >= -180 and <= 180 and double east, > 0 and <= MostMetres and double metres))
        {
            return Reply.Error(
                400, $"Give the latitude and the longitude in decimal degrees, and a radius of up to {MostMetres:0} metres.");
        }

        return new Coastline(Near(GeoPoint.FromDegrees(north, east), metres)).ToReply();

        double? Number(string key) =>
            double.TryParse(query[key], NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
    }

    /// <summary>The lines that may come within a distance, the nearest first, until there are too many points.</summary>
    private List<double[]> Near(GeoPoint centre, double metres)
    {
        IEnumerable<GeoPoint[]> near =
            lines.Zip(reaches.Value, (line, reach) => (line, reach, Gap: centre.RoughDistanceTo(line[0]) - reach))
            .Where(each => each.Gap < metres && each.reach > Detail * metres).OrderBy(each => each.Gap).Select(each => each.line);
        List<double[]> found = [];
        int left = MostPoints;
        foreach (GeoPoint[] line in near)
        {
            List<GeoPoint> kept = [line[0]];
            for (int i = 1; i < line.Length && kept.Count < left; i++)
            {
                // What lies well outside the view is drawn more coarsely still, as one line may run for hundreds of miles.
                double spacing = Math.Max(Detail * metres, (centre.RoughDistanceTo(line[i]) - metres) / 4);
                if (i == line.Length - 1 || kept[^1].RoughDistanceTo(line[i]) > spacing) kept.Add(line[i]);
            }

            found.Add([.. kept.SelectMany(point => (double[])[point.LongitudeDegrees, point.LatitudeDegrees])]);
            if ((left -= kept.Count) < 2) break;
        }

        return found;
    }
}

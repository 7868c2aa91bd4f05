using System.Globalization;
using Microsoft.AspNetCore.Http;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>Finds marks by place and by name, since a chart holds far more than a page can be sent.</summary>
internal sealed class MarkSearch(MarkCatalogue catalogue)
{
    public const int Most = 400;

    /// <summary>With no name, marks are sought this far: as far as one can be sighted.</summary>
    private const double ReachMetres = 200 * 1852;

    public Reply Answer(IQueryCollection query)
    {
        GeoPoint? centre = null;
        if (query.ContainsKey("latitude") || query.ContainsKey("longitude"))
        {
            if ((Number(query["latitude"]), Number(query["longitude"])) is not ( >= -90 and <= 90 and double north, double east)
                || !(Math.Abs(east) <= 180))
            {
                return Reply.Error(400, "Give the latitude and the longitude in decimal degrees.");
            }

            centre = GeoPoint.FromDegrees(north, east);
        }

        string name = Spelling.Plain(query["name"].ToString()).Trim();
        List<KindedMark> near = name.Length == 0 && centre is GeoPoint place ? catalogue.Nearest(place, ReachMetres, Most) : [];
        IEnumerable<KindedMark> found = (near.Count > 0 ? near : catalogue.All)
            .Where(each => Spelling.Plain(each.Mark.Name).Contains(name, StringComparison.OrdinalIgnoreCase))
            .OrderBy(each => !MarkNames.Comparer.Equals(each.Mark.Name, name))
            .ThenBy(each => centre?.RoughDistanceTo(each.Mark.Place));
        return Reply.Json(json => json.Objects("marks", found.Take(Most), each =>
        {
            json.WriteString("name", each.Mark.Name);
            json.WriteString("kind", catalogue.IsTyped(each.Mark.Name) ? "added" : each.Kind.Word());
            json.Place(each.Mark.Place);
        }));
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
}

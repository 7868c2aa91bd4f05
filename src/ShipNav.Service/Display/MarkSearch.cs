using System.Globalization;
using Microsoft.AspNetCore.Http;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>Finds marks by place and by name, since a chart holds far more than a page can be sent.</summary>
internal sealed class MarkSearch(MarkIndex listed, MarkCatalogue catalogue)
{
    public const int Most = 400;

    /// <summary>The search widens by these steps until it has enough, so that a large chart is seldom read whole.</summary>
    private static readonly double[] RadiiMetres = [5e3, 25e3, 125e3];

    public Reply Answer(IQueryCollection query)
    {
        GeoPoint? centre = null;
        if (query.ContainsKey("latitude") || query.ContainsKey("longitude"))
        {
            if ((Number(query["latitude"]), Number(query["longitude"])) is not (>= -90 and <= 90 and double north, double east)
                || !(Math.Abs(east) <= 180))
            {
                return Reply.Error(400, "Give the latitude and the longitude in decimal degrees.");
            }

            centre = GeoPoint.FromDegrees(north, east);
        }

        string name = Spelling.Plain(query["name"].ToString()).Trim();
        var found = catalogue.Added.Select(mark => (Mark: mark, Kind: "added"))
            .Concat(Candidates(name.Length > 0 ? null : centre).Select(each => (each.Mark, Kind: each.Kind.Word())))
            .Where(each => Spelling.Plain(each.Mark.Name).Contains(name, StringComparison.OrdinalIgnoreCase))
            .OrderBy(each => !MarkNames.Comparer.Equals(each.Mark.Name, name))
            .ThenBy(each => centre?.RoughDistanceTo(each.Mark.Place));
        return Reply.Json(json => json.Objects("marks", found.Take(Most), each =>
        {
            json.WriteString("name", each.Mark.Name);
            json.WriteString("kind", each.Kind);
            json.Place(each.Mark.Place);
        }));
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private IReadOnlyList<KindedMark> Candidates(GeoPoint? centre) => centre is not GeoPoint place || listed.All.Count <= Most
        ? listed.All
        : RadiiMetres.Select(metres => listed.Near(place, metres)).FirstOrDefault(near => near.Count >= Most) ?? listed.All;
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>The marks that one action names. One that comes with a position is new, or corrects one that was typed before.</summary>
internal sealed class TypedMarks(MarkCatalogue catalogue, Snapshot now)
{
    /// <summary>What a position read off a coastal chart is good for at best: a fifth of a millimetre at 1:50,000.</summary>
    private const double ChartSigmaMetres = 10;

    /// <summary>Nothing farther off can be sighted, so such a position has a wrong figure or the wrong hemisphere.</summary>
    private const double FarthestMetres = 200 * 1852;

    /// <summary>What must enter the stream before the action itself.</summary>
    public List<StreamEvent> Additions { get; } = [];

    public Mark Known(string name) =>
        catalogue.Find(name.Trim()) ?? throw new RefusedActionException($"No mark is called {Spelling.Quote(name)}.");

    /// <summary>A mark that the operator added.</summary>
    public Mark Typed(string name) => Known(name) is var mark && catalogue.IsTyped(mark.Name)
        ? mark
        : throw new RefusedActionException($"{Spelling.Quote(name)} is charted or configured, and cannot be changed here.");

    public Mark Sighted(string name, string? latitude, string? longitude)
    {
        if ((latitude ?? longitude) is null) return Known(name);
        Mark mark = Add(name, latitude ?? "", longitude ?? "");
        double away = now.Record.Estimate is { } ship
            ? Ellipsoid.Wgs84.Inverse(ship.Position, mark.Place).DistanceMetres - (now.Record.ProtectionLevelMetres ?? 0)
            : 0;
        return away <= FarthestMetres
            ? mark
            : throw new RefusedActionException(
                $"That puts {mark.Name} {AlarmWords.Length(away)} away. Check its position; if the ship's is wrong, set that first.");
    }

    public Mark Add(string name, string latitude, string longitude)
    {
        name = name.Trim();
        if (name.Length is 0 or > MarkLimits.LongestName || name != Spelling.Printable(name))
            throw new RefusedActionException($"A mark's name has 1 to {MarkLimits.LongestName} printable characters.");
        if (now.Instruments.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw new RefusedActionException($"{Spelling.Quote(name)} is the name of a source.");
        if (catalogue.Find(name) is not null) name = Typed(name).Name;
        else if (catalogue.Added.Count() >= MarkCatalogue.MostAdded) throw new RefusedActionException("There is no room for another mark.");

        (GeoPoint place, double rounding) = TypedPlace.Read(latitude, longitude);
        double sigma = Math.Round(double.Hypot(ChartSigmaMetres, rounding));
        if (sigma > 1000) throw new RefusedActionException("Give the mark's position to a minute of arc, or better to a hundredth of one.");
        Additions.Add(
            new(EventKind.AddMark) { Mark = name, Latitude = place.LatitudeDegrees, Longitude = place.LongitudeDegrees, Metres = sigma });
        return new(name, place) { SigmaMetres = sigma };
    }
}

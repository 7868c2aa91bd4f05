using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>What a map says of one place.</summary>
/// <param name="Metres">The depth below the map's datum; negative on land.</param>
/// <param name="SigmaMetres">One sigma of the error that interpolation adds.</param>
/// <param name="CorrelationMetres">How far that error stays much the same.</param>
internal readonly record struct MappedDepth(float Metres, float SigmaMetres, float CorrelationMetres);

/// <summary>The depth at some metres from an origin, with no more detail than is asked for; null where there is none.</summary>
internal delegate MappedDepth? DepthLookup(NorthEast metres, double detailMetres);

/// <summary>One grid, or all the scattered soundings.</summary>
internal interface IDepthSheet
{
    /// <summary>The sheet within some kilometres of a place; null if it has nothing there.</summary>
    DepthLookup? Around(GeoPoint origin, double radiusMetres);
}

/// <summary>All that is known of the sea bed. An answer depends on the question alone, never on what has been asked before.</summary>
internal sealed class Bathymetry(IReadOnlyList<IDepthSheet> sheets, TileCache tiles)
{
    /// <summary>Held while a lookup is in use, since the sheets keep what they have read and several navigators may share them.</summary>
    public Lock Gate { get; } = new();

    /// <summary>
    /// Why a grid could not be read after it was opened, if that has happened. What it could not give counts as unmapped.
    /// </summary>
    public string? Trouble => tiles.Trouble;

    /// <summary>Where sheets overlap, the surest answers.</summary>
    public DepthLookup? Around(GeoPoint origin, double radiusMetres)
    {
        DepthLookup[] near = [.. sheets.Select(sheet => sheet.Around(origin, radiusMetres)).OfType<DepthLookup>()];
        return near.Length < 2 ? near.FirstOrDefault() : Surest;

        MappedDepth? Surest(NorthEast metres, double detailMetres)
        {
            MappedDepth? best = null;
            foreach (DepthLookup lookup in near)
            {
                if (lookup(metres, detailMetres) is MappedDepth depth && !(depth.SigmaMetres >= best?.SigmaMetres)) best = depth;
            }

            return best;
        }
    }
}

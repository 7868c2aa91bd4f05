using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Sequential;

/// <summary>A rough position.</summary>
/// <param name="Place">The place.</param>
/// <param name="SigmaMetres">One sigma of it, north and east.</param>
public sealed record StartHint(GeoPoint Place, double SigmaMetres);

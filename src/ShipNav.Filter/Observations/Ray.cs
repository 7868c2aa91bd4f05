namespace ShipNav.Filter.Observations;

/// <summary>The one-way path of sound from a point A to a point B, with the derivatives of its travel time.</summary>
/// <param name="Seconds">The travel time.</param>
/// <param name="SecondsPerHorizontalMetre">Its growth as the ends move apart, which is Snell's constant, sin θ / c.</param>
/// <param name="SecondsPerDepthMetre">Its growth as B goes deeper.</param>
internal readonly record struct Ray(double Seconds, double SecondsPerHorizontalMetre, double SecondsPerDepthMetre);

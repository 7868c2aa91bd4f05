namespace ShipNav.Filter.Motion;

/// <summary>How fast the ship's motion can change: spectral densities of white noise.</summary>
/// <param name="Turn">On the rate of turn, in rad²/s³.</param>
/// <param name="Yaw">On the heading, in rad²/s.</param>
/// <param name="Surge">On the speed ahead, in m²/s³.</param>
/// <param name="Sway">On the speed sideways, in m²/s³.</param>
/// <param name="Sea">On each part of the sea's velocity, in m²/s³.</param>
internal readonly record struct NoiseDensities(double Turn, double Yaw, double Surge, double Sway, double Sea);

using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Sequential;

/// <summary>How the ship is moving, in metres a second, for a method that keeps its own dead reckoning.</summary>
/// <param name="WaterVelocity">By compass and log, with their learnt errors taken off. A false position hardly moves it.</param>
/// <param name="Current">As learnt from positions, so a dragged receiver shows here.</param>
/// <param name="CurrentSigma">One sigma of each part of the current.</param>
internal readonly record struct Reckoning(NorthEast WaterVelocity, NorthEast Current, double CurrentSigma);

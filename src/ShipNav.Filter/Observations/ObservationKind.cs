namespace ShipNav.Filter.Observations;

/// <summary>What an observation measures, and so the unit of its residual.</summary>
/// <param name="Name">Its name in a fix record, such as <c>range</c>.</param>
/// <param name="Unit">The unit of its value inside the library.</param>
public sealed record ObservationKind(string Name, ObservationUnit Unit);

using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Sequential;

/// <summary>What the adjustment has learnt of one bias.</summary>
/// <param name="Owner">The source or mark that has the error.</param>
/// <param name="Name">What it is, such as <c>heading error</c>.</param>
/// <param name="Unit">The unit of its value and sigma.</param>
/// <param name="Value">The estimate: what the instrument reads too much.</param>
/// <param name="Sigma">The estimate's standard deviation.</param>
/// <param name="IsCalibration">Whether it belongs to the installation, and so is worth passing to a later navigator.</param>
public sealed record LearntError(string Owner, string Name, ObservationUnit Unit, double Value, double Sigma, bool IsCalibration);

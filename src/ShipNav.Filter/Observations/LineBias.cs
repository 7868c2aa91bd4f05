namespace ShipNav.Filter.Observations;

/// <summary>An error that adds to every reading of a line of position, as a first-order Gauss-Markov process.</summary>
/// <param name="Owner">The source or mark that has it, for reports.</param>
/// <param name="Name">What it is, in words.</param>
/// <param name="Sigma">Its standard deviation before anything is known, in the unit of the line's kind.</param>
/// <param name="CorrelationSeconds">How long it lasts.</param>
public sealed record LineBias(string Owner, string Name, double Sigma, double CorrelationSeconds);

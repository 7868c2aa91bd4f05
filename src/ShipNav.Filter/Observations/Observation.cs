namespace ShipNav.Filter.Observations;

/// <summary>One reading with its time of validity, as a model's <c>Read</c> method makes it.</summary>
public readonly struct Observation
{
    internal Observation(ObservationModel model, double timeSeconds, double value, double second = 0, double? sigma = null)
    {
        if (!double.IsFinite(timeSeconds + value + second) || sigma is not (null or (> 0 and < double.PositiveInfinity)))
            throw new ArgumentException("A reading must be finite, and its sigma above zero.");
        (Model, TimeSeconds, Value, Second, Sigma) = (model, timeSeconds, value, second, sigma);
    }

    /// <summary>When it held, on the scale that is given to the navigator.</summary>
    public double TimeSeconds { get; }

    internal ObservationModel Model { get; }

    internal double Value { get; }

    /// <summary>The other part of a reading that has two.</summary>
    internal double Second { get; }

    /// <summary>One sigma of its noise, if it came with one.</summary>
    internal double? Sigma { get; }

    /// <summary>One sigma of each part's bias, where that changes from reading to reading.</summary>
    internal Geodesy.NorthEast SlowSigma { get; init; }

    /// <summary>The unit vector across a straight line, where that changes from reading to reading.</summary>
    internal Geodesy.NorthEast Across { get; init; }
}

namespace ShipNav.Filter.Motion;

/// <summary>What dead reckoning needs to know of the run of readings from one sensor.</summary>
internal interface ISensorChannel
{
    /// <summary>Its place in each solution's list of monitors.</summary>
    int Index { get; }

    /// <summary>Whether it is excluded, or left out by the operator.</summary>
    bool IsOut { get; }

    /// <summary>How long a reading still counts as the present one.</summary>
    double LifeSeconds { get; }

    bool IsLive(double nowSeconds);

    /// <summary>Whether a fault of that source would spoil its readings.</summary>
    bool DependsOn(IFaultSource source);
}

/// <summary>Something that can be at fault, and that a solution may therefore do without.</summary>
internal interface IFaultSource
{
    SensorRole Role { get; }
}

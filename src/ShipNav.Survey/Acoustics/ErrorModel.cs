namespace ShipNav.Survey.Acoustics;

/// <summary>The errors in a calibration's shots. Each has a size, as one sigma, and all but the first last for a time.</summary>
internal sealed record ErrorModel
{
    /// <summary>The error of one travel time, which the next does not share.</summary>
    public required double NoiseSeconds { get; init; }

    /// <summary>The smooth change in the speed of sound, as a fraction.</summary>
    public required double SpeedFraction { get; init; }

    /// <summary>How long that change lasts.</summary>
    public required double SpeedSeconds { get; init; }

    /// <summary>The horizontal gradient of the speed of sound, as a fraction in a kilometre.</summary>
    public required double GradientPerKilometre { get; init; }

    /// <summary>How long a gradient lasts.</summary>
    public required double GradientSeconds { get; init; }

    /// <summary>The error of the ship's place, north and east.</summary>
    public required double ShipHorizontalMetres { get; init; }

    /// <summary>The error of the transducer's height.</summary>
    public required double ShipVerticalMetres { get; init; }

    /// <summary>How long an error in the ship's place lasts.</summary>
    public required double ShipSeconds { get; init; }

    /// <summary>The error that the path to one transponder does not share with the others, as a fraction of its time.</summary>
    public required double PathFraction { get; init; }

    /// <summary>How long that error lasts.</summary>
    public required double PathSeconds { get; init; }
}

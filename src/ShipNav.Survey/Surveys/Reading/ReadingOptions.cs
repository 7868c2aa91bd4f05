using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>What the command line says about a survey's tables.</summary>
internal sealed record ReadingOptions
{
    public MapGrid? Grid { get; init; }

    public Axes? Axes { get; init; }

    /// <summary>The unit of coordinates, heights and distances that state none.</summary>
    public Unit? Lengths { get; init; }

    /// <summary>The unit of angles that state none.</summary>
    public Unit? Angles { get; init; }

    /// <summary>The sigma of a distance that has none.</summary>
    public DistanceSigma? DistanceSigma { get; init; }

    /// <summary>The sigma of an angle, a bearing or a direction that has none.</summary>
    public double? AngleSigmaDegrees { get; init; }
}

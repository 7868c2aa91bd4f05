using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>A source or a mark that is being left out.</summary>
/// <param name="Source">The instrument; for a mark, the one that observes it, or null if several do.</param>
/// <param name="Mark">The mark, if it is a mark that is at fault.</param>
/// <param name="ByOperator">True if the operator left it out, false if the tests did.</param>
public sealed record Exclusion(string? Source, Mark? Mark, bool ByOperator)
{
    /// <summary>The kind of its reading that is farthest off; null when none is coming.</summary>
    public ObservationKind? Kind { get; init; }

    /// <summary>How far off that reading is, in its kind's unit.</summary>
    public double Residual { get; init; }

    /// <summary>Whether it agrees again, and will be taken back if it goes on so.</summary>
    public bool IsRecovering { get; init; }

    /// <summary>Where a receiver claims that the ship is; or where a mark really is, once its readings show that.</summary>
    public GeoPoint? Place { get; init; }

    /// <summary>For a mark, one sigma of that place in its worst direction.</summary>
    public double? PlaceSigmaMetres { get; init; }

    internal static Exclusion Of(FaultSource source, Roster roster, Solution main, MarkSurvey? survey, double nowSeconds)
    {
        Channel[] channels = [.. roster.ChannelsOf(source)];
        Channel? worst = channels
            .Where(each => each.IsLive(nowSeconds) && each.Model.CanAccuse && main.MonitorOf(each).Seconds == each.HeardSeconds)
            .MaxBy(each => (each.Model.GivesPlace, main.MonitorOf(each).Test));
        NorthEast residual = worst is null ? default : main.MonitorOf(worst).Residual;
        string[] sources = [.. channels.Select(each => each.Model.Source.Name).Distinct()];
        return new(sources.Length == 1 ? sources[0] : null, source.Mark, source.IsLeftOut)
        {
            Kind = worst?.Model.Kind,
            Residual = worst?.Model.Parts == 2 ? residual.Length : residual.North,
            IsRecovering = source.IsExcluded && nowSeconds - source.AgreesSinceSeconds > 2,
            Place = worst is { Model.GivesPlace: true, Parts: 2 } ? PositionModel.PlaceOf(worst.Latest) : survey?.Place,
            PlaceSigmaMetres = survey?.SigmaMetres,
        };
    }
}

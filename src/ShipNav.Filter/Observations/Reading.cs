using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>An observation within its stage, with the work that all solutions share. It is reused from stage to stage.</summary>
internal sealed class Reading
{
    public Observation Observation;
    public ShipOffset Offset;
    public SharedGeometry Geometry;
    public SharedGeometry OtherGeometry;

    /// <summary>How it fared in the main solution.</summary>
    public Innovation InMain;

    private (GeoPoint? Anchor, NorthEast Metres) position;

    /// <summary>Its place in the stage, by which each solution keeps its own innovation.</summary>
    public int Index { get; set; }

    public Channel Channel { get; private set; } = null!;

    public ObservationModel Model => Observation.Model;

    /// <summary>Its rows in the main solution.</summary>
    public Row First => field ??= new();

    public Row Second => field ??= new();

    /// <summary>Its place among its channel's readings in this stage, from 1, and whether another follows. Lines are not counted.</summary>
    public int Rank { get; set; }

    public bool IsSuperseded { get; set; }

    /// <summary>Its time less the epoch's.</summary>
    public double Seconds { get; private set; }

    public Reading Set(in Observation observation, Channel channel, Conditions conditions)
    {
        Observation = observation;
        Channel = channel;
        Seconds = observation.TimeSeconds - conditions.NowSeconds;
        Offset = conditions.Tilt(observation.Model.Source.Offset ?? default, observation.TimeSeconds);
        Geometry = OtherGeometry = default;
        position = default;
        InMain = default;
        Rank = 1;
        IsSuperseded = false;
        return this;
    }

    /// <summary>The offset with a solution's estimate of what was not stated.</summary>
    public ShipOffset EstimatedOffset(ShipState ship) => Model.Source.Offset is null && ship.Solution.KnowsHeading
        ? new(ship.ValueOf(Model.Source.Forward), ship.ValueOf(Model.Source.Starboard), 0)
        : Offset;

    /// <summary>Metres from an anchor to the position that this reading gives.</summary>
    public NorthEast OffsetFrom(GeoPoint anchor)
    {
        if (position.Anchor != anchor) position = (anchor, anchor.OffsetTo(PositionModel.PlaceOf(Observation)));
        return position.Metres;
    }
}

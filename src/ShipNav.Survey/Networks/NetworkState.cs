using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks;

/// <summary>The place of every point, and the zero error that every set adds to its readings.</summary>
internal sealed record NetworkState(Site[] Places, double[] Zeros)
{
    /// <summary>The state at first guesses, with each set of directions turned to fit them.</summary>
    public static NetworkState At(Network network, Site[] places)
    {
        var turns = new NorthEast[network.CountSets()];
        foreach (NetworkObservation direction in network.Observations.Where(o => o.Kind == SurveyKind.Direction))
        {
            NorthEast line = places[direction.At].OffsetTo(places[direction.To]);
            turns[direction.Set!.Value] += line.Length * NorthEast.Towards(direction.Value - line.AzimuthRadians);
        }

        return new(places, Array.ConvertAll(turns, turn => turn.AzimuthRadians));
    }

    public NetworkState Copy() => new([.. Places], [.. Zeros]);
}

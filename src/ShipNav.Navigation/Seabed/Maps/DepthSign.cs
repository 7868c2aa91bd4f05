using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Tells a file of heights, whose sea bed is negative, from one of depths.</summary>
internal static class DepthSign
{
    /// <summary>
    /// Few foreshores dry by more than this, so lower values in a file that is mostly positive are the sea beside the land.
    /// </summary>
    private const float HighestDryingMetres = 8;

    /// <summary>A smaller share of the other sign is spikes or the shore.</summary>
    private const double Stray = 0.02;

    /// <summary>Where the signs leave it in doubt, the answer is <paramref name="ifMixed"/>, or else a guess with a warning.</summary>
    /// <exception cref="CommandException">There are no values.</exception>
    public static bool AreHeights(string path, IReadOnlyCollection<float> values, Action<string> warn, bool? ifMixed = null)
    {
        if (values.Count == 0) throw CommandException.NoResult($"{path} holds no depths.");
        (int below, int above) = (values.Count(value => value < 0), values.Count(value => value > 0));
        bool areHeights = below > above || values.Count(value => value < -HighestDryingMetres) > Stray * values.Count;
        if (Math.Min(below, above) > (areHeights && below > above ? 0.25 : Stray) * values.Count)
        {
            if (ifMixed is bool stated) return stated;
            (string taken, string other) = areHeights ? ("negative", "depths") : ("positive", "heights");
            warn($"{path} has values of both signs, and the {taken} ones are taken as the sea. "
                + $"If they are not, set Bathymetry:Values to \"{other}\".");
        }

        return areHeights;
    }
}

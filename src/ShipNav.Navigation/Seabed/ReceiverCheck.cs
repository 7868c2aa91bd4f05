using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Seabed.Maps;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>Where a receiver says that the ship is now, and whether the navigator is following it.</summary>
internal readonly record struct Claim(string Source, GeoPoint Place, bool IsUsed);

/// <summary>Whether the echoes fit the map where one receiver puts the ship.</summary>
/// <remarks>Both scores are Page's cumulative sums of log-likelihood ratios, so an honest past is no credit against a later lie.</remarks>
internal sealed class ReceiverCheck(string source, BottomFit fit)
{
    public string Source => source;

    public BottomFit Fit => fit;

    /// <summary>How much better the echoes fit where the match puts her.</summary>
    public double Against { get; private set; }

    /// <summary>How much better they fit no map at all. The map or the sounder may as well be wrong as the receiver.</summary>
    public double Misfit { get; private set; }

    /// <summary>From its claim to the match at the last echo, and when that was.</summary>
    public (NorthEast Metres, double Seconds) ToMatch { get; private set; }

    public void Take(in DepthStep step, MappedDepth? mapped, double news, double logOfMatch, (NorthEast, double) toMatch)
    {
        double log = news * Math.Log(fit.Take(step, mapped, 0)), allowance = news * Allowance;
        ToMatch = toMatch;

        // Off the map a receiver is neither borne out nor contradicted, unless the match is following the bottom somewhere else.
        Against = Math.Clamp(Against + logOfMatch - log - allowance, 0, LargestScore);
        Misfit = Math.Clamp(Misfit - log - allowance, 0, LargestScore);
    }

    public bool IsContradicted(double nowSeconds) => Misfit > DecisiveScore && IsCurrent(nowSeconds);

    /// <summary>The log of the odds by which the bottom is against the receiver.</summary>
    /// <remarks>
    /// Only half of the score is counted, as the errors of a map last longer than any model of them. It is enough to put the receiver
    /// in doubt only where the match is sure of another place.
    /// </remarks>
    public double Evidence(PositionCovariance match, double nowSeconds)
    {
        if (!IsCurrent(nowSeconds) || Against < QuietScore || ToMatch.Metres.Length < LeastApartMetres) return 0;
        bool isApart = match.NormalisedSquare(ToMatch.Metres) > RivalSquare;
        return Math.Min(Against / 2, isApart ? LargestEvidence : DoubtfulScore);
    }

    /// <summary>Forgets the level, in case it was that which was wrong.</summary>
    public void Relevel() => fit = BottomFit.Unknown;

    private bool IsCurrent(double nowSeconds) => nowSeconds - ToMatch.Seconds < RenewalSeconds;
}

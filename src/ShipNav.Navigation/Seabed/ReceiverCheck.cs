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
    private double quietEchoes;

    public string Source => source;

    public BottomFit Fit => fit;

    /// <summary>How much better the echoes fit where the match puts her.</summary>
    public double Against { get; private set; }

    /// <summary>How much better they fit no map at all. The map or the sounder may as well be wrong as the receiver.</summary>
    public double Misfit { get; private set; }

    /// <summary>Whether the map has been fitting this receiver's track for some way.</summary>
    public bool Agrees => quietEchoes >= AgreementEchoes;

    /// <summary>Whether the map has ever fitted this receiver's track. Until it has, the map is the likelier to be misplaced.</summary>
    public bool HasAgreed { get; private set; }

    /// <summary>From its claim to the match at the last echo, and when that was.</summary>
    public (NorthEast Metres, double Seconds) ToMatch { get; private set; }

    public void Take(in DepthStep step, MappedDepth? mapped, double news, double logOfMatch, (NorthEast, double) toMatch)
    {
        double log = news * Math.Log(fit.Take(step, mapped, 0)), allowance = news * Allowance;
        ToMatch = toMatch;

        // Off the map a receiver is neither borne out nor contradicted, unless the match is following the bottom somewhere else.
        Against = Math.Clamp(Against + logOfMatch - log - allowance, 0, LargestScore);
        Misfit = Math.Clamp(Misfit - log - allowance, 0, LargestScore);
        quietEchoes = Math.Max(Against, Misfit) > QuietScore ? 0 : quietEchoes + (mapped is null ? 0 : news);
        HasAgreed |= Agrees;
    }

    public bool IsContradicted(double nowSeconds) => Misfit > DecisiveScore && IsCurrent(nowSeconds);

    /// <summary>Whether the echoes fit decisively better at a place that is distinct from this receiver's.</summary>
    public bool IsBeatenBy(PositionCovariance match, double nowSeconds) =>
        Against > DecisiveScore && IsOff(nowSeconds) && match.NormalisedSquare(ToMatch.Metres) > RivalSquare;

    /// <summary>The log of the odds by which the bottom is against the receiver.</summary>
    /// <remarks>
    /// Only half of the score is counted, as the errors of a map last longer than any model of them. It is enough to put the receiver
    /// in doubt only if a proven match has beaten it, on a map that it used to fit.
    /// </remarks>
    public double Evidence(bool isBeaten, double nowSeconds) => Against < QuietScore || !IsOff(nowSeconds)
        ? 0
        : Math.Min(Against / 2, isBeaten && HasAgreed ? LargestEvidence : UnprovenEvidence);

    /// <summary>Forgets the level, in case it was that which was wrong.</summary>
    public void Relevel() => fit = BottomFit.Unknown;

    private bool IsOff(double nowSeconds) => IsCurrent(nowSeconds) && ToMatch.Metres.Length >= LeastApartMetres;

    private bool IsCurrent(double nowSeconds) => nowSeconds - ToMatch.Seconds < RenewalSeconds;
}

using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>How far a match has earned belief.</summary>
/// <remarks>
/// Among thousands of tracks, some fit any map for a while. Such a fit soon breaks, and the cloud leaps to another; a true one goes on.
/// So a match that contradicts a receiver, or follows a failure, must first hold one track for <see cref="ProofMetres"/>. Each
/// failure doubles that, since it shows that the map may be wrong throughout, and opens a wider search for chance fits.
/// </remarks>
internal sealed class MatchRecord
{
    /// <summary>How much better the map has lately foretold the echoes than no map would have, as a log-likelihood ratio.</summary>
    private double credit;
    private double unbrokenMetres;
    private double proofMetres = ProofMetres;
    private bool needsProof;

    /// <summary>Whether it has held one track for so long that it may speak against a receiver.</summary>
    public bool IsProven => unbrokenMetres >= proofMetres;

    /// <summary>Whether it may give lines of position.</summary>
    public bool IsBelieved => credit > BelievedScore && (IsProven || !needsProof);

    /// <summary>The run since most of the cloud last fitted, not counting that off the map.</summary>
    public double StrayMetres { get; private set; }

    /// <summary>Lets the credit fade over a run, with or without echoes.</summary>
    public void Sail(double metres) => credit *= Math.Exp(-metres / LostMetres);

    /// <summary>Notes an echo.</summary>
    /// <param name="log">The logarithm of how many times likelier it was with the map than without.</param>
    /// <param name="metres">The run that it stands for.</param>
    /// <param name="cloud">The cloud, after it has been weighed.</param>
    public void Note(double log, double metres, ParticleCloud cloud)
    {
        credit = Math.Clamp(credit + log, 0, 2 * BelievedScore);
        if (cloud.Fitting > 0.5) (unbrokenMetres, StrayMetres) = (Math.Min(unbrokenMetres + metres, 2 * proofMetres), 0);
        else if (cloud.Astray > 0.5)
            (unbrokenMetres, StrayMetres) = (Math.Max(unbrokenMetres - (StrayCost * metres), 0), StrayMetres + metres);
        needsProof &= !IsProven;
    }

    /// <summary>The cloud has leapt to other ground, and what it fitted before is no proof of this.</summary>
    public void Break() => unbrokenMetres = 0;

    /// <summary>The map has failed where the ship was thought to be.</summary>
    public void Doubt() =>
        (needsProof, proofMetres, unbrokenMetres, StrayMetres) = (true, Math.Min(2 * proofMetres, LongestProofMetres), 0, 0);

    /// <summary>The map fits where a receiver puts the ship.</summary>
    public void Vouch() => (needsProof, proofMetres) = (false, ProofMetres);
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Rivals that no reading follows: the track that was given up, and doubtful matches.</summary>
internal sealed class OtherTracks(Bank bank, Conditions conditions)
{
    private const double MatchLifeSeconds = 60;

    private readonly List<Former> formers = [];
    private readonly List<Match> matches = [];
    private readonly ShipState ship = new(conditions);

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>Keeps the published track, which is about to be left for a receiver's. It sails on beside that, a jump away.</summary>
    /// <param name="receiver">The receiver's name.</param>
    /// <param name="jump">How the receiver left it.</param>
    /// <param name="cost">The log odds by which it has lost.</param>
    public void KeepFormer(string receiver, Jump jump, double cost)
    {
        formers.RemoveAll(old => old.Receiver == receiver);
        formers.Add(new(receiver, jump, Now, cost));
    }

    public void Propose(string origin, GeoPoint place, PositionCovariance covariance, double logOdds)
    {
        matches.RemoveAll(old => old.Origin == origin);
        matches.Add(new(origin, covariance, Now, -logOdds) { Place = place });
    }

    public void Clear()
    {
        formers.Clear();
        matches.Clear();
    }

    /// <summary>Carries each on by one step, and adds those that still stand apart from the published track.</summary>
    public void Explain(double stepSeconds, List<Explanation> explanations)
    {
        for (int i = formers.Count - 1; i >= 0; i--)
        {
            if (Explain(formers[i]) is Explanation former) explanations.Add(former);
            else formers.RemoveAt(i);
        }

        for (int i = matches.Count - 1; i >= 0; i--)
        {
            Match match = matches[i];
            match.Place = match.Place.Move(stepSeconds * (ship.Set(Main).WaterVelocity + Main.Current));
            PositionCovariance covariance = match.Covariance + Drift(match.SinceSeconds);
            if (Now - match.SinceSeconds > MatchLifeSeconds) matches.RemoveAt(i);
            else explanations.Add(new(RivalKind.Match, match.Origin, match.Place, covariance, match.Cost));
        }
    }

    /// <summary>Null once it is ruled out, or has grown too vague to tell from the published track.</summary>
    private Explanation? Explain(Former former)
    {
        Jump jump = former.Jump;
        double cost = former.Cost + FalseSince(Now) - FalseSince(former.SinceSeconds);
        PositionCovariance covariance = PositionCovariance.FromSigma(jump.Metres / Math.Sqrt(jump.Test + 1)) + Drift(former.SinceSeconds);
        if (cost > RuledOut || !Main.IsPlaced || covariance.NormalisedSquare(jump.Offset) < 1) return null;
        return new(RivalKind.Former, former.Receiver, Main.Position.Move(-jump.Offset), covariance, cost)
        {
            Objections = [new(ObjectionKind.Fault, former.Receiver, Math.Max(0, cost))],
        };

        double FalseSince(double seconds) => Priors.OfFalseTrack(jump.Metres, seconds - jump.Seconds);
    }

    private PositionCovariance Drift(double sinceSeconds) => PositionCovariance.FromSigma(OrdinaryChangeOfCurrent * (Now - sinceSeconds));

    private sealed record Former(string Receiver, Jump Jump, double SinceSeconds, double Cost);

    private sealed record Match(string Origin, PositionCovariance Covariance, double SinceSeconds, double Cost)
    {
        public GeoPoint Place { get; set; }
    }
}

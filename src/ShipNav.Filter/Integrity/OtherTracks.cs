using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Rivals that no reading follows: the track that was given up, and doubtful matches. Dead reckoning carries them on.</summary>
internal sealed class OtherTracks(Bank bank, Conditions conditions)
{
    private const double MatchLifeSeconds = 60;

    private readonly List<Track> tracks = [];
    private readonly ShipState ship = new(conditions);

    private double Now => conditions.NowSeconds;

    /// <summary>Keeps the published track, which is about to be left for a receiver's at the cost of believing that it was wrong.</summary>
    public void KeepFormer(string receiver, Jump jump, double paid) =>
        Add(new(RivalKind.Former, receiver, bank.Main.Covariance, bank.Main.Current, Now, () => Cost(jump) - paid) { Place = bank.Main.Position });

    public void Propose(string origin, GeoPoint place, PositionCovariance covariance, double logOdds) =>
        Add(new(RivalKind.Match, origin, covariance, bank.Main.Current, Now, () => -logOdds) { Place = place });

    public void Clear() => tracks.Clear();

    /// <summary>Carries each on by one step, and adds those that still stand apart from the published track.</summary>
    public void Explain(double stepSeconds, List<Explanation> explanations)
    {
        for (int i = tracks.Count - 1; i >= 0; i--)
        {
            Track track = tracks[i];
            track.Place = track.Place.Move(stepSeconds * (ship.Set(bank.Main).WaterVelocity + track.Current));
            double age = Now - track.SinceSeconds;
            PositionCovariance covariance = track.Covariance + PositionCovariance.FromSigma(OrdinaryChangeOfCurrent * age);
            double cost = track.Cost();

            // A former track that has grown too vague to tell from the published one has nothing more to say.
            bool hasLapsed = track.Kind == RivalKind.Match
                ? age > MatchLifeSeconds
                : cost > RuledOut || covariance.NormalisedSquare(track.Place.OffsetTo(bank.Main.Position)) < 1;
            if (hasLapsed) tracks.RemoveAt(i);
            else explanations.Add(new(track.Kind, track.Name, track.Place, covariance, cost) { Objections = ObjectionsTo(track, cost) });
        }
    }

    private static List<Objection> ObjectionsTo(Track track, double cost) =>
        track.Kind == RivalKind.Former ? [new(ObjectionKind.Fault, track.Name, Math.Max(0, cost))] : [];

    private double Cost(Jump jump) => Priors.OfFalseTrack(jump.Metres, Now - jump.Seconds);

    private void Add(Track track)
    {
        tracks.RemoveAll(old => old.Kind == track.Kind && old.Name == track.Name);
        tracks.Add(track);
    }

    private sealed record Track(
        RivalKind Kind, string Name, PositionCovariance Covariance, NorthEast Current, double SinceSeconds, Func<double> Cost)
    {
        public GeoPoint Place { get; set; }
    }
}

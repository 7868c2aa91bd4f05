using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static ShipNav.Navigation.Pilotage.PilotageParameters;

namespace ShipNav.Navigation.Pilotage;

/// <summary>A pattern that has been accepted, kept up as tracks come and go.</summary>
/// <remarks>Each pair is tested, and each new track placed, by the other pairs alone. The navigator's position is never asked.</remarks>
internal sealed class Association
{
    private readonly List<Tie> ties = [];
    private readonly List<(FieldMark Mark, double Odds)> gated = [];
    private Registration registration;

    public Association(MarkField field, IEnumerable<(Echo Echo, Mark Mark)> pairs, double nowSeconds)
    {
        Field = field;
        ties.AddRange(pairs.Select(pair => new Tie(pair.Echo, field.OnPlane(pair.Mark), nowSeconds) { IsFounding = true }));
        Fit();
    }

    public MarkField Field { get; private set; }

    /// <summary>How many pairs hold the picture on the chart.</summary>
    public int Count => ties.Count(tie => tie.IsInFit);

    public bool IsConfirmed => ties.Exists(tie => tie.Track.Matched is not null);

    /// <summary>Where they put the radar.</summary>
    public GeoPoint Place => Field.Centre.Move(registration.Place);

    public PositionCovariance Covariance => registration.Covariance;

    /// <summary>How many of the tracks move as the marks do.</summary>
    public int CountStill(IEnumerable<Echo> echoes) => echoes.Count(ties.First(tie => tie.IsInFit).Echo.MovesWith);

    /// <summary>Changes to another field, and drops the pairs whose marks no longer exist.</summary>
    public void MoveTo(MarkField field, Func<Mark, bool> exists)
    {
        Field = field;
        foreach (Tie tie in ties) tie.Mark = field.OnPlane(tie.Mark.Mark);
        Release(tie => !exists(tie.Mark.Mark));
    }

    public void End() => Release(_ => true);

    /// <summary>Follows a new picture. False if the pattern has fallen apart.</summary>
    public bool Review(IReadOnlyList<Echo> echoes, double nowSeconds)
    {
        Dictionary<Track, Echo> byTrack = echoes.ToDictionary(echo => echo.Track);
        (int before, bool wasConfirmed) = (Count, IsConfirmed);
        Release(tie => !byTrack.ContainsKey(tie.Track));
        foreach (Tie tie in ties) tie.Echo = byTrack[tie.Track];
        ReleaseMovers();
        while (Count > 0 && !TryFit()) continue;

        // A pattern was accepted for all of its pairs, so one that loses a pair while it is on trial must be searched for again.
        if (Count == 0 || (!wasConfirmed && Count < before)) return false;
        foreach (Tie tie in ties.ToArray()) Confirm(tie, nowSeconds);
        if (IsConfirmed) Extend(echoes, nowSeconds);
        return IsConfirmed || nowSeconds - ties[0].SinceSeconds < 3 * HoldSeconds;
    }

    private void Release(Predicate<Tie> isBroken)
    {
        foreach (Tie tie in ties.FindAll(isBroken))
        {
            (tie.Track.Matched, tie.Track.IsUsed) = (null, false);
            ties.Remove(tie);
        }
    }

    /// <summary>A tracker that has slid from a mark to a passing ship shows it in its velocity long before its place.</summary>
    private void ReleaseMovers()
    {
        List<Tie> fitted = ties.FindAll(tie => tie.IsInFit);
        if (fitted is [Tie alone])
        {
            bool hasMoved = !alone.Track.IsReportRelative && (alone.Echo.Reported - alone.Reported)?.Length > SameVelocityMetresPerSecond;
            Release(tie => tie == alone ? hasMoved : !tie.Echo.MovesWith(alone.Echo));
            return;
        }

        Release(tie => 2 * fitted.Count(other => other.Echo.MovesWith(tie.Echo)) <= fitted.Count);
        foreach (Tie tie in ties) tie.Reported = tie.Echo.Reported;
    }

    private void Fit()
    {
        Tie first = ties.First(tie => tie.IsInFit);
        registration = Registration.From(first.Echo, first.Mark);
        foreach (Tie tie in ties.Where(tie => tie.IsInFit && tie != first)) registration.Add(tie.Echo, tie.Mark);
    }

    /// <summary>Fits the pairs. If one disagrees with the rest it is released, and the fit must be made again.</summary>
    private bool TryFit()
    {
        Fit();
        if (Count == 1) return true;
        (Tie worst, double test) =
            ties.Where(tie => tie.IsInFit).Select(tie => (tie, Test: ByOthers(tie).Test(tie.Mark))).MaxBy(each => each.Test);
        if (test <= ReleaseGate) return true;

        bool areBothSuspect = Count == 2;
        Release(tie => tie == worst || areBothSuspect);
        return false;
    }

    private Footprint ByOthers(Tie tie) => (tie.IsInFit ? registration.Without(tie.Echo, tie.Mark) : registration).Locate(tie.Echo);

    /// <summary>A pair is confirmed once it has been the plain choice for its track throughout the hold.</summary>
    private void Confirm(Tie tie, double nowSeconds)
    {
        if (tie.Track.Matched is not null) return;
        bool isAlone = tie.IsFounding && Count == 1;
        if (!isAlone && Choose(tie.Echo, ByOthers(tie), tie.IsFounding ? double.NegativeInfinity : 0)?.Mark != tie.Mark.Mark)
        {
            if (!tie.IsFounding || IsConfirmed) Release(each => each == tie);
            else tie.HeldSeconds = nowSeconds;
        }
        else if (nowSeconds - tie.HeldSeconds >= HoldSeconds)
        {
            tie.Track.Matched = tie.Mark.Mark;
            if (!tie.IsFounding) registration.Add(tie.Echo, tie.Mark);
        }
    }

    private void Extend(IReadOnlyList<Echo> echoes, double nowSeconds)
    {
        Echo still = ties.First(tie => tie.Track.Matched is not null).Echo;
        HashSet<Track> tied = [.. ties.Select(tie => tie.Track)];
        Echo[] free = [.. echoes.Where(echo => !tied.Contains(echo.Track) && echo.MovesWith(still))];

        // The more of the still tracks are no marks, the likelier that the next is none either.
        double asNone = Math.Max(0, Math.Log((double)free.Length / Count));
        foreach (Echo echo in free)
        {
            if (Choose(echo, registration.Locate(echo), asNone) is FieldMark mark && !ties.Exists(tie => tie.Mark.Mark == mark.Mark))
                ties.Add(new(echo, mark, nowSeconds));
        }
    }

    /// <summary>The mark that an echo plainly is, against every other mark and against being none; null if there is no such mark.</summary>
    private FieldMark? Choose(Echo echo, Footprint place, double oddsAsNone)
    {
        if ((echo.Track.Named ?? echo.Track.Hinted) is Mark hint && Field.OnPlane(hint) is var hinted && place.Test(hinted) < Gate)
            return hinted;

        Field.Gate(place, gated);
        if (gated.Count == 0 || echo.Track.Named is not null) return null;
        (FieldMark best, double odds) = gated.MaxBy(each => each.Odds);
        double rest = gated.Where(each => each.Mark != best).Aggregate(oddsAsNone, (sum, each) => Odds.Sum(sum, each.Odds));
        return odds - rest >= PairOdds ? best : null;
    }

    private sealed class Tie(Echo echo, FieldMark mark, double sinceSeconds)
    {
        public Echo Echo { get; set; } = echo;

        public FieldMark Mark { get; set; } = mark;

        public Track Track => Echo.Track;

        public double SinceSeconds { get; } = sinceSeconds;

        /// <summary>Since when it has been the plain choice.</summary>
        public double HeldSeconds { get; set; } = sinceSeconds;

        /// <summary>Whether it was part of the pattern that was accepted.</summary>
        public bool IsFounding { get; init; }

        public bool IsInFit => IsFounding || Track.Matched is not null;

        /// <summary>The velocity reported when other marks last vouched for it.</summary>
        public NorthEast? Reported { get; set; } = echo.Reported;
    }
}

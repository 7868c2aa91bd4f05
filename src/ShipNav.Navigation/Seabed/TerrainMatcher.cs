using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Seabed.Maps;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>What has been correcting the navigator's position.</summary>
internal enum Hold
{
    /// <summary>Nothing, in this stage.</summary>
    None,

    /// <summary>The match's own lines, in this stage.</summary>
    Matched,

    /// <summary>A position or another line, within the last few seconds.</summary>
    Fixed,
}

/// <summary>Follows the ship over the map by her reckoning and one sounder.</summary>
/// <remarks>
/// While something else holds the position, the match runs beside it as a check, and starts again from it now and then so long as the
/// two agree. Once nothing does, the match starts from the last good position and is left to itself. But a proven match that is then
/// elsewhere goes on as a rival, for as long as it stays proven and distinct: the receiver may have been false, or the map.
/// </remarks>
internal sealed class TerrainMatcher(Bathymetry map, ShipOffset transducer)
{
    private readonly ParticleCloud cloud = new();
    private readonly DepthProfile profile = new();
    private readonly WaterRun run = new();
    private readonly GroundRun reckoned = new();
    private readonly MatchRecord record = new();
    private double? lastSeconds;
    private double? seededSeconds;
    private bool isChecking;
    private bool isDetached;
    private double sinceEchoMetres;
    private double fittedSeconds = double.NegativeInfinity;

    public EchoScreen Echoes { get; } = new();

    public List<ReceiverCheck> Checks { get; } = [];

    public GeoPoint Place => cloud.Place;

    /// <summary>The cloud's covariance, widened for what its model leaves out, and for the error of the map's own place.</summary>
    public PositionCovariance Covariance => (Inflation * cloud.Covariance) + PositionCovariance.FromSigma(MapPlaceMetres);

    /// <summary>Whether the last echo was matched in this step, most of the cloud fits it, and that is no mere chance.</summary>
    public bool IsFollowingBottom => fittedSeconds == lastSeconds && record.IsBelieved;

    /// <summary>Whether it has held one track for long enough to speak against a receiver.</summary>
    public bool IsProven => record.IsProven;

    /// <summary>Whether the echoes have long fitted nowhere that the ship may be.</summary>
    public bool IsLost { get; private set; }

    public bool IsApartFrom(Estimate estimate) =>
        (estimate.Covariance + Covariance).NormalisedSquare(estimate.Position.OffsetTo(Place)) > RivalSquare;

    /// <summary>Starts again from the next fix.</summary>
    public void Restart() => seededSeconds = null;

    /// <summary>Follows a stage. True if the cloud has been brought up to it, which is every few seconds.</summary>
    /// <param name="seconds">The stage's time.</param>
    /// <param name="estimate">The main solution.</param>
    /// <param name="reckoning">The motion by compass and log.</param>
    /// <param name="hold">What has been correcting the position.</param>
    /// <param name="claims">Lists the receivers' present positions.</param>
    public bool Follow(double seconds, Estimate estimate, Reckoning? reckoning, Hold hold, Func<List<Claim>> claims)
    {
        bool isHeld = hold == Hold.Fixed;
        double step = seconds - (lastSeconds ?? seconds);
        run.Add(step, reckoning, estimate, isHeld);
        bool isReckoned = reckoned.Add(step, estimate, isCorrected: hold != Hold.None);
        lastSeconds = seconds;
        if (isChecking && !isHeld)
        {
            isDetached = IsProven && Checks.Exists(check => check.HasAgreed && check.IsBeatenBy(Covariance, seconds));
            if (!isDetached && Checks.Exists(check => Math.Max(check.Against, check.Misfit) > DoubtfulScore)) record.Doubt();
            isReckoned = isDetached;
        }

        if (seededSeconds is null || !isReckoned) Seed(estimate, isHeld);
        isChecking = isHeld;
        double moved = (run.Metres + (run.Seconds * run.Current.Mean)).Length;
        if (run.Seconds < ShortestStepSeconds || (moved < EchoSpacingMetres && run.Seconds < LongestStepSeconds)) return false;

        if (isHeld) cloud.Move(run.Metres, run.SailedMetres, run.Seconds, run.GuessedSeconds);
        else cloud.Follow(reckoned.Metres, estimate.Covariance, estimate.Covariance + reckoned.Growth, run.Seconds);
        run.Clear();
        reckoned.Clear();
        sinceEchoMetres += moved;
        record.Sail(moved);
        List<Claim> claimed = claims();
        if (cloud.Covariance.LargestSigmaMetres < WidestSigmaMetres && Echoes.Take(seconds) is Echo echo) Match(echo, estimate, claimed);
        bool hasLapsed = isDetached && !(IsProven && IsApartFrom(estimate));
        if (hasLapsed && !isHeld) record.Doubt();
        if (isHeld ? IsDueForRenewal(estimate, claimed) : hasLapsed) Seed(estimate, isHeld);
        return true;
    }

    private static bool HasLeapt(GeoPoint from, GeoPoint to, PositionCovariance covariance) =>
        from.OffsetTo(to) is var leap && leap.Length > LeastApartMetres && covariance.NormalisedSquare(leap) > 1;

    private bool IsDueForRenewal(Estimate estimate, List<Claim> claims) => claims.Exists(claim => claim.IsUsed)
        ? lastSeconds - seededSeconds > RenewalSeconds
            && claims.TrueForAll(claim => !claim.IsUsed || CheckOf(claim.Source).Against < QuietScore)
        : estimate.Covariance.LargestSigmaMetres < cloud.Covariance.Ellipse(0.5).SemiMinorMetres;

    private void Seed(Estimate estimate, bool isDoubted)
    {
        ReceiverCheck? latest = Checks.MinBy(check => (-check.ToMatch.Seconds, check.Against));
        BottomFit fit = latest?.Fit.Elsewhere(lastSeconds!.Value - latest.ToMatch.Seconds) ?? BottomFit.Unknown;
        if (seededSeconds is null || HasLeapt(Place, estimate.Position, Covariance + estimate.Covariance)) record.Break();
        cloud.Seed(estimate.Position, estimate.Covariance, run.Current, fit, isDoubted);
        (seededSeconds, isDetached) = (lastSeconds, false);
        run.Clear();
        reckoned.Clear();
    }

    private void Match(Echo echo, Estimate estimate, List<Claim> claims)
    {
        double now = lastSeconds!.Value, news = Math.Clamp(sinceEchoMetres / EchoSpacingMetres, LeastNews, 1);
        NorthEast velocity = estimate.Velocity ?? default;
        NorthEast bow = NorthEast.Towards(estimate.HeadingRadians ?? velocity.AzimuthRadians);
        NorthEast offset = transducer.Along(bow) + ((echo.Seconds - now) * velocity);
        DepthStep step = profile.Next(echo, sinceEchoMetres);
        GeoPoint before = Place;
        lock (map.Gate)
        {
            double reach = (5 * cloud.Covariance.LargestSigmaMetres) + (3 * SearchMetres);
            double log = Math.Log(cloud.Weigh(step, map.Around(cloud.Place, reach), offset, news));
            record.Note(log, Math.Min(sinceEchoMetres, 5 * EchoSpacingMetres), cloud);
            foreach (Claim claim in claims)
            {
                MappedDepth? mapped = map.Around(claim.Place, offset.Length)?.Invoke(offset, 0);
                CheckOf(claim.Source).Take(step, mapped, news, log, (claim.Place.OffsetTo(Place), now));
            }
        }

        sinceEchoMetres = 0;
        if (claims.Exists(claim => CheckOf(claim.Source).Agrees)) record.Vouch();
        if (HasLeapt(before, Place, Covariance)) record.Break();
        if (cloud.Fitting > 0.5) (fittedSeconds, IsLost) = (now, IsLost && !record.IsProven);
        if (record.StrayMetres < LostMetres) return;

        // Nothing near fits. The level may be wrong, or the reckoning far out: both are opened up, and nothing is handed over meanwhile.
        IsLost = true;
        foreach (ReceiverCheck check in Checks) check.Relevel();
        cloud.Seed(Place, cloud.Covariance + estimate.Covariance, run.Current, BottomFit.Unknown, isDoubted: true);
        record.Doubt();
    }

    private ReceiverCheck CheckOf(string source)
    {
        ReceiverCheck? check = Checks.Find(each => each.Source == source);
        if (check is null) Checks.Add(check = new(source, BottomFit.Unknown));
        return check;
    }
}

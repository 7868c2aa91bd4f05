using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Seabed;
using ShipNav.Navigation.Seabed.Maps;
using ShipNav.Sensors.Decoders;
using static System.FormattableString;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Sources;

/// <summary>
/// Joins the terrain match to the navigator: depths go in, and lines of position and evidence against receivers come out.
/// </summary>
/// <remarks>
/// One sounder is followed until it falls silent, since a second sees the same map and would only count its errors again.
/// </remarks>
internal sealed class Sounder(Leg leg, Bathymetry map) : IStageFollower
{
    private const string Origin = "seabed";
    private const double SilentSeconds = 60;

    /// <summary>The position counts as held for this long after a position, or a line that is not the match's.</summary>
    private const double HeldSeconds = 12;

    private Device? device;
    private TerrainMatcher? matcher;
    private DepthLineModel[] models = [];
    private double heardSeconds;
    private double heldSeconds = double.NegativeInfinity;
    private double handedSeconds = double.NegativeInfinity;

    public void Take(Device from, in DepthReading reading)
    {
        double now = leg.Time.NowSeconds;
        if (from.IsDropped || reading.BelowTransducerMetres <= 0) return;
        if (from != device && (device is null || now - heardSeconds > SilentSeconds))
        {
            foreach (ReceiverCheck check in matcher?.Checks ?? []) leg.Navigator.SetEvidence(check.Source, Origin, 0);
            (device, matcher, models) = (from, new(map, from.Settings.Offset ?? default), [new(from.Instrument), new(from.Instrument)]);
        }

        if (from != device) return;
        heardSeconds = now;

        // The draught is part of the unknown level, but a ship's would lie far out in its prior.
        double draught = from.Settings.Offset?.UpMetres is double up and < 0 ? -up : Math.Max(reading.OffsetMetres ?? 0, 0);
        matcher!.Echoes.Add(now, reading.BelowTransducerMetres + draught);
    }

    public void LookAhead(Fix fix, double seconds)
    {
        if (matcher is null) return;
        if (fix.Estimate is not Estimate estimate)
        {
            matcher.Restart();
            return;
        }

        Hold hold = HoldOf(fix, seconds);
        estimate = estimate with { Covariance = leg.Navigator.OwnCovariance };
        if (!matcher.Follow(seconds, estimate, leg.Navigator.Reckoning, hold, () => Claims(estimate, seconds))) return;
        bool isDue = hold != Hold.Fixed && seconds - handedSeconds >= HandoverSeconds;
        if (isDue && matcher.IsFollowingBottom && !matcher.IsApartFrom(estimate)) HandOver(matcher, estimate, seconds);
        Report(matcher, estimate, seconds);
    }

    private static string Length(double metres) =>
        metres < 2000 ? Invariant($"{10 * Math.Round(metres / 10)} m") : Invariant($"{metres / 1852:0.0} NM");

    private Hold HoldOf(Fix fix, double seconds)
    {
        bool isMatched = false;
        for (int i = 0; i < fix.Observations.Count; i++)
        {
            if (fix.Observations[i] is { Used: true } and ({ Kind.Name: "position" } or { Locus: not null })) heldSeconds = seconds;
            isMatched |= fix.Observations[i].Kind == DepthLineModel.DepthLineKind;
        }

        return seconds - heldSeconds < HeldSeconds ? Hold.Fixed : isMatched ? Hold.Matched : Hold.None;
    }

    private List<Claim> Claims(Estimate estimate, double seconds)
    {
        List<Claim> claims = [];
        foreach (Device each in leg.Devices)
        {
            if (each.HeardReceiver is not { LastSatellitePosition: (double held, GeoPoint antenna) } receiver) continue;
            if (each.IsDropped || seconds - held > HeldSeconds) continue;
            NorthEast lever = each.Settings.Offset?.Along(NorthEast.Towards(estimate.HeadingRadians ?? 0)) ?? default;
            GeoPoint place = antenna.Move(((seconds - held) * (estimate.Velocity ?? default)) - lever);
            claims.Add(new(each.Name, place, IsUsed: seconds - receiver.UsedSeconds < HeldSeconds));
        }

        return claims;
    }

    /// <summary>Tells the navigator and the watch what the bottom says of each receiver, and of the reckoning.</summary>
    private void Report(TerrainMatcher match, Estimate estimate, double seconds)
    {
        string? text = map.Trouble ?? (match.IsLost ? "The depths fit the bathymetry nowhere near the position, and are not used" : null);
        bool isDisputed = false;
        foreach (ReceiverCheck check in match.Checks)
        {
            bool isBeaten = match.IsProven && check.IsBeatenBy(match.Covariance, seconds);
            leg.Navigator.SetEvidence(check.Source, Origin, check.Evidence(isBeaten, seconds));
            if (!(seconds - leg.DeviceNamed(check.Source).HeardReceiver?.LastSatellitePosition?.Seconds < SilentSeconds)) continue;
            if (isBeaten)
            {
                NorthEast away = check.ToMatch.Metres;
                double bearing = Math.Round(double.RadiansToDegrees(Angles.Compass(away.AzimuthRadians))) % 360;
                text = $"The depths do not fit where {check.Source} puts the ship; "
                    + Invariant($"they fit {Length(away.Length)} away, bearing {bearing:000}");
                isDisputed |= check.HasAgreed;
            }
            else if (check.IsContradicted(seconds))
            {
                text ??= $"The depths do not fit the bathymetry where {check.Source} puts the ship: check it, the map and the sounder";
            }
        }

        if (text is not null) leg.Notices.Add(new(AlarmCode.Seabed, device!.Name, null, text, 2 * LongestStepSeconds));

        // A match that contradicts the navigator never moves it. It is offered as a rival, for the operator to choose.
        bool isReckoning = seconds - heldSeconds > HeldSeconds;
        if (match.IsApartFrom(estimate) && (isDisputed || (isReckoning && match.IsProven && match.IsFollowingBottom)))
            leg.Navigator.Propose(Origin, match.Place, match.Covariance, 0);
    }

    private void HandOver(TerrainMatcher match, Estimate estimate, double seconds)
    {
        StraightLine[] lines = [.. MatchLines.Of(estimate.Position, estimate.Covariance, match.Place, match.Covariance)];
        for (int i = 0; i < lines.Length; i++)
            device!.Observe(models[i].Read(seconds, lines[i].Through, lines[i].Across, lines[i].SigmaMetres), null);
        if (lines.Length > 0) handedSeconds = seconds;
    }
}

using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sky;
using ShipNav.Navigation.Tables;
using ShipNav.Navigation.Timing;
using ShipNav.Sensors.Decoders;
using static System.FormattableString;

namespace ShipNav.Navigation.Sources;

/// <summary>An observer's sextant altitudes. A sight that cannot be used is never dropped in silence: a person is waiting for it.</summary>
internal sealed class SextantReader(Device device) : IStageFollower
{
    /// <summary>A yacht's cockpit. The observer's constant error is given room to make up the difference.</summary>
    private const double UsualHeightOfEyeMetres = 3;

    /// <summary>How far the observer's watch may be ahead of the navigator's clock. Such a sight waits for its time.</summary>
    private const double EarliestSeconds = 60;

    private const double NoticeSeconds = 120;

    /// <summary>After this many misfits in a row the position is the likelier culprit, and the navigator must see the sights.</summary>
    private const int MostSlipsInARow = 2;

    private const int MostInHalfAnHour = 120;

    private readonly Leg leg = device.Leg;
    private readonly List<ObservationResult> refused = [];
    private readonly List<SextantSight> recent = [];
    private Sextant? sextant;
    private int misfitsInARow;

    public void Take(in LineReading reading)
    {
        string name = MarkNames.Text(reading.Mark);
        if (device.IsDropped) return;
        if (Almanac.Find(name) is not Body body)
        {
            leg.Options.NoteUnknown(device.Name, $"body {name}");
            string suggestion = Suggestion.For(name, Almanac.Bodies.Select(each => each.Name));
            Notify(null, $"A sight was not used: the almanac has no {Spelling.Quote(name)}.{suggestion}");
            return;
        }

        if (leg.Options.Drops(body.Name)) return;
        double now = leg.Time.NowSeconds;
        double early = reading.TimeOfDay is double stated ? TimeKeeper.WithinDay(stated - now) : 0;
        double? height = reading.HeightOfEyeMetres ?? device.Settings.Offset?.UpMetres;
        sextant ??= new(device.Instrument, device.Settings.Sigma[SigmaKey.Altitude], knowsHeightOfEye: height > 0);
        recent.RemoveAll(each => now - each.Seconds > AltitudeModel.LatestSeconds);
        Limb? limb = body.HasLimbs ? Almanac.LimbNamed(MarkNames.Text(reading.SecondMark)) : Limb.Centre;
        string? problem = limb is null ? "its limb must be L, U or empty"
            : early > EarliestSeconds || early < -AltitudeModel.LatestSeconds ? Untimely(early)
            : recent.Count >= MostInHalfAnHour ? $"no more than {MostInHalfAnHour} are taken in half an hour"
            : null;
        if (problem is not null)
        {
            Notify(body.Name, $"The sight of {body.Name} was not used: {problem}");
            return;
        }

        double seconds = Math.Round(now + early, 3);
        Weigh(new(body, limb!.Value, seconds, Angles.Wrap(reading.Value), height ?? UsualHeightOfEyeMetres, reading.Sigma), sextant);
    }

    public Fix Follow(Fix fix, double seconds)
    {
        for (int i = 0; recent.Count > 0 && i < fix.Observations.Count; i++)
        {
            ObservationResult result = fix.Observations[i];
            if (result.Kind != AltitudeModel.AltitudeKind || result.Source != device.Name) continue;
            misfitsInARow = result.Used ? 0 : misfitsInARow + 1;
            if (!result.Used) Notify(result.Mark!.Name, $"{Misfit(result.Mark.Name, result.Residual)} Check the sight, and the position");
        }

        if (refused.Count == 0) return fix;
        fix = fix with { Observations = [.. fix.Observations, .. refused] };
        refused.Clear();
        return fix;
    }

    private static string Untimely(double earlySeconds) => Math.Abs(earlySeconds) > 3000
        ? Invariant($"its time is {Math.Abs(earlySeconds) / 3600:0.0} hours {(earlySeconds > 0 ? "ahead" : "ago")}. Is it in UTC?")
        : earlySeconds > 0 ? "its time has not come yet" : "it is more than 30 minutes old";

    private static string Misfit(string body, double residual) =>
        $"The sight of {body} was not used: "
        + Invariant($"it is {Math.Abs(residual) / Sextant.Arcminute:0.0}' too {(residual > 0 ? "high" : "low")}.");

    private void Weigh(SextantSight sight, Sextant by)
    {
        // One that is entered twice counts once.
        if (recent.Contains(sight)) return;
        recent.Add(sight);
        if (misfitsInARow < MostSlipsInARow && leg.LastFix?.Estimate is Estimate estimate)
        {
            // She may have turned since the sight, so half of the run is taken as doubt.
            double age = leg.Time.NowSeconds - sight.Seconds;
            NorthEast run = age * (estimate.Velocity ?? default);
            GeoPoint place = estimate.Position.Move(-run);
            PositionCovariance covariance = estimate.Covariance + PositionCovariance.FromSigma(run.Length / 2);
            if (Blunders.Find(sight, by, place, covariance) is string slip)
            {
                (double residual, double sigma) = Blunders.Intercept(sight, by, place, covariance);
                var mark = new Mark(sight.Body.Name, sight.Place.GroundPoint);
                refused.Add(new(device.Name, AltitudeModel.AltitudeKind, mark, null, sight.AltitudeRadians, residual, sigma, Used: false)
                {
                    AgeSeconds = age,
                });
                Notify(mark.Name, $"{Misfit(mark.Name, residual)} It would fit {slip}");
                misfitsInARow++;
                return;
            }
        }

        device.Observe(sight.Read(by), pulse: null);
    }

    private void Notify(string? body, string text) => leg.Notices.Add(new(AlarmCode.Sight, device.Name, body, text, NoticeSeconds));
}

using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Survey.SeaSurface;

/// <summary>The sea at one moment of a voyage.</summary>
/// <param name="Surface">Its height with the waves averaged out.</param>
/// <param name="Waterline">The height of the ship's reference point just then.</param>
/// <param name="HeaveMetres">The root mean square of that about the surface.</param>
/// <param name="Receivers">How many receivers they rest on.</param>
internal readonly record struct SeaState(Level Surface, Level Waterline, double HeaveMetres, int Receivers);

/// <summary>
/// Finds the height of the sea surface above the ellipsoid along a voyage (Rinner, §6.1), with the ship as the altimeter.
/// </summary>
/// <remarks>
/// Rinner takes a satellite's height, less its distance down to the water, and averages the waves out. Here that distance is the antenna's
/// offset, tilted by the ship's attitude. The mean needs later heights too, so a question about a moment is answered when they have come.
/// </remarks>
internal sealed class SeaSurfaceSurvey : IVoyageSink
{
    /// <summary>The ship's waterline moves with her load and her squat, which nothing here measures.</summary>
    private const double DraughtSigmaMetres = 0.05;

    /// <summary>One sigma of the mean pitch and roll where they are not measured: an upright ship, not a yacht under sail.</summary>
    private const double UnknownPitchRadians = 0.5 * Math.PI / 180, UnknownRollRadians = 3 * Math.PI / 180;

    /// <summary>One sigma of a motion sensor's alignment.</summary>
    private const double AlignmentRadians = 0.1 * Math.PI / 180;

    /// <summary>
    /// The share of the heave that is missed between heights a second apart, and through a tenth of a second's error in timing.
    /// </summary>
    private const double MissedHeave = 0.15;

    private readonly SortedDictionary<string, WaterlineSeries> series = new(StringComparer.Ordinal);
    private readonly Queue<(double Seconds, Action<SeaState?> Answer)> questions = [];
    private readonly List<SurveyReading> arrived = [];
    private readonly SortedSet<string> notes = new(StringComparer.Ordinal);
    private NavigationSettings settings = new();
    private (double Seconds, List<(WaterlineSeries Series, Level Mean, double Scatter)> Means) cached = (double.NaN, []);
    private double nowSeconds = double.NegativeInfinity;
    private bool hasHeights;

    public IEnumerable<string> Notes =>
        hasHeights || notes.Count > 0 ? notes : ["no receiver gave a height in GGA, GNS or UBX, so the sea surface is unknown"];

    public void Configure(NavigationSettings settings) => this.settings = settings;

    public void Take(SurveyReading reading)
    {
        if (reading.Height is not null) arrived.Add(reading);
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        double now = record.Time.ToUnixTimeMilliseconds() / 1000.0;
        if (now <= nowSeconds)
        {
            Finish(); // A new leg, earlier in time.
            series.Clear();
        }

        nowSeconds = now;
        foreach (SurveyReading reading in arrived.Where(reading => IsTrusted(reading.Source, record))) Add(reading);
        arrived.Clear();
        AnswerUntil(now - WaterlineSeries.HalfWindowSeconds - 1);
    }

    /// <summary>
    /// Has the sea at a moment given to an action, in the order of asking. It is null where the receivers do not show it.
    /// </summary>
    public void Ask(double seconds, Action<SeaState?> answer) => questions.Enqueue((seconds, answer));

    /// <summary>Answers what is still open, from the heights that there are.</summary>
    public void Finish()
    {
        AnswerUntil(double.PositiveInfinity);
        cached = (double.NaN, []);
    }

    /// <summary>A receiver that is wrong about the place is no better on the height.</summary>
    private static bool IsTrusted(string source, FixRecord stage) =>
        !stage.Alarms.Any(alarm => alarm.Code == AlarmCode.Ambiguous || (alarm.Code == AlarmCode.Excluded && alarm.Source == source));

    /// <summary>
    /// Receivers on one ship share much of their error, so the mean is no surer than the best; and less sure if they disagree.
    /// </summary>
    private static Level Combine(Level[] levels)
    {
        double Mean(Func<Level, double> of) =>
            levels.Sum(level => of(level) / Math.Pow(level.SigmaMetres, 2)) / levels.Sum(level => Math.Pow(level.SigmaMetres, -2));
        double metres = Mean(level => level.Metres);
        double variance = Math.Max(Math.Pow(levels.Min(level => level.SigmaMetres), 2), Mean(level => Math.Pow(level.Metres - metres, 2)));
        return new(metres, Math.Sqrt(variance + (DraughtSigmaMetres * DraughtSigmaMetres)));
    }

    private void Add(SurveyReading reading)
    {
        (double? metres, double sigma) = reading.Height!.Value;
        if (metres is null || settings.Sources.GetValueOrDefault(reading.Source)?.Offset is not ShipOffset { UpMetres: not 0 } offset)
        {
            notes.Add(
                $"{reading.Source} {(metres is null ? "states no geoid separation" : "has no Offset:Up")}, so its heights are not used");
            return;
        }

        (double pitch, double roll) = reading.HasTilt ? (AlignmentRadians, AlignmentRadians) : (UnknownPitchRadians, UnknownRollRadians);
        double byTilt =
            double.Hypot(double.Hypot(pitch * offset.ForwardMetres, roll * offset.StarboardMetres), roll * roll * offset.UpMetres);
        double up = offset.Tilted(reading.Tilt.PitchRadians, reading.Tilt.RollRadians).UpMetres;
        if (!series.TryGetValue(reading.Source, out WaterlineSeries? own)) series[reading.Source] = own = new();
        own.Add(reading.Seconds, new(metres.Value - up, double.Hypot(sigma, byTilt)));
        hasHeights = true;
    }

    private void AnswerUntil(double seconds)
    {
        while (questions.TryPeek(out var question) && question.Seconds <= seconds) questions.Dequeue().Answer(At(question.Seconds));
    }

    private SeaState? At(double seconds)
    {
        // The mean hardly changes in a second, and a sounder may ask twenty times in one.
        double whole = Math.Round(seconds);
        if (cached.Seconds != whole)
        {
            cached = (whole, []);
            foreach (WaterlineSeries each in series.Values)
            {
                if (each.Mean(whole) is (Level mean, double scatter)) cached.Means.Add((each, mean, scatter));
            }
        }

        if (cached.Means.Count == 0) return null;
        double heave = cached.Means.MinBy(each => each.Mean.SigmaMetres).Scatter;
        Level waterline = Combine([.. cached.Means.Select(each => each.Series.Instant(seconds) is Level level
            ? level with { SigmaMetres = double.Hypot(level.SigmaMetres, MissedHeave * each.Scatter) }
            : each.Mean with { SigmaMetres = double.Hypot(each.Mean.SigmaMetres, each.Scatter) })]);
        return new(Combine([.. cached.Means.Select(each => each.Mean)]), waterline, heave, cached.Means.Count);
    }
}

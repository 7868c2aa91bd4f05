using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Records;
using static System.FormattableString;

namespace ShipNav.Service.Display;

/// <summary>How loudly the banner speaks.</summary>
internal enum Tone
{
    /// <summary>All is as usual, though nothing checks it.</summary>
    Usual,

    /// <summary>All is as usual, and checked.</summary>
    Checked,

    /// <summary>The position has lost what it usually rests on, or that is in doubt.</summary>
    Changed,

    /// <summary>There is no position, or it is unsafe.</summary>
    Danger,
}

/// <summary>The first thing that the officer reads: what the position rests on, and then what follows from that.</summary>
internal sealed record Banner(string Headline, string Detail, Tone Tone)
{
    /// <summary>A fix by sights is news for this long; after that the ship is on dead reckoning from it.</summary>
    private const double FreshSeconds = 30;

    public static Banner Of(FixRecord record, Support support, double limitMetres)
    {
        if (record.Estimate is not Estimate estimate)
        {
            return Has(record, "ambiguous")
                ? new("No position", "More than one place fits. Take another sight, or set a position.", Tone.Danger)
                : new("No position", "Take two sights, or set a position.", Tone.Danger);
        }

        if (record.Rivals.Count > 0)
        {
            double apart = record.Rivals.Max(rival => estimate.Position.RoughDistanceTo(rival.Position));
            string count = record.Rivals.Count == 1 ? "Two" : $"{record.Rivals.Count + 1}";
            string distance = apart is >= 1000 and < 9950 ? Invariant($"{apart / 1000:0.0} km") : AlarmWords.Length(apart);
            string headline = $"{count} positions, {distance.Replace(' ', '\u00A0')} apart";
            return new(headline, "Unsafe: the one shown may be wrong. Take a sight, or choose.", Tone.Danger);
        }

        string limit = AlarmWords.Length(limitMetres);
        string state = record.Integrity switch
        {
            IntegrityState.Safe => $"Safe: cross-checked, and within {limit}.",
            IntegrityState.Unsafe => $"Unsafe: the error may be over {limit}.",
            _ when support.InUse.Count > 1 => $"Caution: they cannot check each other to {limit}.",
            _ => "Caution: nothing checks this position.",
        };
        Banner banner = record.Status == FixStatus.Fix && support.InUse.Contains(Support.Gps) ? WithGps(record, support, state)
            : WithoutGps(record, support, state);
        return record.Integrity == IntegrityState.Unsafe ? banner with { Tone = Tone.Danger } : banner;
    }

    private static Banner WithGps(FixRecord record, Support support, string state)
    {
        bool isSafe = record.Integrity == IntegrityState.Safe;
        string[] steady = [.. support.InUse.Where(name => isSafe || name != Support.Sights)];
        string? doubt = Has(record, "interference") ? "GPS signals look jammed or false."
            : Has(record, "jump") ? "The position has just jumped."
            : null;
        string headline = steady.Length == 1 ? (isSafe ? "GPS, checked" : doubt is null ? "GPS, unchecked" : "GPS, in doubt")
            : (steady.Length == 2 ? Capital(List(steady)) : $"GPS and {steady.Length - 1} others") + (isSafe ? " agree" : "");
        string all = steady.Length > 2 ? $"{Capital(List(steady))}. " : "";
        return doubt is null
            ? new(headline, all + state, isSafe ? Tone.Checked : Tone.Usual)
            : new(headline, $"{doubt} {state}", Tone.Changed);
    }

    private static Banner WithoutGps(FixRecord record, Support support, string state)
    {
        if (support.LastFix is not (DateTimeOffset time, IReadOnlyList<string> by))
            return new("Dead reckoning", $"There has been no fix since ShipNav started. {state}", Tone.Changed);
        double seconds = (record.Time - time).TotalSeconds;
        if (by is [Support.Sights] && seconds < FreshSeconds) return new("Fix by sights", state, Tone.Changed);
        if (record.Status == FixStatus.DeadReckoning || seconds >= FreshSeconds || !by.Intersect(support.InUse).Any())
        {
            string from = by is [Support.Operator] ? $"From {Support.Operator}" : $"Last fixed by {List(by)}";
            string line = support.LastLine > time ? Invariant($", with a line of position at {support.LastLine:HH:mm}") : "";
            return new($"Dead reckoning, {Duration(seconds)}", Invariant($"{from} at {time:HH:mm}{line}. {state}"), Tone.Changed);
        }

        IReadOnlyList<string> names = support.InUse;
        bool isSafe = record.Integrity == IntegrityState.Safe;
        string headline = names.Count > 2 ? $"{names.Count} sources" : Capital(List(names));
        string detail = names.Count > 2 ? $"{Capital(List(names))}. {state}" : state;
        return support.HasGps ? new($"{headline}, without GPS", detail, Tone.Changed)
            : isSafe ? new(headline + (names.Count > 1 ? " agree" : ", checked"), detail, Tone.Checked)
            : new($"{headline}, unchecked", detail, Tone.Usual);
    }

    private static bool Has(FixRecord record, string code) => record.Alarms.Any(alarm => alarm.Code.Name == code);

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string List(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    private static string Duration(double seconds) => (long)seconds switch
    {
        < 60 and long s => $"{s}\u00A0s",
        < 7200 and long s => $"{s / 60}\u00A0min",
        long s => $"{s / 3600}\u00A0h",
    };
}

using System.Globalization;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Replaying;
using ShipNav.Service.PostTime.Export;
using ShipNav.Survey.Reports;
using static System.FormattableString;

namespace ShipNav.Service.PostTime.Report;

/// <summary>The positioning report of a voyage that had a position.</summary>
internal sealed class VoyageReport(Voyage voyage, Summary summary, VoyageDigest digest, Soundings? soundings)
{
    private const int MostPlots = 16;

    public HtmlPage Build(IReadOnlyList<string> notes)
    {
        digest.Finish();
        (DateTimeOffset first, DateTimeOffset last) = summary.Selected!.Value;
        var page = new HtmlPage("Positioning report", $"{voyage.Request.Name} · {Words.Span(first, last)}");
        page.KeyFigures(
            ("Duration", Words.Duration((last - first).TotalSeconds)),
            ("Sailed", Invariant($"{digest.SailedMetres / 1852:N1} NM")),
            ("Epochs fixed", Words.Share(summary[FixStatus.Fix], summary.Epochs)),
            ("Median 95% ellipse", Words.Metres(summary.Percentile(0.5))),
            ("Checked and safe", Words.Share(summary[IntegrityState.Safe], summary.Positions)));
        if (summary[IntegrityState.Unsafe] > 0)
        {
            string[] limits = [.. digest.Uncertainties.Items.Select(each => AlarmWords.Length(each.LimitMetres)).Distinct()];
            page.Warning($"For {Words.Count(summary[IntegrityState.Unsafe], "epoch")} of {Words.Count(summary.Positions)}, the position "
                + $"cannot be shown to be within the alert limit {(limits is [string only] ? $"of {only}" : "then in force")}.");
        }

        digest.Incidents.Add(voyage.Logbook!);
        Incident[] incidents = [.. digest.Incidents.Kept];
        AddIncidents(page, incidents);
        AddTrack(page, incidents);
        AddUncertainty(page);
        AddSoundings(page);
        AddEpisodes(page, "Gaps", digest.Gaps, "Largest 95% ellipse", gap => gap.WorstMetres is double metres ? Words.Metres(metres) : "");
        AddEpisodes(page, "Alarms", digest.Alarms, "Text", alarm => alarm.Text);
        SignalReport.Add(page, voyage.Signals!, digest);
        AddCalibration(page);
        AddResiduals(page);
        AddMethod(page, notes);
        return page;
    }

    private static string Place(TrackPoint point) => AlarmWords.Position(point.Estimate.Position);

    /// <summary>A value to the second significant digit of a scale.</summary>
    private static string Figure(double value, double scale)
    {
        int decimals = scale > 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(scale)), 0, 5) : 2;
        return double.IsFinite(value) ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "";
    }

    private static void AddEpisodes(HtmlPage page, string heading, Episodes episodes, string column, Func<Episode, string> detail)
    {
        page.Heading(heading);
        if (episodes.Count == 0)
        {
            page.Paragraph("There were none.");
            return;
        }

        if (episodes.Count > 10)
        {
            page.Table(["Kind", "Times", "In all"], episodes.Totals.OrderByDescending(total => total.Value.Seconds)
                .Select(total => new[] { total.Key, Words.Count(total.Value.Count), Words.Duration(total.Value.Seconds) }));
        }

        if (episodes.Count > Episodes.MostKept)
            page.Paragraph($"These are the {Episodes.MostKept} longest of {Words.Count(episodes.Count)}.");
        page.Table(
            ["From (UTC)", "Lasted", "Kind", column],
            episodes.Kept.Select(each => new[] { Words.Time(each.Start), Words.Duration(each.Seconds), each.Kind, detail(each) }));
    }

    private void AddIncidents(HtmlPage page, Incident[] incidents)
    {
        page.Heading("What happened");
        if (incidents.Length == 0)
        {
            page.Paragraph("Nothing of note: no restart, jump or action by the operator, and no gap or alarm that lasted.");
            return;
        }

        if (digest.Incidents.Count > incidents.Length)
            page.Paragraph($"These are the {incidents.Length} gravest of {Words.Count(digest.Incidents.Count)} incidents.");
        page.Table(["No.", "UTC", "Incident", "Lasted"], incidents.Select((each, i) =>
            new[] { Words.Count(i + 1), Words.Time(each.Time), each.Text, each.Seconds is double lasted ? Words.Duration(lasted) : "" }));
    }

    private void AddTrack(HtmlPage page, Incident[] incidents)
    {
        (PlanPlot plan, double? beyondMetres) = VoyagePlots.Plan(digest, voyage.Logbook!, incidents);
        string caption = $"The ship's reference point, from {Place(digest.Track.Items[0])} to {Place(digest.End!.Value)}.";
        if (voyage.Logbook!.Receivers.Count > 0) caption += " A receiver's own track is hidden beneath ShipNav's wherever they agree.";
        if (beyondMetres is double metres) caption += $" Some of its positions are off this plan, up to {AlarmWords.Length(metres)} away.";
        page.Heading("Track").Figure(plan, caption);
    }

    private void AddUncertainty(HtmlPage page) => page.Heading("Uncertainty")
        .Figure(
            VoyagePlots.Uncertainty(digest),
            "The ellipse holds the true position 95 times in 100 if the sources are honest. "
                + "The protection level also allows for any one source that can be checked being false.")
        .Table(
            ["Epochs", "Median", "19 in 20 within", "Worst", "Safe", "Caution", "Unsafe"],
            [[
                Words.Count(summary.Positions),
                .. new[] { summary.Percentile(0.5), summary.Percentile(0.95), summary.WorstMetres }.Select(Words.Metres),
                .. new[] { IntegrityState.Safe, IntegrityState.Caution, IntegrityState.Unsafe }
                    .Select(state => Words.Share(summary[state], summary.Positions))]])
        .Paragraph("Safe: independent sources checked each other. Caution: nothing could check the position to within the alert limit. "
            + "Unsafe: the protection level was past that limit.");

    private void AddSoundings(HtmlPage page)
    {
        if (soundings is null) return;
        long all = soundings.Counts.Sum();
        page.Heading("Soundings").Paragraph(all == 0
            ? soundings.Line
            : "Each is counted under the strictest order of IHO S-44 that its horizontal uncertainty meets. "
                + "Depths are not reduced for tide, heave or sound speed, and their vertical uncertainty is not judged.");
        if (all == 0) return;
        page.Table(["Order", "Allowed at 95%", "Soundings", "Share"], Soundings.Orders.Zip(soundings.Counts, (order, count) => new[]
        {
            order.Name,
            double.IsFinite(order.Metres) ? Invariant($"{order.Metres} m{order.ShareOfDepth:' + '0%' of depth';;''}") : "",
            Words.Count(count),
            Words.Share(count, all),
        }));
    }

    private void AddCalibration(HtmlPage page)
    {
        LearntError[] errors = [.. voyage.Calibration!.Errors];
        page.Heading("Calibration learnt").Paragraph(errors.Length == 0
            ? "There was nothing to learn from these sources."
            : "The steady errors, as known at the end of the input. An instrument reads too much by its value; "
                + "an offset is from the reference point, and a shift is from a mark's listed place. "
                + "One within twice its sigma of zero is not shown to be an error at all.");
        if (errors.Length == 0) return;
        page.Table(["Source or mark", "Error", "Value", "Sigma", "Unit", "Significant"], errors.Select(error =>
        {
            (string unit, double factor) = Residuals.UnitOf(error.Unit);
            (double value, double sigma) = (factor * error.Value, factor * error.Sigma);
            string isShown = Math.Abs(value) > 2 * sigma ? "yes" : "no";
            return new[] { error.Owner, error.Name, Figure(value, sigma), Figure(sigma, sigma), unit, isShown };
        }));
    }

    private void AddResiduals(HtmlPage page)
    {
        Residuals[] all = [.. digest.Residuals.Values.OrderBy(each => each.Source, StringComparer.OrdinalIgnoreCase)];
        page.Heading("Residuals")
            .Paragraph("Observed less predicted from the readings before it; for a position or a velocity, the length of that. "
                + "The ratio is the RMS of residual over expected sigma: near 1 is right, and below 1 is cautious.")
            .Table(["Source", "Reading", "Mark", "Used", "Not used", "Mean", "RMS", "Unit", "Ratio"], all.SelectMany(Rows));
        foreach (Residuals series in all.Take(MostPlots))
        {
            (TimePlot plot, bool isClipped) = VoyagePlots.Of(series);
            long count = series.Used.Count + series.Refused.Count;
            string sample = count > series.Used.Items.Count + series.Refused.Items.Count ? "An even sample of " : "";
            string edge = isClipped ? " Those off the scale are drawn at its edge." : "";
            page.Figure(plot, $"{sample}{Words.Count(count, "residual")}.{edge}");
        }

        static IEnumerable<string[]> Rows(Residuals series) => series.ByMark.OrderBy(each => each.Key).Select(each => new[]
        {
            series.Source,
            series.Reading,
            each.Key.Second is null ? each.Key.Mark ?? "" : $"{each.Key.Mark}, {each.Key.Second}",
            Words.Count(each.Value.Used),
            Words.Count(each.Value.Refused),
            series.AreLengths ? "" : Figure(each.Value.Mean, each.Value.Rms),
            Figure(each.Value.Rms, each.Value.Rms),
            Residuals.UnitOf(series.Kind.Unit).Name,
            Figure(each.Value.Ratio, 0.1),
        });
    }

    private void AddMethod(HtmlPage page, IReadOnlyList<string> notes)
    {
        ReplayRequest request = voyage.Request;
        string configuration = request.ConfigurationPath is { } path ? Path.GetFileName(path)
            : voyage.Replay.IsJournal ? "as recorded in the journal"
            : "the defaults";
        string method = voyage.IsSmoothed ? "All stages were adjusted together (smoothed)" : "Each stage was adjusted in turn, as aboard";
        string without = request.Without.Count > 0 ? $" Left out: {string.Join(", ", request.Without)}." : "";
        string[] columns = ["Source", "Offset forward, starboard, up (m)", "Lines", "Decoded", "Not needed", "Refused"];
        page.Heading("Input and method")
            .Paragraph(method
                + Invariant($", with an epoch every {digest.Settings.IntervalMilliseconds / 1000.0} s. Positions are on WGS 84. ")
                + $"Configuration: {configuration}.{without}")
            .Table(columns, voyage.Replay.Sources.Select(each => new[]
            {
                each.Source,
                digest.Settings.Sources.GetValueOrDefault(each.Source)?.Offset is var (forward, starboard, up)
                    ? Invariant($"{forward}, {starboard}, {up}")
                    : "not stated",
                Words.Count(each.Lines),
                Words.Count(each.Decoded),
                Words.Count(each.Unused),
                each.Refused.Count == 0 ? "none" : each.Reasons,
            }));
        foreach (string note in notes) page.Warning(note);
    }
}

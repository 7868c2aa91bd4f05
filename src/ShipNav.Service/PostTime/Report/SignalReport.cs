using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Replaying;
using ShipNav.Survey.Reports;

namespace ShipNav.Service.PostTime.Report;

/// <summary>The report's section on the receivers' signals, with a map of where they were disturbed.</summary>
internal static class SignalReport
{
    public static void Add(HtmlPage page, SignalHistory history, VoyageDigest digest)
    {
        if (history.Receivers.Count == 0 && digest.Disturbed.Count == 0) return;
        page.Heading("GNSS signals");
        if (digest.Disturbed.Count == 0) page.Paragraph("No interference was found while there was a position.");
        else page.Figure(Map(digest), "Where the interference alarm stood. Under spoofing, these places may themselves be false.");
        foreach ((string source, ReceiverHistory receiver) in history.Receivers)
        {
            IReadOnlyList<LevelSample> levels = receiver.Levels.Items;
            page.Figure(
                new TimePlot($"{source}: level (dB-Hz)")
                    .Series("The four strongest signals", Broken(levels, each => each.LevelDbHz))
                    .Series("Usual", Broken(levels, each => each.UsualDbHz ?? double.NaN)),
                "Jamming lowers all signals together. A lost signal is counted at 15 dB-Hz.");
            if (receiver.Clear.Count + receiver.Disturbed.Count == 0) continue;
            var sky = new TimePlot($"{source}: level (dB-Hz)", "Elevation (degrees)").Scatter("Undisturbed", receiver.Clear.Items);
            if (receiver.Disturbed.Count > 0) sky.Scatter("During interference", receiver.Disturbed.Items);
            page.Figure(sky, "An even sample of single signals. Real ones weaken towards the horizon; a simple spoofer's do not.");
        }
    }

    private static IEnumerable<(DateTime, double)> Broken(IEnumerable<LevelSample> samples, Func<LevelSample, double> value) =>
        samples.SelectMany(each => new[] { (each.Time, double.NaN), (each.Time, value(each)) }.Skip(each.IsAfterBreak ? 0 : 1));

    private static PlanPlot Map(VoyageDigest digest)
    {
        IReadOnlyList<TrackPoint> track = digest.Track.Items;
        GeoPoint middle = track[track.Count / 2].Estimate.Position;
        var plan = new PlanPlot();
        foreach (IGrouping<long, TrackPoint> stretch in track.GroupBy(point => point.Stretch))
            plan.Track("Track", stretch.Select(point => middle.OffsetTo(point.Estimate.Position)));
        foreach (GeoPoint place in digest.Disturbed.Items) plan.Point("Interference", middle.OffsetTo(place));
        return plan;
    }
}

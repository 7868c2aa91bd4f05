using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Replaying;
using ShipNav.Survey.Reports;

namespace ShipNav.Service.PostTime.Report;

/// <summary>The drawings of a voyage's report.</summary>
internal static class VoyagePlots
{
    private const int Ellipses = 40;
    private const int MostNumbered = 60;

    /// <summary>A false track within this distance is drawn, however short the true one.</summary>
    private const double NearMetres = 10_000;

    /// <summary>The track, with distances and directions true from its middle; and how far off any raw position left out lies.</summary>
    public static (PlanPlot Plan, double? BeyondMetres) Plan(VoyageDigest digest, Logbook logbook, Incident[] incidents)
    {
        TrackPoint[] track = [.. digest.Track.Items, digest.End!.Value];
        GeoPoint middle = track[track.Length / 2].Estimate.Position;
        NorthEast[] places = [.. track.Select(point => middle.OffsetTo(point.Estimate.Position))];

        // None is drawn at the very start, where it would be so large as to shrink all the others out of sight.
        int[] drawn = [.. Enumerable.Range(0, Ellipses).Select(i => (int)((i + 0.5) * track.Length / Ellipses)).Distinct()];

        // Ellipses may be enlarged to be seen, but are never shrunk, which would make a doubtful track look sure.
        double largest = drawn.Max(i => track[i].Estimate.Covariance.Ellipse95.SemiMajorMetres);
        var plan = new PlanPlot { Magnification = largest > 0.03 * places.Max(place => place.Length) ? 1 : null };
        double? beyond = AddReceivers(plan, logbook, middle, Math.Max(NearMetres, 3 * places.Max(place => place.Length)));
        for (int start = 0, end = 1; end <= track.Length; end++)
        {
            bool isJoined = end < track.Length && track[end].Stretch == track[start].Stretch;
            if (isJoined && track[end].Status == track[start].Status) continue;
            plan.Track(track[start].Status == FixStatus.Fix ? "Track" : "Dead reckoning", places[start..(isJoined ? end + 1 : end)]);
            start = end;
        }

        foreach (int i in drawn) plan.Ellipse("95% ellipse", places[i], track[i].Estimate.Covariance.Ellipse95);
        if (incidents.Length <= MostNumbered) AddNumbers(plan, incidents, track, places);
        plan.Point("Start and end", places[0], "Start");
        plan.Point("Start and end", places[^1], "End");

        // A distant station would shrink the track to a dot.
        double reach = 2 * Math.Max(500, places.Max(place => place.Length));
        foreach (Mark mark in digest.Marks.Values.Where(mark => middle.OffsetTo(mark.Place).Length < reach))
            plan.Point("Mark", middle.OffsetTo(mark.Place), mark.Name);
        return (plan, beyond);
    }

    public static TimePlot Uncertainty(VoyageDigest digest)
    {
        IReadOnlyList<Uncertainty> all = digest.Uncertainties.Items;
        return new TimePlot("Metres") { IsLogarithmic = true }
            .Series("Semi-major axis of the 95% ellipse", Broken(each => each.SemiMajorMetres))
            .Series("Protection level", Broken(each => each.LevelMetres))
            .Series("Alert limit", Broken(each => each.LimitMetres));

        IEnumerable<(DateTime, double)> Broken(Func<Uncertainty, double> value) => all.SelectMany(each =>
            each.IsAfterBreak ? [(each.Time, double.NaN), (each.Time, value(each))] : new[] { (each.Time, value(each)) });
    }

    /// <summary>Wild readings are drawn at the edge, or they would flatten the rest.</summary>
    public static (TimePlot Plot, bool IsClipped) Of(Residuals residuals)
    {
        double[] sizes = [.. residuals.Used.Items.Select(each => Math.Abs(each.Y)).Order()];
        double edge = sizes.Length > 0 && sizes[(int)(0.95 * sizes.Length)] is > 0 and double usual ? 5 * usual : double.MaxValue;
        var plot = new TimePlot($"{residuals.Source}: {residuals.Reading} ({Residuals.UnitOf(residuals.Kind.Unit).Name})");
        plot.Scatter("Used", Clip(residuals.Used.Items));
        if (residuals.Refused.Count > 0) plot.Scatter("Not used", Clip(residuals.Refused.Items));
        return (plot, residuals.Used.Items.Concat(residuals.Refused.Items).Any(each => Math.Abs(each.Y) > edge));

        IEnumerable<(DateTime, double)> Clip(IEnumerable<(DateTime Time, double Y)> values) =>
            values.Select(each => (each.Time, Math.Clamp(each.Y, -edge, edge)));
    }

    /// <summary>Draws the receivers' own tracks, but for what lies so far off that it would shrink the true one to a dot.</summary>
    private static double? AddReceivers(PlanPlot plan, Logbook logbook, GeoPoint middle, double reachMetres)
    {
        double farthest = 0;
        plan.Line("Track", default, default); // It keeps the first colour, though it is drawn later and so on top.
        foreach ((string name, Thinned<RawPosition> track) in logbook.Receivers)
        {
            foreach (var stretch in track.Items.GroupBy(each => each.Stretch, each => middle.OffsetTo(each.Place)))
            {
                plan.Track($"{name}, as received", stretch.Where(place => place.Length <= reachMetres));
                farthest = Math.Max(farthest, stretch.Max(place => place.Length));
            }
        }

        return farthest > reachMetres ? farthest : null;
    }

    /// <summary>Incidents that lie close together share a point and a label.</summary>
    private static void AddNumbers(PlanPlot plan, Incident[] incidents, TrackPoint[] track, NorthEast[] places)
    {
        double close = 0.08 * places.Max(place => place.Length);
        NorthEast[] at = [.. incidents.Select(each => places[Math.Max(0, Array.FindLastIndex(track, point => point.Time <= each.Time))])];
        for (int first = 0, end = 1; first < at.Length; end++)
        {
            if (end < at.Length && (at[end] - at[first]).Length <= close) continue;
            plan.Point("Incident", at[first], end - first == 1 ? $"{end}" : $"{first + 1}–{end}");
            first = end;
        }
    }
}

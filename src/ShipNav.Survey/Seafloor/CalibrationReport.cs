using ShipNav.Survey.Acoustics;
using ShipNav.Survey.Reports;
using static ShipNav.Survey.Seafloor.CalibrationTables;

namespace ShipNav.Survey.Seafloor;

/// <summary>A calibration as a page: the track and the array, the tables, the residuals and the water over time.</summary>
internal static class CalibrationReport
{
    private const double GapSeconds = 180;

    public static HtmlPage Build(SolvedSurvey solved)
    {
        HtmlPage page = new HtmlPage("Sea-floor calibration", Path.GetFileName(Path.TrimEndingDirectorySeparator(solved.Name)))
            .KeyFigures(KeyFigures(solved));
        foreach (string warning in solved.Warnings) page.Warning(warning);
        page.Heading("Track and array").Figure(Plan(solved), "The transducer's track, and each transponder with its 95% ellipse.");
        foreach (Section section in Sections(solved))
            page.Heading(section.Title).Paragraph(section.Note).Table(section.Header, section.Rows);

        page.Heading("Residuals")
            .Figure(Residuals(solved, isUsed: true), "Observed less predicted travel time. A millisecond is 0.75 m of range.");
        if (solved.Result.Fits.Any(fit => !fit.IsUsed))
            page.Figure(Residuals(solved, isUsed: false), "The size of each rejected shot's residual.");
        return solved.Result.Errors is { } errors ? WithErrors(page, solved, errors) : page;
    }

    private static HtmlPage WithErrors(HtmlPage page, SolvedSurvey solved, ErrorModel errors)
    {
        double speed = solved.Result.MeanSoundSpeed;
        double perFactor = speed / solved.Result.Fits.Average(fit => fit.SpeedFactor);
        TimePlot water = NewPlot(solved, "Mean speed of sound, m/s", isLogarithmic: false);
        foreach (List<ShotFit> run in Runs(solved))
            Add(water, solved, "", isLine: true, run.Select(fit => (fit, perFactor * fit.SpeedFactor)));
        return page
            .Heading("Speed of sound")
            .Figure(water, "From the surface to the array, as the travel times show it.")
            .Heading("Errors")
            .Paragraph("These sizes and times were learnt from the residuals, and the sigmas above allow for them all.")
            .Table(
                ["Source", "One sigma", "Lasts"],
                [
                    ["Travel time", $"{Fixed(1000 * errors.NoiseSeconds)} ms", ""],
                    ["Speed of sound", $"{Fixed(speed * errors.SpeedFraction)} m/s", Minutes(errors.SpeedSeconds)],
                    ["Its gradient", $"{Fixed(speed * errors.GradientPerKilometre)} m/s per km", Minutes(errors.GradientSeconds)],
                    ["Speed on one transponder's path", $"{Fixed(speed * errors.PathFraction)} m/s", Minutes(errors.PathSeconds)],
                    ["Ship's place, north and east", $"{Fixed(errors.ShipHorizontalMetres)} m", Minutes(errors.ShipSeconds)],
                    ["Transducer's height", $"{Fixed(errors.ShipVerticalMetres)} m", Minutes(errors.ShipSeconds)],
                ]);

        static string Minutes(double seconds) => $"{Fixed(seconds / 60, 1)} min";
    }

    private static PlanPlot Plan(SolvedSurvey solved)
    {
        var plan = new PlanPlot();
        foreach (List<ShotFit> run in Runs(solved))
        {
            if (run.Select(fit => fit.Shot.Received).Distinct().Skip(1).Any())
                plan.Track("Track", run.Select(fit => fit.Shot.Received.Horizontal));
            else plan.Point("Track", run[0].Shot.Received.Horizontal);
        }

        foreach (Transponder transponder in solved.Transponders)
        {
            plan.Point("Transponder", transponder.Place.Horizontal, transponder.Name)
                .Ellipse("Transponder", transponder.Place.Horizontal, transponder.Covariance.Ellipse95);
        }

        return plan;
    }

    private static TimePlot Residuals(SolvedSurvey solved, bool isUsed)
    {
        TimePlot plot = NewPlot(solved, isUsed ? "Residual, ms" : "Rejected, ms", isLogarithmic: !isUsed);
        foreach (Transponder transponder in solved.Transponders)
        {
            IEnumerable<ShotFit> fits = solved.FitsOf(transponder).Where(fit => fit.IsUsed == isUsed);
            Add(plot, solved, transponder.Name, isLine: false, fits.Select(fit => (fit, 1000 * Shown(fit.ResidualSeconds))));
        }

        return plot;

        double Shown(double seconds) => isUsed ? seconds : Math.Abs(seconds);
    }

    /// <summary>The used shots, split where the survey paused.</summary>
    private static List<List<ShotFit>> Runs(SolvedSurvey solved)
    {
        List<List<ShotFit>> runs = [];
        foreach (ShotFit fit in solved.Result.Fits.Where(fit => fit.IsUsed))
        {
            if (runs is [.., [.., var last]] && fit.Shot.TimeSeconds - last.Shot.TimeSeconds <= GapSeconds) runs[^1].Add(fit);
            else runs.Add([fit]);
        }

        return runs;
    }

    private static TimePlot NewPlot(SolvedSurvey solved, string label, bool isLogarithmic) =>
        new(label, solved.Survey.Epoch is null ? "Hours from the first shot" : "UTC") { IsLogarithmic = isLogarithmic };

    private static TimePlot Add(TimePlot plot, SolvedSurvey solved, string legend, bool isLine, IEnumerable<(ShotFit Fit, double Y)> values)
    {
        if (solved.Survey.Epoch is { } epoch)
        {
            IEnumerable<(DateTime, double)> dated = values.Select(v => (epoch.AddSeconds(v.Fit.Shot.TimeSeconds), v.Y));
            return isLine ? plot.Series(legend, dated) : plot.Scatter(legend, dated);
        }

        IEnumerable<(double, double)> hours =
            values.Select(v => ((v.Fit.Shot.TimeSeconds - solved.Result.Fits[0].Shot.TimeSeconds) / 3600, v.Y));
        return isLine ? plot.Series(legend, hours) : plot.Scatter(legend, hours);
    }
}

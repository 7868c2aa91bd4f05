using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Replaying;
using ShipNav.Service.PostTime.Report;
using static ShipNav.Service.Tests.Publishing.Records;

namespace ShipNav.Service.Tests.PostTime;

public sealed class ReportTests
{
    [Fact]
    public async Task Report_OfAJammedVoyage_TellsOfItAndShowsNamesAsText()
    {
        using var shell = new Shell();
        SavedVoyage voyage =
            shell.Save(new() { HasLoran = true, GnssShift = (t, _) => t is > 30 and < 50 ? null : default(NorthEast) }, 70);
        File.AppendAllText(voyage.Log, Voyages.Line(1_772_359_400_000, "<b>x", "HEHDT,1.0,T"));
        Assert.Equal(0, (await voyage.ReprocessAsync("--smooth", "--report", shell.PathOf("r.html"))).ExitCode);

        string page = File.ReadAllText(shell.PathOf("r.html"));
        foreach (string part in (string[])["<ellipse", "heading error", "log scale", "land delay", "silent gps", "&lt;b&gt;x"])
            Assert.Contains(part, page);
        Assert.DoesNotContain("<b>", page);
        Assert.DoesNotContain("NaN", page);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Report_OfAJournal_OpensWithTheIncidentsInOrder_AndDrawsTheRawTrack(bool isSmoothed)
    {
        using var shell = new Shell();

        // The receiver jumps once its track has been borne out, so that only the operator's trust makes the position follow.
        using var bridge = new Journal.Bridge(shell.PathOf("j"), new() { GnssShift = (t, _) => new NorthEast(0, t < 510 ? 0 : 2000) });
        bridge.Start().Sail(450).Stop().Sail(30).Start().Sail(40);
        bridge.Engine.Post(new(EventKind.Trust) { Source = "gps" });
        bridge.Sail(20).Engine.Post(new(EventKind.AlertLimit) { Metres = 100 });
        bridge.Sail(5).Stop();
        string[] options = ["--report", shell.PathOf("r.html"), .. isSmoothed ? ["--smooth"] : (string[])[]];
        Assert.Equal(0, (await Shell.RunAsync(["reprocess", bridge.Folder, .. options])).ExitCode);

        string page = File.ReadAllText(shell.PathOf("r.html"));
        string[] parts =
        [
            "What happened", "Nothing was recorded", "started again", "operator trusted gps", "The position jumped by",
            "set the alert limit to 100 m", "gps, as received",
        ];
        int[] places = [.. parts.Select(part => page.IndexOf(part, StringComparison.Ordinal))];
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.Equal(2, page.Split("started again").Length);
    }

    [Fact]
    public void Digest_OfALongVoyage_IsBoundedAndKeepsTheWorstEpoch()
    {
        (var digest, var summary) = (new VoyageDigest(new(null, null)), new Summary(new(null, null)));
        var range = new ObservationResult("radar", new("range", ObservationUnit.Metres), null, null, 100, Residual: 3, Sigma: 2, true);
        for (int second = 0; second < 100_000; second++)
        {
            new Sinks(digest, summary).Stage(
                Fix(second + (second > 90_000 ? 7200 : 0)) with
                {
                    Status = second % 100 == 7 ? FixStatus.DeadReckoning : FixStatus.Fix,
                    Estimate = Publishing.Records.Estimate with { Covariance = PositionCovariance.FromSigma(second == 54_321 ? 100 : 1) },
                    Observations = [range],
                    Alarms = second % 200 < 50 ? [Silent("log")] : [],
                },
                isEpoch: true);
        }

        digest.Finish();
        Assert.InRange(digest.Track.Items.Count, 4000, 8000);
        Assert.InRange(digest.Uncertainties.Items.Count, 1000, 2000);
        Assert.Equal(244.77, digest.Uncertainties.Items.Max(each => each.SemiMajorMetres), tolerance: 0.01);
        Assert.Equal(2.4477, summary.Percentile(0.5), tolerance: 0.013);
        Assert.Equal((1000, 1000.0), digest.Gaps.Totals["Dead reckoning"]);
        Assert.Equal(7201, Assert.Single(digest.Gaps.Kept, gap => gap.Kind == "Nothing recorded").Seconds);
        Assert.Equal((Episodes.MostKept, 25_000.0), (digest.Alarms.Kept.Count(), digest.Alarms.Totals["silent log"].Seconds));
        Residuals.Sums sums = digest.Residuals.Single().Value.ByMark.Single().Value;
        Assert.Equal((100_000, 3.0, 1.5), (sums.Used, sums.Rms, sums.Ratio));
    }
}

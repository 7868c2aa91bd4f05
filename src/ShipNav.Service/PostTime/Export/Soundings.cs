using System.Buffers;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Sensors.Decoders;
using ShipNav.Survey.SeaSurface;

namespace ShipNav.Service.PostTime.Export;

/// <summary>Writes each depth at its transducer's place, with the order of IHO S-44 that its horizontal uncertainty meets.</summary>
internal sealed class Soundings : Placer
{
    /// <summary>DPT and DBT carry no time, so a depth is timed by its arrival. This is the one sigma that is allowed for that.</summary>
    public const double TimingSigmaSeconds = 0.1;

    private readonly Destination destination;
    private readonly UtmGrid? grid;
    private readonly VerticalReference? reference;
    private readonly long[] counts = new long[Orders.Count];
    private readonly SortedSet<string> withoutDraught = new(StringComparer.Ordinal);
    private readonly SortedSet<string> withoutOffset = new(StringComparer.Ordinal);

    public Soundings(Destination destination, TimeWindow window, UtmGrid? grid, VerticalReference? reference = null)
        : base(window)
    {
        (this.destination, this.grid, this.reference) = (destination, grid, reference);
        string heights = reference is null
            ? ""
            : ",bottom_height,height_sigma" + (reference.SeparationMetres is null ? "" : ",chart_depth");
        destination.Buffer.Write(Encoding.UTF8.GetBytes(
            $"time,source,{CsvFormat.PlaceColumns(grid)},depth,depth_below,thu_95,s44_order,status,integrity{heights}\n"));
    }

    /// <summary>Table 1 of IHO S-44, edition 6: the total horizontal uncertainty allowed at 95%, strictest first.</summary>
    public static IReadOnlyList<(string Name, double Metres, double ShareOfDepth)> Orders { get; } =
        [("exclusive", 1, 0), ("special", 2, 0), ("1", 5, 0.05), ("2", 20, 0.1), ("none", double.PositiveInfinity, 0)];

    /// <summary>How many soundings met each order and no stricter one.</summary>
    public IReadOnlyList<long> Counts => counts;

    public string Line => counts.Sum() == 0
        ? "No soundings: there is no DPT or DBT depth with a position."
        : $"{Words.Count(counts.Sum(), "sounding")}, by the S-44 order of their places: "
            + string.Join(", ", Orders.Zip(counts, (order, count) => (order.Name, count)).Where(each => each.count > 0)
                .Select(each => $"{each.Name} ({Words.Count(each.count)})")) + ".";

    public IEnumerable<string> Notes => [
        .. withoutOffset.Select(source => $"{source} has no Offset, so its soundings are put at the reference point"),
        .. withoutDraught.Select(
            source => $"the draught of {source} is unknown, so its soundings have no heights. Give it a negative Offset:Up"),
        .. Unplaced > 0 ? [$"{Words.Count(Unplaced, "depth")} came while there was no position"] : (string[])[]];

    public void Finish() => destination.Flush();

    protected override void Place(SurveyReading reading, TrackPoint pose)
    {
        if (reading.Depth is not DepthReading depth) return;
        ShipOffset? offset = SettingsOf(reading.Source).Offset;
        if (offset is null) withoutOffset.Add(reading.Source);
        (GeoPoint place, double height, PositionCovariance covariance) = pose.Locate(offset ?? default, reading.Tilt);
        double? draught = offset?.UpMetres < 0 ? -height : depth.OffsetMetres > 0 ? depth.OffsetMetres : null;
        double metres = depth.BelowTransducerMetres + (draught ?? 0);

        // A circle round the 95% ellipse holds at least 95%.
        double thu = (covariance + TrackPoint.Along(TimingSigmaSeconds * (pose.Estimate.Velocity ?? default))).Ellipse95.SemiMajorMetres;
        int order = pose.IsAmbiguous ? Orders.Count - 1 : 0;
        while (thu > Orders[order].Metres + (Orders[order].ShareOfDepth * metres)) order++;
        counts[order]++;

        if (reference is not null && draught is null) withoutDraught.Add(reading.Source);
        if (reference is null) Write(null);
        else reference.Sea.Ask(reading.Seconds, sea => Write(draught is null ? null : sea?.Waterline));

        void Write(Level? waterline)
        {
            var row = new JsonLine(destination.Buffer);
            RecordFormat.WriteTime(ref row, reading.Time);
            CsvFormat.Cell(ref row, reading.Source);
            CsvFormat.WritePlace(ref row, place, grid);
            CsvFormat.Cell(ref row, metres, 2);
            CsvFormat.Cell(ref row, draught is null ? "transducer"u8 : "waterline"u8);
            CsvFormat.Cell(ref row, Math.Ceiling(100 * thu) / 100, 2);
            CsvFormat.Cell(ref row, Orders[order].Name);
            CsvFormat.Cell(ref row, RecordFormat.Word(pose.Stage.Status));
            CsvFormat.Cell(ref row, RecordFormat.Word(pose.Stage.Integrity));
            if (reference is not null)
            {
                CsvFormat.Cell(ref row, waterline?.Metres - metres, 2);
                CsvFormat.Cell(ref row, Math.Ceiling(100 * (waterline?.SigmaMetres ?? double.NaN)) / 100, 2);
                if (reference.SeparationMetres is double separation) CsvFormat.Cell(ref row, separation - (waterline?.Metres - metres), 2);
            }

            row.End("\n"u8);
            destination.FlushIfFull();
        }
    }
}

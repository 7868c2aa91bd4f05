using System.Buffers;
using System.Text;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Survey.SeaSurface;

namespace ShipNav.Service.PostTime.Export;

/// <summary>What heights are referred to.</summary>
/// <param name="Sea">The sea's height along the voyage.</param>
/// <param name="SeparationMetres">The height of chart datum above the ellipsoid, if it is known.</param>
internal sealed record VerticalReference(SeaSurfaceSurvey Sea, double? SeparationMetres);

/// <summary>Writes the height of the sea surface at each epoch that has a position and a height.</summary>
internal sealed class SeaSurfaceTable : IVoyageSink
{
    private readonly Destination destination;
    private readonly TimeWindow window;
    private readonly UtmGrid? grid;
    private readonly VerticalReference reference;

    public SeaSurfaceTable(Destination destination, TimeWindow window, UtmGrid? grid, VerticalReference reference)
    {
        (this.destination, this.window, this.grid, this.reference) = (destination, window, grid, reference);
        destination.Buffer.Write(Encoding.UTF8.GetBytes(
            $"time,{CsvFormat.PlaceColumns(grid)},height,sigma,heave_rms,receivers"
            + (reference.SeparationMetres is null ? "\n" : ",tide\n")));
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        if (!isEpoch || record.Estimate is null || !window.Holds(record.Time)) return;
        reference.Sea.Ask(record.Time.ToUnixTimeMilliseconds() / 1000.0, answer =>
        {
            if (answer is not SeaState sea) return;
            var row = new JsonLine(destination.Buffer);
            RecordFormat.WriteTime(ref row, record.Time);
            CsvFormat.WritePlace(ref row, record.Estimate.Position, grid);
            CsvFormat.Cell(ref row, sea.Surface.Metres, 3);
            CsvFormat.Cell(ref row, sea.Surface.SigmaMetres, 3);
            CsvFormat.Cell(ref row, sea.HeaveMetres, 3);
            CsvFormat.Cell(ref row, sea.Receivers, 0);
            if (reference.SeparationMetres is double separation) CsvFormat.Cell(ref row, sea.Surface.Metres - separation, 3);
            row.End("\n"u8);
            destination.FlushIfFull();
        });
    }

    public void Finish() => destination.Flush();
}

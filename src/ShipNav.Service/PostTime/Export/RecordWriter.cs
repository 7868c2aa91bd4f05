using System.Buffers;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Service.PostTime.Export;

/// <summary>Writes the selected epochs in a format.</summary>
/// <param name="format">The format.</param>
/// <param name="destination">Where they go.</param>
/// <param name="window">Which epochs.</param>
/// <param name="isOnlyOutput">Whether the work is cancelled when nobody reads the records any more.</param>
internal sealed class RecordWriter(RecordFormat format, Destination destination, TimeWindow window, bool isOnlyOutput) : IVoyageSink
{
    private bool hasBegun;

    public void Stage(FixRecord record, bool isEpoch)
    {
        if (isEpoch) Write(record, []);
    }

    /// <summary>Writes a record. If its JSON is given and JSON is wanted, those very bytes go out.</summary>
    public void Write(FixRecord record, ReadOnlySpan<byte> json)
    {
        if (!window.Holds(record.Time)) return;
        if (!hasBegun) destination.Buffer.Write(format.Head);
        hasBegun = true;
        if (json.IsEmpty || format is not RecordFormat.JsonLines)
        {
            format.Write(record.Checked(), destination.Buffer);
        }
        else
        {
            destination.Buffer.Write(json);
            destination.Buffer.Write("\n"u8);
        }

        destination.FlushIfFull();
        if (destination.IsClosed && isOnlyOutput) throw new OperationCanceledException();
    }

    public void Finish()
    {
        if (hasBegun) destination.Buffer.Write(format.Foot);
        destination.Flush();
    }
}

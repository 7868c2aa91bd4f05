using System.Buffers;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Publishing;

/// <summary>
/// One epoch as the TPV, GST, ATT and SKY objects of gpsd's protocol 3.14. Each ends in CR LF, and is empty if there is nothing to say.
/// </summary>
internal sealed class GpsdReports
{
    public const string Device = "shipnav";

    private const double Normal95 = 1.959964;

    public GpsdReports(FixRecord record)
    {
        record = record.Checked();
        var output = new ArrayBufferWriter<byte>(1024);
        WriteTpv(record, output);
        int tpvEnd = output.WrittenCount;
        if (record.Estimate is { } estimate) WriteGst(record.Time, estimate.Covariance, output);
        int gstEnd = output.WrittenCount;
        if (record.HeadingRadians is { } heading)
        {
            JsonLine line = Start("ATT", record.Time, output);
            line.Direction(",\"heading\":"u8, heading);
            line.End("}\r\n"u8);
        }

        (Time, All) = (record.Time, output.WrittenSpan.ToArray());
        (Tpv, Gst) = (All.AsMemory(..tpvEnd), All.AsMemory(tpvEnd..gstEnd));
        output.ResetWrittenCount();
        WriteSky(record, output);
        Sky = output.WrittenSpan.ToArray();
    }

    public DateTimeOffset Time { get; }

    public byte[] All { get; }

    public ReadOnlyMemory<byte> Tpv { get; }

    public ReadOnlyMemory<byte> Gst { get; }

    /// <summary>Only for a poll, whose readers take the first of each list. It counts the satellites in use, and lists none.</summary>
    public ReadOnlyMemory<byte> Sky { get; }

    private static void WriteSky(FixRecord record, IBufferWriter<byte> output)
    {
        JsonLine line = Start("SKY", record.Time, output);
        line.Number(",\"hdop\":"u8, NmeaEncoder.EquivalentHdop(record), 2);
        line.Number(",\"nSat\":"u8, record.Satellites, 0);
        line.Number(",\"uSat\":"u8, record.Satellites, 0);
        line.End("}\r\n"u8);
    }

    private static JsonLine Start(string type, DateTimeOffset time, IBufferWriter<byte> output)
    {
        var line = new JsonLine(output);
        line.Text("{\"class\":"u8, type);
        line.Text(",\"device\":"u8, Device);
        line.Time(",\"time\":"u8, time);
        return line;
    }

    private static void WriteTpv(FixRecord record, IBufferWriter<byte> output)
    {
        JsonLine line = Start("TPV", record.Time, output);
        line.Raw(record.Status switch
        {
            FixStatus.Fix => ",\"mode\":2,\"status\":1"u8,
            FixStatus.DeadReckoning => ",\"mode\":2,\"status\":5"u8,
            _ => ",\"mode\":1"u8,
        });
        if (record.Estimate is { } estimate)
        {
            line.Number(",\"lat\":"u8, estimate.Position.LatitudeDegrees, 9);
            line.Number(",\"lon\":"u8, estimate.Position.LongitudeDegrees, 9);
            line.Number(",\"epx\":"u8, Normal95 * Math.Sqrt(estimate.Covariance.EastEast), 3);
            line.Number(",\"epy\":"u8, Normal95 * Math.Sqrt(estimate.Covariance.NorthNorth), 3);
            line.Number(",\"eph\":"u8, estimate.Covariance.Ellipse95.SemiMajorMetres, 3);
            line.Direction(",\"track\":"u8, estimate.Velocity?.AzimuthRadians);
            line.Number(",\"speed\":"u8, estimate.Velocity?.Length, 3);
        }

        line.End("}\r\n"u8);
    }

    private static void WriteGst(DateTimeOffset time, PositionCovariance covariance, IBufferWriter<byte> output)
    {
        ErrorEllipse ellipse = covariance.Ellipse(1);
        JsonLine line = Start("GST", time, output);
        line.Number(",\"major\":"u8, ellipse.SemiMajorMetres, 3);
        line.Number(",\"minor\":"u8, ellipse.SemiMinorMetres, 3);
        line.Direction(",\"orient\":"u8, ellipse.OrientationRadians, turnDegrees: 180);
        line.Number(",\"lat\":"u8, Math.Sqrt(covariance.NorthNorth), 3);
        line.Number(",\"lon\":"u8, Math.Sqrt(covariance.EastEast), 3);
        line.End("}\r\n"u8);
    }
}

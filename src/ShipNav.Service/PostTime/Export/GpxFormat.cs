using System.Buffers;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Service.PostTime.Export;

/// <summary>A GPX 1.1 track. A new segment starts wherever epochs are missing or have no position.</summary>
internal sealed class GpxFormat : RecordFormat
{
    private readonly TrackBreaks breaks = new();
    private bool hasPoint;

    public override ReadOnlySpan<byte> Head => """
        <?xml version="1.0" encoding="UTF-8"?>
        <gpx version="1.1" creator="ShipNav" xmlns="http://www.topografix.com/GPX/1/1" xmlns:shipnav="urn:shipnav:gpx:1">
        <trk><name>ShipNav</name><trkseg>

        """u8;

    public override ReadOnlySpan<byte> Foot => "</trkseg></trk>\n</gpx>\n"u8;

    public override void Write(FixRecord record, IBufferWriter<byte> output)
    {
        bool isJoined = breaks.Joins(record);
        if (record.Estimate is not Estimate estimate) return;
        var line = new JsonLine(output);
        if (hasPoint && !isJoined) line.Raw("</trkseg><trkseg>\n"u8);
        hasPoint = true;

        // GPX allows a longitude of −180° but not of 180°.
        double longitude = estimate.Position.LongitudeDegrees;
        line.Number("<trkpt lat=\""u8, estimate.Position.LatitudeDegrees, 9);
        line.Number("\" lon=\""u8, longitude < 179.999999999 ? longitude : -180, 9);
        line.Raw("\"><time>"u8);
        WriteTime(ref line, record.Time);
        line.Raw("</time><type>"u8);
        line.Raw(Word(record.Status));
        line.Number("</type><extensions><shipnav:semiMajor95>"u8, estimate.Covariance.Ellipse95.SemiMajorMetres, 3);
        line.Raw("</shipnav:semiMajor95><shipnav:integrity>"u8);
        line.Raw(Word(record.Integrity));
        line.End("</shipnav:integrity></extensions></trkpt>\n"u8);
    }
}

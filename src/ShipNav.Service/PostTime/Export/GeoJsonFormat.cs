using System.Buffers;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.PostTime.Export;

/// <summary>RFC 7946: one point for each position, with flat properties named as the CSV's columns are.</summary>
internal sealed class GeoJsonFormat : RecordFormat
{
    private bool hasFeature;

    public override ReadOnlySpan<byte> Head => "{\"type\":\"FeatureCollection\",\"features\":[\n"u8;

    public override ReadOnlySpan<byte> Foot => "\n]}\n"u8;

    public override void Write(FixRecord record, IBufferWriter<byte> output)
    {
        if (record.Estimate is not Estimate estimate) return;
        var line = new JsonLine(output);
        if (hasFeature) line.Raw(",\n"u8);
        hasFeature = true;
        ErrorEllipse ellipse = estimate.Covariance.Ellipse95;
        line.Number("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":["u8, estimate.Position.LongitudeDegrees, 9);
        line.Number(","u8, estimate.Position.LatitudeDegrees, 9);
        line.Time("]},\"properties\":{\"time\":"u8, record.Time);
        line.Raw(",\"status\":\""u8);
        line.Raw(Word(record.Status));
        line.Raw("\",\"integrity\":\""u8);
        line.Raw(Word(record.Integrity));
        line.Number("\",\"semi_major_95\":"u8, ellipse.SemiMajorMetres, 3);
        line.Number(",\"semi_minor_95\":"u8, ellipse.SemiMinorMetres, 3);
        line.Direction(",\"orientation\":"u8, ellipse.OrientationRadians, turnDegrees: 180);
        line.Number(",\"protection_level\":"u8, record.ProtectionLevelMetres, 3);
        line.Direction(",\"course\":"u8, estimate.Velocity?.AzimuthRadians);
        line.Number(",\"speed\":"u8, estimate.Velocity?.Length, 3);
        line.Direction(",\"heading\":"u8, estimate.HeadingRadians);
        line.Text(",\"alarms\":"u8, Brief(record.Alarms));
        line.End("}}"u8);
    }
}

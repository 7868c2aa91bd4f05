using System.Buffers;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Records;

/// <summary>The fix record as one line of JSON; config/fix-record.schema.json describes it.</summary>
internal static class FixJson
{
    /// <summary>Writes the record and a line feed. The same record always gives the same bytes.</summary>
    public static void Write(FixRecord record, IBufferWriter<byte> output)
    {
        record = record.Checked();
        var line = new JsonLine(output);
        line.Time("{\"version\":1,\"time\":"u8, record.Time);
        line.Raw(record.Status switch
        {
            FixStatus.Fix => ",\"status\":\"fix\""u8,
            FixStatus.DeadReckoning => ",\"status\":\"dead-reckoning\""u8,
            _ => ",\"status\":\"none\""u8,
        });
        if (record.Estimate is { } estimate) Write(ref line, estimate, record.HeadingRadians);
        else line.Direction(",\"heading\":"u8, record.HeadingRadians);
        line.Number(",\"varianceFactor\":"u8, record.VarianceFactor, 3);
        line.Number(",\"satellites\":"u8, record.Satellites, 0);
        line.Raw(record.Integrity switch
        {
            IntegrityState.Safe => ",\"integrity\":{\"state\":\"safe\""u8,
            IntegrityState.Caution => ",\"integrity\":{\"state\":\"caution\""u8,
            _ => ",\"integrity\":{\"state\":\"unsafe\""u8,
        });
        line.Number(",\"protectionLevel\":"u8, record.ProtectionLevelMetres, 3);
        line.Number(",\"alertLimit\":"u8, record.AlertLimitMetres, 2);
        line.Raw("}"u8);
        if (record.Rivals.Count > 0) WriteRivals(ref line, record);

        line.Raw(",\"observations\":["u8);
        for (int i = 0; i < record.Observations.Count; i++)
        {
            if (i > 0) line.Raw(","u8);
            Write(ref line, record.Observations[i]);
        }

        line.Raw("],\"alarms\":["u8);
        for (int i = 0; i < record.Alarms.Count; i++)
        {
            if (i > 0) line.Raw(","u8);
            Write(ref line, record.Alarms[i]);
        }

        line.End("]}\n"u8);
    }

    private static void Write(ref JsonLine line, Estimate estimate, double? headingRadians)
    {
        Write(ref line, estimate.Position);
        Write(ref line, estimate.Covariance);
        line.Direction(",\"course\":"u8, estimate.Velocity?.AzimuthRadians);
        line.Number(",\"speed\":"u8, estimate.Velocity?.Length, 3);
        line.Direction(",\"heading\":"u8, headingRadians);
        if (estimate.Current is { } current && double.IsFinite(current.Length))
        {
            line.Direction(",\"current\":{\"set\":"u8, current.AzimuthRadians);
            line.Number(",\"drift\":"u8, current.Length, 3);
            line.Raw("}"u8);
        }
    }

    private static void WriteRivals(ref JsonLine line, FixRecord record)
    {
        Write(ref line, record.Objections);
        line.Raw(",\"rivals\":["u8);
        for (int i = 0; i < record.Rivals.Count; i++)
        {
            Rival rival = record.Rivals[i];
            line.Text(i == 0 ? "{\"kind\":"u8 : ",{\"kind\":"u8, rival.Kind.ToString().ToLowerInvariant());
            line.Text(",\"name\":"u8, rival.Name);
            Write(ref line, rival.Position);
            Write(ref line, rival.Covariance);
            line.Number(",\"logOdds\":"u8, rival.LogOdds, 1);
            Write(ref line, rival.Objections);
            line.Raw("}"u8);
        }

        line.Raw("]"u8);
    }

    private static void Write(ref JsonLine line, IReadOnlyList<Objection> objections)
    {
        line.Raw(",\"objections\":["u8);
        for (int i = 0; i < objections.Count; i++)
        {
            line.Text(i == 0 ? "{\"kind\":"u8 : ",{\"kind\":"u8, objections[i].Kind.ToString().ToLowerInvariant());
            line.Text(",\"name\":"u8, objections[i].Name);
            line.Number(",\"cost\":"u8, objections[i].Cost, 1);
            line.Raw("}"u8);
        }

        line.Raw("]"u8);
    }

    private static void Write(ref JsonLine line, GeoPoint place)
    {
        line.Number(",\"latitude\":"u8, place.LatitudeDegrees, 9);
        line.Number(",\"longitude\":"u8, place.LongitudeDegrees, 9);
    }

    private static void Write(ref JsonLine line, PositionCovariance covariance)
    {
        // Rounding each element by δ/2 moves an eigenvalue by at most δ. With δ under a thousandth of the least variance,
        // the matrix that is read back is positive definite however small or thin the ellipse is.
        ErrorEllipse ellipse = covariance.Ellipse95;
        double leastVariance = ellipse.SemiMinorMetres * ellipse.SemiMinorMetres / 6;
        int decimals = DecimalsFor(leastVariance);
        line.Number(",\"covariance\":{\"northNorth\":"u8, covariance.NorthNorth, decimals);
        line.Number(",\"northEast\":"u8, covariance.NorthEast, decimals);
        line.Number(",\"eastEast\":"u8, covariance.EastEast, decimals);

        decimals = DecimalsFor(ellipse.SemiMinorMetres);
        line.Number("},\"ellipse95\":{\"semiMajor\":"u8, ellipse.SemiMajorMetres, decimals);
        line.Number(",\"semiMinor\":"u8, ellipse.SemiMinorMetres, decimals);
        line.Direction(",\"orientation\":"u8, ellipse.OrientationRadians, turnDegrees: 180);
        line.Raw("}"u8);
    }

    private static void Write(ref JsonLine line, in ObservationResult observation)
    {
        (double scale, int decimals) = observation.Kind.Unit switch
        {
            ObservationUnit.Radians or ObservationUnit.RadiansPerSecond => (180 / Math.PI, 4),
            ObservationUnit.Seconds => (1, 7),
            ObservationUnit.Microseconds => (1, 4),
            _ => (1.0, 3),
        };
        line.Text("{\"source\":"u8, observation.Source);
        line.Text(",\"kind\":"u8, observation.Kind.Name);
        line.Text(",\"mark\":"u8, observation.Mark?.Name);
        line.Text(",\"secondMark\":"u8, observation.SecondMark?.Name);
        line.Number(",\"residual\":"u8, scale * observation.Residual, decimals);
        line.Number(",\"sigma\":"u8, scale * observation.Sigma, decimals);
        line.Raw(observation.Used ? ",\"used\":true}"u8 : ",\"used\":false}"u8);
    }

    private static void Write(ref JsonLine line, Alarm alarm)
    {
        line.Text("{\"code\":"u8, alarm.Code.Name);
        line.Text(",\"source\":"u8, alarm.Source);
        line.Text(",\"mark\":"u8, alarm.Mark);
        line.Text(",\"text\":"u8, alarm.Text);
        line.Raw(alarm.Priority switch
        {
            AlarmPriority.Caution => ",\"priority\":\"caution\""u8,
            AlarmPriority.Warning => ",\"priority\":\"warning\""u8,
            _ => ",\"priority\":\"alarm\""u8,
        });
        if (alarm.Since != default) line.Time(",\"since\":"u8, alarm.Since);
        if (alarm.Place is { } place) Write(ref line, place);
        line.Raw(alarm.Acknowledged ? ",\"acknowledged\":true}"u8 : ",\"acknowledged\":false}"u8);
    }

    /// <summary>The decimals that show four significant digits, and never fewer than three.</summary>
    private static int DecimalsFor(double value)
    {
        int decimals = 3;
        for (; value < 1 && decimals < 20; value *= 10) decimals++;
        return decimals;
    }
}

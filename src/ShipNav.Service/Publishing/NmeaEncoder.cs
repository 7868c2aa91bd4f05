using System.Buffers;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Publishing;

/// <summary>Fix records as NMEA 0183 for plotters. One encoder serves one stream, as it remembers which alarms it has told.</summary>
internal sealed class NmeaEncoder(string talker = "IN", Sentences chosen = Sentences.All)
{
    /// <summary>A millionth of a minute is 2 mm. With it the longest sentence, RMC, has 78 characters.</summary>
    private const int MinuteDecimals = 6;
    private const double KnotsPerMetrePerSecond = 3600 / 1852.0;
    private const double MostMetres = 9_999_999;
    private const int LongestAlertBytes = 2 * 82;

    // RMC is last because gpsd reports a cycle at its last timed sentence, and takes a GGA with under three satellites for no fix.
    private static readonly Sentences[] InOrder =
        [Sentences.Gga, Sentences.Gst, Sentences.Vtg, Sentences.Hdt, Sentences.Zda, Sentences.Gbs];
    private static readonly Sentences[] ByNeed = [Sentences.Gga, Sentences.Hdt, Sentences.Gst, Sentences.Gbs, Sentences.Vtg, Sentences.Zda];

    private readonly AlarmSentences alarms = new(talker);
    private readonly AlertSentences alerts = new(talker, chosen.HasFlag(Sentences.Alf), chosen.HasFlag(Sentences.Alc));

    /// <summary>Writes one epoch's sentences, each with CR LF.</summary>
    /// <param name="record">The epoch.</param>
    /// <param name="output">Where they go.</param>
    /// <param name="budgetBytes">What a slow wire has room for. The position and one alarm that is due are written even so.</param>
    /// <param name="standing">The record's alarms as numbered for a bridge's alert system; null to tell it nothing.</param>
    public void Write(FixRecord record, IBufferWriter<byte> output, int budgetBytes = int.MaxValue, IReadOnlyList<Alert>? standing = null)
    {
        record = record.Checked();
        Span<byte> buffer = stackalloc byte[SentenceWriter.BufferLength];
        ReadOnlySpan<byte> rmc = Has(Sentences.Rmc) ? Rmc(record, stackalloc byte[SentenceWriter.BufferLength]) : [];
        ReadOnlySpan<byte> alr = Has(Sentences.Alr) ? alarms.TakeDue(record, budgetBytes - rmc.Length) : [];
        int room = budgetBytes - rmc.Length - alr.Length;
        bool mustWait = !alr.IsEmpty && room < LongestAlertBytes;
        ReadOnlySpan<byte> alf = standing is null || mustWait ? [] : alerts.TakeDue(record.Time, standing, room);
        Sentences fitting = budgetBytes == int.MaxValue ? chosen : Fitting(record, buffer, room - alf.Length);
        foreach (Sentences sentence in InOrder)
        {
            if ((fitting & sentence) != 0) output.Write(Encode(sentence, record, buffer));
        }

        output.Write(alr);
        output.Write(alf);
        output.Write(rmc);
    }

    /// <summary>
    /// The HDOP at which a plain receiver would be as accurate. A fused position has none, but readers want the field filled.
    /// </summary>
    public static double? EquivalentHdop(FixRecord record) => record.Estimate?.Covariance is { } covariance
        ? Math.Clamp(Math.Sqrt((covariance.NorthNorth + covariance.EastEast) / 2) / ReceiverAccuracy.PlainMetresPerHdop, 0.1, 98.9)
        : null;

    // Status A with mode E is what receivers send on dead reckoning. With V, gpsd and OpenCPN would show no position at all.
    private static char Mode(FixRecord record) => record.Status switch { FixStatus.Fix => 'A', FixStatus.DeadReckoning => 'E', _ => 'N' };

    private static double? Knots(FixRecord record) =>
        record.Estimate?.Velocity?.Length * KnotsPerMetrePerSecond is < 999.99 and var knots ? knots : null;

    private static void Place(ref SentenceWriter sentence, FixRecord record)
    {
        sentence.Latitude(record.Estimate?.Position.LatitudeRadians, MinuteDecimals);
        sentence.Longitude(record.Estimate?.Position.LongitudeRadians, MinuteDecimals);
    }

    /// <summary>An error in at most eight characters. It is never written as zero, which readers take for perfect or for unknown.</summary>
    private static void Error(ref SentenceWriter sentence, double metres) =>
        sentence.Number(Math.Clamp(metres, 0.001, MostMetres), metres < 1000 ? 3 : 0);

    private bool Has(Sentences sentence) => (chosen & sentence) != 0;

    private Sentences Fitting(FixRecord record, Span<byte> buffer, int room)
    {
        Sentences fitting = Sentences.None;
        foreach (Sentences sentence in ByNeed)
        {
            if (!Has(sentence)) continue;

            room -= Encode(sentence, record, buffer).Length;
            if (room >= 0 || (fitting == Sentences.None && !Has(Sentences.Rmc))) fitting |= sentence;
        }

        return fitting;
    }

    private ReadOnlySpan<byte> Encode(Sentences sentence, FixRecord record, Span<byte> buffer) => sentence switch
    {
        Sentences.Gga => Gga(record, buffer),
        Sentences.Gst when record.Estimate is { } estimate => Gst(record.Time, estimate.Covariance, buffer),
        Sentences.Vtg => Vtg(record, buffer),
        Sentences.Hdt when record.HeadingRadians is { } heading && double.IsFinite(heading) => Hdt(heading, buffer),
        Sentences.Zda => Zda(record.Time, buffer),
        Sentences.Gbs when record is { Estimate: not null, ProtectionLevelMetres: >= 0 and var level } => Gbs(record.Time, level, buffer),
        _ => [],
    };

    private ReadOnlySpan<byte> Gga(FixRecord record, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "GGA");
        sentence.Time(record.Time);
        Place(ref sentence, record);
        sentence.Count(record.Status switch { FixStatus.Fix => 1, FixStatus.DeadReckoning => 6, _ => 0 });
        sentence.Count(Math.Clamp(record.Satellites, 0, 99), digits: 2);
        sentence.Number(EquivalentHdop(record), 1);
        sentence.Empty(); // No height is estimated.
        sentence.Letter('M');
        sentence.Empty();
        sentence.Letter('M');
        sentence.Empty(2);
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Gst(DateTimeOffset time, PositionCovariance covariance, Span<byte> buffer)
    {
        ErrorEllipse ellipse = covariance.Ellipse(1);
        var sentence = new SentenceWriter(buffer, talker, "GST");
        sentence.Time(time);
        sentence.Empty();
        Error(ref sentence, ellipse.SemiMajorMetres);
        Error(ref sentence, ellipse.SemiMinorMetres);
        sentence.Number(Math.Round(double.RadiansToDegrees(ellipse.OrientationRadians), 1) % 180, 1);
        Error(ref sentence, Math.Sqrt(covariance.NorthNorth));
        Error(ref sentence, Math.Sqrt(covariance.EastEast));
        sentence.Empty();
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Vtg(FixRecord record, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "VTG");
        sentence.Bearing(record.Estimate?.Velocity?.AzimuthRadians, 2);
        sentence.Letter('T');
        sentence.Empty();
        sentence.Letter('M');
        sentence.Number(Knots(record), 2);
        sentence.Letter('N');
        sentence.Number(Knots(record) * 1.852, 2);
        sentence.Letter('K');
        sentence.Letter(Knots(record) is null ? 'N' : Mode(record));
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Hdt(double headingRadians, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "HDT");
        sentence.Bearing(headingRadians, 2);
        sentence.Letter('T');
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Zda(DateTimeOffset time, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "ZDA");
        sentence.Time(time);
        sentence.DayMonthYear(time);
        sentence.Count(0, digits: 2);
        sentence.Count(0, digits: 2);
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Gbs(DateTimeOffset time, double protectionLevelMetres, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "GBS");
        sentence.Time(time);
        Error(ref sentence, protectionLevelMetres);
        Error(ref sentence, protectionLevelMetres);
        sentence.Empty(5);
        return sentence.Finish();
    }

    private ReadOnlySpan<byte> Rmc(FixRecord record, Span<byte> buffer)
    {
        var sentence = new SentenceWriter(buffer, talker, "RMC");
        sentence.Time(record.Time);
        sentence.Letter(record.Estimate is null ? 'V' : 'A');
        Place(ref sentence, record);
        sentence.Number(Knots(record), 2);
        sentence.Bearing(record.Estimate?.Velocity?.AzimuthRadians, 2);
        sentence.Date(record.Time);
        sentence.Empty(2);
        sentence.Letter(Mode(record));
        sentence.Letter(record.Integrity switch { IntegrityState.Safe => 'S', IntegrityState.Caution => 'C', _ => 'U' });
        return sentence.Finish();
    }
}

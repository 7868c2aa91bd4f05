using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>Keeps the forward pass in a scratch stream until the backward pass is done. Of each estimate it keeps the position.</summary>
/// <remarks>What recurs and is few, such as sources, kinds and marks, stays in memory and is written as a number.</remarks>
internal sealed class Spool(Stream stream) : IVoyageSink, IDisposable
{
    private readonly BinaryWriter writer = new(stream, new UTF8Encoding(), leaveOpen: true);
    private readonly BinaryReader reader = new(stream, new UTF8Encoding(), leaveOpen: true);
    private readonly List<object?> known = [null];
    private readonly Dictionary<object, int> numbers = [];
    private IReadOnlyList<Alarm> alarms = [];

    private enum Entry : byte
    {
        End,
        Settings,
        Stage,
        Epoch,
        Depth,
        Line,
        Height,
    }

    public void Configure(NavigationSettings settings)
    {
        writer.Write((byte)Entry.Settings);
        Refer(settings);
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        writer.Write((byte)(isEpoch ? Entry.Epoch : Entry.Stage));
        writer.Write(record.Time.UtcTicks);
        Write((int)record.Status, (int)record.Integrity, record.Satellites, record.Observations.Count);
        Write(record.Estimate?.Position);
        Write(record.VarianceFactor, record.ProtectionLevelMetres, record.HeadingRadians, record.AlertLimitMetres);
        for (int i = 0; i < record.Observations.Count; i++)
        {
            ObservationResult each = record.Observations[i];
            Refer(each.Source, each.Kind, each.Mark, each.SecondMark);
            Write(each.Value, each.Residual, each.Sigma, each.AgeSeconds);
            writer.Write(each.Used);
        }

        Write(record.Alarms == alarms ? -1 : record.Alarms.Count);
        if (record.Alarms == alarms) return;
        foreach (Alarm alarm in alarms = record.Alarms)
        {
            Refer(alarm.Code, alarm.Source, alarm.Mark);
            writer.Write(alarm.Text);
            writer.Write(alarm.Since.UtcTicks);
            Write((int)alarm.Priority);
            writer.Write(alarm.Acknowledged);
            writer.Write(alarm.ByOperator);
            Write(alarm.Place);
        }
    }

    public void Take(SurveyReading reading)
    {
        writer.Write((byte)(reading.Height is not null ? Entry.Height : reading.Depth is null ? Entry.Line : Entry.Depth));
        writer.Write(reading.Seconds);
        Refer(reading.Source);
        Write(reading.Tilt.PitchRadians, reading.Tilt.RollRadians);
        if (reading.Depth is DepthReading depth)
        {
            Write(depth.BelowTransducerMetres, depth.OffsetMetres);
            writer.Write(depth.IsDpt);
            return;
        }

        if (reading.Height is AntennaHeight height)
        {
            Write(height.Metres, height.SigmaMetres);
            writer.Write(reading.HasTilt);
            return;
        }

        Sighting line = reading.Line!;
        Write((int)line.Kind);
        writer.Write(line.Mark);
        writer.Write(line.SecondMark ?? "");
        Write(line.Value, line.Sigma);
        writer.Write(line.IsRadarTarget);
        Write(reading.TiltAtPing.PitchRadians, reading.TiltAtPing.RollRadians);
    }

    /// <summary>Gives everything back in order.</summary>
    public void Play(IVoyageSink sink)
    {
        writer.Write((byte)Entry.End);
        stream.Position = 0;
        alarms = [];
        for (Entry entry; (entry = (Entry)reader.ReadByte()) != Entry.End;)
        {
            if (entry == Entry.Settings) sink.Configure(Known<NavigationSettings>()!);
            else if (entry is Entry.Stage or Entry.Epoch) sink.Stage(ReadStage(), entry == Entry.Epoch);
            else sink.Take(ReadReading(entry));
        }
    }

    public void Dispose() => reader.Dispose();

    private FixRecord ReadStage()
    {
        DateTimeOffset time = Time();
        (var status, var integrity, int satellites) = ((FixStatus)Whole(), (IntegrityState)Whole(), Whole());
        var observations = new ObservationResult[Whole()];
        (GeoPoint? place, double? varianceFactor, double? level) = (Place(), Optional(), Optional());
        (double? heading, double? limit) = (Optional(), Optional());
        foreach (ref ObservationResult each in observations.AsSpan())
        {
            each = new(Known<string>()!, Known<ObservationKind>()!, Known<Mark>(), Known<Mark>(), Optional(), Number(), Number(), false)
            {
                AgeSeconds = Number(),
                Used = reader.ReadBoolean(),
            };
        }

        if (Whole() is >= 0 and int count) alarms = [.. Enumerable.Range(0, count).Select(_ => ReadAlarm())];
        return new()
        {
            Time = time,
            Status = status,
            Estimate = place is null ? null : new(place.Value, default, null, null, null),
            HeadingRadians = heading,
            AlertLimitMetres = limit,
            VarianceFactor = varianceFactor,
            Integrity = integrity,
            ProtectionLevelMetres = level,
            Satellites = satellites,
            Observations = observations,
            Alarms = alarms,
        };
    }

    private Alarm ReadAlarm() => new(Known<AlarmCode>()!, Known<string>(), Known<string>(), reader.ReadString())
    {
        Since = Time(),
        Priority = (AlarmPriority)Whole(),
        Acknowledged = reader.ReadBoolean(),
        ByOperator = reader.ReadBoolean(),
        Place = Place(),
    };

    private SurveyReading ReadReading(Entry entry)
    {
        var reading = new SurveyReading(Number(), Known<string>()!, new(Number(), Number()));
        if (entry == Entry.Depth) return reading with { Depth = new(Number(), Optional(), reader.ReadBoolean()) };
        if (entry == Entry.Height) return reading with { Height = new(Optional(), Number()), HasTilt = reader.ReadBoolean() };
        (var kind, string mark, string? second) = ((LineKind)Whole(), reader.ReadString(), reader.ReadString());
        if (second.Length == 0) second = null;
        var line = new Sighting(reading.Seconds, reading.Source, kind, mark, second, Number(), Optional(), reader.ReadBoolean());
        return reading with { Line = line, TiltAtPing = new(Number(), Number()) };
    }

    private void Refer(params ReadOnlySpan<object?> values)
    {
        foreach (object? value in values)
        {
            int number = 0;
            if (value is not null && !numbers.TryGetValue(value, out number))
            {
                numbers[value] = number = known.Count;
                known.Add(value);
            }

            writer.Write7BitEncodedInt(number);
        }
    }

    private void Write(params ReadOnlySpan<int> values)
    {
        foreach (int value in values) writer.Write7BitEncodedInt(value + 1);
    }

    // In this scratch form only, NaN stands for what is absent.
    private void Write(params ReadOnlySpan<double?> values)
    {
        foreach (double? value in values) writer.Write(value ?? double.NaN);
    }

    private void Write(GeoPoint? place) => Write(place?.LatitudeRadians, place?.LongitudeRadians);

    private T? Known<T>() => (T?)known[reader.Read7BitEncodedInt()];

    private int Whole() => reader.Read7BitEncodedInt() - 1;

    private double Number() => reader.ReadDouble();

    private double? Optional() => Number() is double value && !double.IsNaN(value) ? value : null;

    private DateTimeOffset Time() => new(reader.ReadInt64(), TimeSpan.Zero);

    private GeoPoint? Place() => (Optional(), Optional()) is (double latitude, double longitude) ? new(latitude, longitude) : null;
}

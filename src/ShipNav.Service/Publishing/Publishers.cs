using System.Buffers;
using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Feeds;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Publishing;

/// <summary>Every configured output. One thread calls <see cref="Publish"/>; any thread may call the rest. None of them blocks.</summary>
internal sealed class Publishers : IDisposable
{
    private const int LongestRelayed = 200;

    private readonly OutputSettings settings;
    private readonly PublishingContext context;
    private readonly NmeaEncoder encoder;
    private readonly AlertList alerts;
    private readonly ArrayBufferWriter<byte> nmea = new();
    private readonly List<(string Kind, Endpoint Endpoint, IOutput Output)> outputs = [];
    private readonly Dictionary<string, Nmea2000Output> buses = [];
    private volatile GpsdReports? latest;
    private volatile string[] excluded = [];

    private Publishers(OutputSettings settings, PublishingContext context)
    {
        (this.settings, this.context) = (settings, context);
        (encoder, alerts) = (new(settings.Talker, settings.Sentences), new(settings.Talker));
    }

    public IReadOnlyList<OutputCounts> Counts =>
        [.. outputs.Select(each => new OutputCounts(each.Kind, $"{each.Endpoint.Address}", each.Output.Clients, each.Output.Dropped))];

    /// <summary>Opens every listener. A serial port that is not there yet is waited for.</summary>
    /// <param name="settings">The configuration.</param>
    /// <param name="warn">Is told, from any thread and once each, of trouble that does not stop the service.</param>
    /// <param name="clock">Measures stalls and echoes.</param>
    /// <exception cref="Navigation.Tables.CommandException">A port is in use or cannot be had; the message names its key.</exception>
    public static Publishers Open(Settings settings, Action<string>? warn = null, TimeProvider? clock = null)
    {
        clock ??= TimeProvider.System;
        var publishers = new Publishers(settings.Outputs, new(clock, new EchoGuard(clock), warn ?? (_ => { })));
        try
        {
            publishers.OpenAll(TimeSpan.FromMilliseconds(settings.Navigation.IntervalMilliseconds), settings.Inputs);
            return publishers;
        }
        catch
        {
            publishers.Dispose();
            throw;
        }
    }

    /// <summary>Sends an epoch. Clients that keep up have it in their sockets when this returns.</summary>
    /// <param name="record">The epoch, which must not change afterwards.</param>
    /// <param name="json">The same from <see cref="FixJson"/>, with its line feed.</param>
    public void Publish(FixRecord record, ReadOnlySpan<byte> json)
    {
        nmea.ResetWrittenCount();
        IReadOnlyList<Alert> standing = alerts.Update(record);
        encoder.Write(record, nmea, standing: standing);
        if (settings.Nmea.Count + settings.Gpsd.Count > 0) context.Echoes.Remember(nmea.WrittenSpan);
        if (settings.Gpsd.Count > 0) latest = new(record);

        var epoch = new Epoch(record, json.ToArray(), nmea.WrittenSpan.ToArray(), standing);
        foreach ((_, _, IOutput output) in outputs) output.Publish(epoch);
    }

    /// <summary>
    /// Offers an input line that is not an echo. Its sentences go to the NMEA outputs if their type is chosen and their checksum right,
    /// unless they are from an instrument that is excluded.
    /// </summary>
    public void PassThrough(ReadOnlySpan<byte> line, string source = "")
    {
        if (settings.PassThrough == PassThroughFilter.Nothing) return;

        for (var text = new SentenceText(line); !text.Whole.IsEmpty; text = new(text.Rest))
        {
            if (!settings.PassThrough.Allows(text.Address) || text.Whole.Length > LongestRelayed || !text.IsVerified) continue;
            if (IsWithheld(source, line, text.Address) || !context.Echoes.TryRelay(text.Body)) continue;

            byte[] sentence = [.. text.Whole, .. "\r\n"u8];
            foreach ((_, _, IOutput output) in outputs) output.Relay(sentence);
        }
    }

    /// <summary>Offers an input line that may be a command from the bridge's alert system.</summary>
    public void Obey(ReadOnlySpan<byte> line, Action<StreamEvent> acknowledge)
    {
        if (line.IndexOf("ACN,"u8) < 0 || !settings.Sentences.HasFlag(Sentences.Alf)) return;
        for (var text = new SentenceText(line); !text.Whole.IsEmpty; text = new(text.Rest))
        {
            if (alerts.Obey(text, acknowledge) is not byte[] refusal) continue;
            foreach ((_, _, IOutput output) in outputs) output.Relay(refusal);
        }
    }

    /// <summary>Notes which instruments are excluded, as each stage closes.</summary>
    public void NoteExclusions(FixRecord record)
    {
        if (settings.PassThrough == PassThroughFilter.Nothing) return;
        excluded = [.. record.Alarms.Where(alarm => alarm.Code == AlarmCode.Excluded && alarm.Mark is null).Select(alarm => alarm.Source)
            .OfType<string>()];
    }

    /// <summary>The NMEA 2000 output through a source's gateway; null if it has none.</summary>
    public Nmea2000Output? BusOf(string source) => buses.GetValueOrDefault(source);

    /// <summary>Whether an input line is our own output come back, which must be neither used nor passed through.</summary>
    public bool IsEcho(string source, ReadOnlySpan<byte> line) => context.Echoes.IsEcho(source, line);

    public void Dispose()
    {
        foreach ((_, _, IOutput output) in outputs) output.Dispose();
    }

    /// <summary>An excluded instrument goes by its source's name, by its TAG, or by the source's with its TAG or its talker.</summary>
    private bool IsWithheld(string source, ReadOnlySpan<byte> line, ReadOnlySpan<byte> address)
    {
        if (excluded is not { Length: > 0 } names || PassThroughFilter.IsFromAnotherInstrument(address)) return false;
        string tag = Encoding.UTF8.GetString(TagBlock.Read(line).Source);
        string[] own = [source, tag, $"{source}/{tag}", $"{source}/{Encoding.ASCII.GetString(address[..2])}"];
        return names.Intersect(own, StringComparer.OrdinalIgnoreCase).Any();
    }

    private void OpenAll(TimeSpan interval, IReadOnlyList<InputSettings> inputs)
    {
        foreach (InputSettings input in settings.Gateways(inputs))
            outputs.Add(("nmea2000", input.Endpoint, buses[input.Name] = new(input.Name, context)));
        DateTimeOffset now = context.Clock.GetUtcNow();
        foreach (Endpoint endpoint in settings.Nmea) outputs.Add(("nmea", endpoint, OpenStream(endpoint, isNmea: true)));
        foreach (Endpoint endpoint in settings.Json) outputs.Add(("json", endpoint, OpenStream(endpoint, isNmea: false)));
        foreach (Endpoint endpoint in settings.Gpsd)
            outputs.Add(("gpsd", endpoint, new Server(endpoint, context, client => new GpsdSession(client, () => latest, now, interval))));

        IOutput OpenStream(Endpoint endpoint, bool isNmea) => endpoint.Address switch
        {
            SerialAddress serial => new SerialOutput(serial, new(settings.Talker, settings.Sentences), interval, context),
            UdpAddress => new UdpOutput(endpoint, isNmea, context),
            _ => new Server(endpoint, context, client => new StreamSession(client, isNmea)),
        };
    }
}

/// <summary>What the outputs share.</summary>
internal sealed record PublishingContext(TimeProvider Clock, EchoGuard Echoes, Action<string> Warn);

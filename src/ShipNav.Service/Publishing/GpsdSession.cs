using System.Globalization;
using System.Text;
using System.Text.Json;

namespace ShipNav.Service.Publishing;

/// <summary>
/// One client of the gpsd protocol: VERSION, DEVICES, DEVICE, WATCH and POLL. Nothing that it says can change the service.
/// </summary>
internal sealed class GpsdSession : ISession
{
    private const int LongestCommand = 1024;

    private static readonly string Release = typeof(GpsdSession).Assembly.GetName().Version!.ToString(3);

    private readonly Client client;
    private readonly Func<GpsdReports?> latest;
    private readonly string device;
    private readonly StringBuilder command = new();
    private readonly Lock gate = new(); // The reply to a WATCH comes before the first report, and no epoch falls between them.
    private volatile Watch watch = new(Enable: false, Json: false, Nmea: false, Raw: 0);

    public GpsdSession(Client client, Func<GpsdReports?> latest, DateTimeOffset activated, TimeSpan interval)
    {
        (this.client, this.latest) = (client, latest);
        string path = GpsdReports.Device, cycle = interval.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        device = $$"""{"class":"DEVICE","path":"{{path}}","driver":"NMEA0183","activated":"{{Iso(activated)}}","cycle":{{cycle}}}""";
        Say(Version);
    }

    public bool IsStreaming => watch is { Enable: true } and ({ Json: true } or { Nmea: true } or { Raw: > 0 });

    private static string Version =>
        $$"""{"class":"VERSION","release":"{{Release}}","rev":"ShipNav {{Release}}","proto_major":3,"proto_minor":14}""";

    private string Devices => $$"""{"class":"DEVICES","devices":[{{device}}]}""";

    public void Publish(Epoch epoch)
    {
        Relay(epoch.Nmea);
        lock (gate)
        {
            if (watch is { Enable: true, Json: true } && latest() is { } reports) client.Send(reports.All);
        }
    }

    public void Relay(byte[] sentence)
    {
        lock (gate)
        {
            if (watch is { Enable: true } and ({ Nmea: true } or { Raw: > 0 })) client.Send(sentence);
        }
    }

    public void Hear(ReadOnlySpan<byte> bytes)
    {
        foreach (char letter in bytes)
        {
            if (letter is not (';' or '\r' or '\n')) command.Append(letter);

            // OpenCPN's WATCH has no terminator, so the closing brace ends a command too.
            if (letter is not (';' or '\r' or '\n' or '}') && command.Length < LongestCommand) continue;

            if (command.ToString().Trim() is { Length: > 0 } request) Answer(request);
            command.Clear();
        }
    }

    private static string Iso(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    private static string Error(string message) => $$"""{"class":"ERROR","message":"{{message}}"}""";

    private static string Bare(ReadOnlyMemory<byte> report) => Encoding.ASCII.GetString(report.Span).TrimEnd();

    private void Say(string reply) => client.Send(Encoding.ASCII.GetBytes(reply + "\r\n"));

    private void Answer(string request)
    {
        switch (request.Split('=', 2))
        {
            case ["?VERSION"]: Say(Version); break;
            case ["?DEVICES"]: Say(Devices); break;
            case ["?DEVICE", ..]: Say(device); break;
            case ["?POLL"]: Say(Poll()); break;
            case ["?WATCH"]: Say($"{Devices}\r\n{watch}"); break;
            case ["?WATCH", string policy]: ChangeWatch(policy); break;
            default: Say(Error("Unrecognized request")); break;
        }
    }

    private string Poll() => latest() is { } last
        ? $$"""{"class":"POLL","time":"{{Iso(last.Time)}}","active":1,"""
            + $"\"tpv\":[{Bare(last.Tpv)}],\"gst\":[{Bare(last.Gst)}],\"sky\":[{Bare(last.Sky)}]}}"
        : """{"class":"POLL","active":0,"tpv":[],"gst":[],"sky":[]}""";

    private void ChangeWatch(string policy)
    {
        try
        {
            using var document = JsonDocument.Parse(policy);
            JsonElement root = document.RootElement;
            int? raw = root.TryGetProperty("raw", out JsonElement level) ? level.GetInt32() : null;

            // As in gpsd, a WATCH that asks for no form streams nothing. Clients that poll rely on that.
            var next = new Watch(Flag("enable") ?? true, Flag("json") ?? watch.Json, Flag("nmea") ?? watch.Nmea, raw ?? watch.Raw);
            lock (gate)
            {
                watch = next;
                Say($"{Devices}\r\n{next}");
            }

            bool? Flag(string key) => root.TryGetProperty(key, out JsonElement flag) ? flag.GetBoolean() : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or FormatException)
        {
            Say(Error("Invalid WATCH"));
        }
    }

    private sealed record Watch(bool Enable, bool Json, bool Nmea, int Raw)
    {
        public override string ToString() =>
            $$"""{"class":"WATCH","enable":{{Word(Enable)}},"json":{{Word(Json)}},"nmea":{{Word(Nmea)}},"raw":{{Raw}},"scaled":false}""";

        private static string Word(bool flag) => flag ? "true" : "false";
    }
}

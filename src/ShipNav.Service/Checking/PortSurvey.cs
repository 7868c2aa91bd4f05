using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Checking;

/// <summary>What was heard on one serial port.</summary>
/// <param name="Port">The port.</param>
/// <param name="Address">The settings at which it made sense; null if it made none.</param>
/// <param name="Kinds">What its readings give, in words.</param>
/// <param name="Sentences">The sentences heard, such as GPGGA.</param>
/// <param name="Remarks">What is wrong, or still to be done.</param>
internal sealed record PortFinding(string Port, SerialAddress? Address, string[] Kinds, string[] Sentences, string[] Remarks)
{
    /// <summary>The name suggested for its source.</summary>
    public string? Name { get; init; }
}

/// <summary>Listens to serial ports of which nothing is known, and makes a configuration of what it hears.</summary>
internal static class PortSurvey
{
    /// <summary>A multi-port card has 16, and each takes a thread while its baud rate is sought.</summary>
    public const int MostPorts = 32;

    /// <summary>Long enough for sentences that come every two seconds.</summary>
    private static readonly TimeSpan Listening = TimeSpan.FromSeconds(2.5);

    /// <summary>The name of a source that gives this, in the order in which that is most telling.</summary>
    private static readonly (string Kind, string Name)[] Names =
    [
        ("radar targets", "radar"), ("position", "gps"), ("true heading", "gyro"), ("magnetic heading", "compass"),
        ("speed through the water", "log"), ("speed over the bottom", "log"), ("depth", "sounder"), ("wind", "wind"),
    ];

    public static async Task<PortFinding[]> ListenAsync(IEnumerable<string> ports, CancellationToken cancellation)
    {
        PortFinding[] findings = await Task.WhenAll(ports.Take(MostPorts).Select(port => ListenAsync(port, cancellation)));
        Dictionary<string, int> counts = [];
        return [.. findings.Select(finding => finding.Address is null ? finding : finding with { Name = Unique(NameFor(finding.Kinds)) })];

        string Unique(string name) => (counts[name] = counts.GetValueOrDefault(name) + 1) == 1 ? name : $"{name}{counts[name]}";
    }

    /// <summary>A configuration's text with the ports that were heard added. Its other settings stay, but not its comments.</summary>
    public static string Configuration(string existing, IEnumerable<PortFinding> findings)
    {
        var reading = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var anyCase = new JsonNodeOptions { PropertyNameCaseInsensitive = true };
        JsonObject root = HasJson(existing) ? JsonNode.Parse(existing, anyCase, reading)!.AsObject() : new(anyCase);
        JsonNode sources = root["Sources"] ??= new JsonObject(anyCase);
        foreach (PortFinding finding in findings.Where(each => each.Name is not null))
            (sources[finding.Name!] ??= new JsonObject())["Input"] = $"{finding.Address}";
        return root.ToJsonString(new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
    }

    private static bool HasJson(string text)
    {
        var state = new JsonReaderState(new() { CommentHandling = JsonCommentHandling.Skip });
        return new Utf8JsonReader(Encoding.UTF8.GetBytes(text), isFinalBlock: false, state).Read();
    }

    /// <summary>A port that carries a position with a heading or a speed is a multiplexer's.</summary>
    private static string NameFor(string[] kinds)
    {
        string[] names = [.. Names.Where(each => kinds.Contains(each.Kind)).Select(each => each.Name).Distinct()];
        return names is [] or ["gps", _, ..] ? "instruments" : names[0];
    }

    private static async Task<PortFinding> ListenAsync(string port, CancellationToken cancellation)
    {
        var usual = new SerialAddress(port, 4800);
        (SerialAddress? found, bool heardBytes) = await Task.Factory.StartNew(
            () => BaudSearch.Run(usual, SourceSettings.Default.NewDecoder, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        if (found is null && heardBytes) return new(port, null, [], [], [Hearing.Senseless]);

        // A port that gave nothing is opened once more, to learn why.
        var input = new InputSettings(port, new(found ?? usual, port), InputSettings.DefaultSilence);
        Hearing heard = await Hearing.ListenAsync(input, new(), Listening, cancellation);
        return heard.IsGood
            ? new(port, found ?? usual, [.. heard.Notes.Kinds], [.. heard.Types.Keys], [.. heard.Notes.Remarks])
            : new(port, null, [], [], [heard.Trouble ?? "Nothing could be read."]);
    }
}

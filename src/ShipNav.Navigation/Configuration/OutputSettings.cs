using System.Net;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Navigation.Configuration;

/// <summary>Where the fixes go.</summary>
internal sealed record OutputSettings
{
    private const int MostOfAKind = 16;
    private const string DefaultDisplay = "http://127.0.0.1:10112";

    public IReadOnlyList<Endpoint> Nmea { get; init; } = [];

    public IReadOnlyList<Endpoint> Json { get; init; } = [];

    public IReadOnlyList<Endpoint> Gpsd { get; init; } = [];

    /// <summary>The sources through whose gateways NMEA 2000 is sent, each with how a message about it starts.</summary>
    public IReadOnlyList<(string Source, string Origin)> Nmea2000 { get; init; } = [];

    public string Talker { get; init; } = "IN";

    public Sentences Sentences { get; init; } = Sentences.All;

    public PassThroughFilter PassThrough { get; init; } = PassThroughFilter.Nothing;

    /// <summary>Where the display is served, its host an IP address or localhost; null when it is off.</summary>
    public Uri? Display { get; init; }

    /// <summary>How a message about <see cref="Display"/> starts.</summary>
    public string DisplayOrigin { get; init; } = "Outputs:Display";

    /// <summary>What an action must present when the display is not on loopback.</summary>
    public string? DisplayToken { get; init; }

    /// <summary>The path of a GeoJSON file for the display to draw.</summary>
    public string? Coastline { get; init; }

    public static OutputSettings Read(Section outputs, ConfigurationFiles files)
    {
        outputs.WithKeys(
            "Nmea", "Json", "Gpsd", "Nmea2000", "Talker", "Sentences", "PassThrough", "Display", "DisplayToken", "Coastline");
        return new()
        {
            Nmea = Endpoints(outputs["Nmea"], files, defaultPort: 10110, listenersOnly: false),
            Json = Endpoints(outputs["Json"], files, defaultPort: 10111, listenersOnly: false),
            Gpsd = Endpoints(outputs["Gpsd"], files, defaultPort: null, listenersOnly: true),
            Nmea2000 = [.. outputs["Nmea2000"].Items(MostOfAKind).Select(item => (Name: item.Required().Text()!, item.Origin))
                .DistinctBy(item => item.Name, StringComparer.OrdinalIgnoreCase)],
            Talker = TalkerOf(outputs["Talker"]),
            Sentences = outputs["Sentences"].HasValue ? SentencesOf(outputs["Sentences"]) : Sentences.All,
            PassThrough = PassThroughOf(outputs["PassThrough"]),
            Display = DisplayOf(outputs["Display"]),
            DisplayOrigin = outputs["Display"].Origin,
            DisplayToken = TokenOf(outputs["DisplayToken"]),
            Coastline = outputs["Coastline"].Text() is { } coastline ? files.Resolve(coastline) : null,
        };
    }

    /// <summary>
    /// The inputs that <see cref="Nmea2000"/> names. Some may come from the command line, so this is not checked on reading.
    /// </summary>
    /// <exception cref="CommandException">A name is not that of an input.</exception>
    public InputSettings[] Gateways(IReadOnlyList<InputSettings> inputs) => [.. Nmea2000.Select(item =>
        inputs.FirstOrDefault(input => input.Name.Equals(item.Source, StringComparison.OrdinalIgnoreCase)) ?? throw CommandException.Usage(
            $"{item.Origin}: {Spelling.Quote(item.Source)} is not a source with an input. Name the source that the gateway is read as."
            + Suggestion.For(item.Source, inputs.Select(input => input.Name))))];

    private static Endpoint[] Endpoints(Section list, ConfigurationFiles files, int? defaultPort, bool listenersOnly)
    {
        if (!list.IsWritten) return defaultPort is { } port ? [new(new TcpAddress("127.0.0.1", port), $"{list.Origin} (by default)")] : [];

        return [.. list.Items(MostOfAKind).Select(item => item.Required().Address(files)!).Select(endpoint => endpoint.Address switch
        {
            TcpAddress tcp when ListeningAddress(tcp.Host) is null =>
                throw endpoint.Error("an output listens, so give an IP address of this computer: 127.0.0.1, or 0.0.0.0 for every network."),
            CanAddress =>
                throw endpoint.Error("a CAN bus carries NMEA 2000. Make it a source's Input, and name that under Outputs:Nmea2000."),
            UdpAddress or SerialAddress when listenersOnly =>
                throw endpoint.Error("gpsd's clients ask questions, so this must be tcp or unix."),
            SerialAddress when list.Key == "Json" =>
                throw endpoint.Error("fix records are too long for a serial port; use tcp, udp or unix."),
            UdpAddress udp when udp.Address.Equals(IPAddress.Any) || udp.Address.Equals(IPAddress.IPv6Any) =>
                throw endpoint.Error("a UDP output sends, so give the receiver's address or the network's broadcast address."),
            _ => endpoint,
        })];
    }

    /// <summary>The address to bind for a host; null if it is a name that would have to be looked up.</summary>
    public static IPAddress? ListeningAddress(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            ? IPAddress.Loopback
            : IPAddress.TryParse(host, out IPAddress? ip) ? ip : null;

    private static string TalkerOf(Section talker) =>
        (talker.Text() ?? "IN").ToUpperInvariant() is [>= 'A' and <= 'Z' and not 'P', (>= 'A' and <= 'Z') or (>= '0' and <= '9')] letters
            ? letters
            : throw talker.Error("a talker is two letters, such as IN or GP, and does not start with P.");

    private static Sentences SentencesOf(Section list) => list.Items(MostOfAKind)
        .Select(item => item.Required().Choice("GGA", "GST", "VTG", "HDT", "ZDA", "GBS", "ALR", "ALF", "ALC", "RMC")!)
        .Select(name => Enum.Parse<Sentences>(name, ignoreCase: true))
        .Aggregate(Sentences.None, (all, one) => all | one);

    private static PassThroughFilter PassThroughOf(Section list)
    {
        if (list.IsFlag) return list.Flag() == true ? PassThroughFilter.Harmless : PassThroughFilter.Nothing;

        return PassThroughFilter.Only(list.Items(64).Select(item => item.Required().Text()!.ToUpperInvariant() switch
        {
            var type when PassThroughFilter.CompetesWithOurs(type) =>
                throw item.Error($"{type} cannot be passed through: a plotter would take it, unchecked, in place of ShipNav's own."),
            ({ Length: 3 } or ['P', ..] and { Length: > 3 and <= 10 }) and var type when type.All(char.IsAsciiLetterOrDigit) => type,
            var type => throw item.Error($"{Spelling.Quote(type)} is not a sentence type. Write it without its talker, like VDM or MWV."),
        }));
    }

    private static Uri? DisplayOf(Section display)
    {
        if (display.IsWritten && (display.IsBlank || (display.IsFlag && display.Flag() == false))) return null;

        string text = display.Text() ?? DefaultDisplay;
        return Uri.TryCreate(text, UriKind.Absolute, out Uri? uri)
            && uri is { Scheme: "http", PathAndQuery: "/", UserInfo: "", Fragment: "", Port: > 0 }
            && ListeningAddress(uri.IdnHost) is not null
                ? uri
                : throw display.Error($"{Spelling.Quote(text)} must be like {DefaultDisplay}, with an IP address and no path.");
    }

    private static string? TokenOf(Section token) =>
        token.Text() is not { } text ? null
        : text.Length is >= 12 and <= 200 && text.All(letter => letter is > ' ' and <= '~') ? text
        : throw token.Error("a token has 12 to 200 ASCII characters and no spaces.");
}

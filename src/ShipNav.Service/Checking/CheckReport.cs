using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Feeds;
using ShipNav.Sensors.Nmea2000;
using ShipNav.Sensors.Protocols;
using ShipNav.Service.Publishing;
using static System.FormattableString;

namespace ShipNav.Service.Checking;

/// <summary>Writes what <c>shipnav check</c> finds. A line that starts with "!" asks for something to be done.</summary>
internal sealed class CheckReport(TextWriter output)
{
    public void Configuration(Settings settings)
    {
        NavigationSettings navigation = settings.Navigation;
        double seconds = navigation.IntervalMilliseconds / 1000.0;
        Heading($"Configuration: {(settings.Files == ConfigurationFiles.Empty ? "the defaults" : $"{settings.Files.Name} is good")}");
        Line(Invariant($"{Some(settings.Inputs.Count, "input")}, {Some(navigation.AllMarks.All.Count, "mark")}, a fix every {seconds} s"));
        if (settings.Files.Bathymetry is { } maps) Line($"depths are matched to {Some(maps.Paths.Count, "map")}");
        Line(settings.Journal.Enabled ? $"journal in {settings.Journal.Directory}" : "no journal");
        if (settings.Journal.Enabled) Folder("journal", settings.Journal.Directory);
        if (settings.Logging.Directory is { } logs) Folder("log", logs);
        foreach (string warning in settings.Warnings) Problem(warning);
        if (settings.Outputs.Coastline is { } coastline && !File.Exists(coastline)) Problem($"The coastline {coastline} does not exist.");
    }

    public void Outputs(OutputSettings outputs, IReadOnlyList<InputSettings> gateways)
    {
        Heading("\nOutputs");
        foreach (Endpoint endpoint in outputs.Nmea) Output("NMEA", endpoint);
        foreach (Endpoint endpoint in outputs.Json) Output("JSON", endpoint);
        foreach (Endpoint endpoint in outputs.Gpsd) Output("gpsd", endpoint);
        foreach (InputSettings gateway in gateways) Line($"NMEA 2000 through {gateway.Name}");
        if (outputs.Display is { } display)
            Output("display", new(new TcpAddress(display.IdnHost, display.Port), outputs.DisplayOrigin), $"{display}");
    }

    public void SerialPorts(IReadOnlyList<(string Port, string? StableName)> ports)
    {
        Heading("\nSerial ports");
        foreach ((string port, string? stable) in ports) Line(stable is null ? port : $"{port}, always found as {stable}");
        if (ports.Count == 0) Line("none found");
    }

    public void NoInputs() => Heading("\nThere are no inputs. To hear a port and find its baud rate: shipnav check --input serial:PORT");

    public void Input(Hearing hearing)
    {
        Heading($"\n{hearing.Input.Name}: {hearing.Input.Address}");
        foreach ((string type, (int count, bool isUsed)) in hearing.Types)
            Line(Invariant($"{type,-9}{count / hearing.Duration.TotalSeconds,6:0.0} a second{(isUsed ? "" : ", not used")}"));
        if (hearing.Bus is BusDevices bus) Bus(hearing, bus);
        if (hearing.Notes.Kinds.Count > 0) Line($"gives {string.Join(", ", hearing.Notes.Kinds)}");
        foreach ((Fate fate, string text) in hearing.Tally.Account)
        {
            if (fate is Fate.WrongTime or Fate.ChartSystem or Fate.NoMark or Fate.Stale or Fate.Repeat or Fate.NoReceiver) Line(text);
        }

        if (hearing.Counts.Lines > 0) Refusals(hearing);
        if (hearing.MedianDelaySeconds is { } delay)
        {
            Line(Invariant($"delay {delay:0.00} s, by this computer's clock"));
            if (Math.Abs(delay) > 2)
                Problem("Either this computer's clock or the instrument's is wrong, or the data are held up on their way.");
        }

        if (hearing.IsGood && hearing.Load is > 0.85 and < 1.1)
            Problem("The wire is nearly full, which delays readings. Raise the baud rate, or turn off sentences that are not used.");
        foreach (string remark in hearing.Notes.Remarks) Problem(remark);
        if (hearing.Warning is { } warning) Problem(warning);
        if (hearing.Trouble is { } trouble) Problem(trouble);
    }

    /// <summary>Sums up, and says whether every input could be read.</summary>
    public bool Verdict(IReadOnlyList<Hearing> heard)
    {
        string[] failed = [.. heard.Where(hearing => !hearing.IsGood).Select(hearing => hearing.Input.Name)];
        Heading(failed.Length == 0 ? "\nEvery input was heard." : $"\nNothing could be read from {string.Join(", ", failed)}.");
        return failed.Length == 0;
    }

    private static string Some(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Tries the folder, or else the nearest one above it that exists, in which the service would make it.</summary>
    private void Folder(string what, string folder)
    {
        string nearest = folder;
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { Length: > 0 } parent) nearest = parent;
        try
        {
            if (File.Exists(nearest)) Refuse($"{nearest} is a file");
            else File.Create(Path.Combine(nearest, $".shipnav-{Path.GetRandomFileName()}"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (UnauthorizedAccessException)
        {
            Refuse($"this user may not write in {nearest}");
        }
        catch (IOException failure)
        {
            Refuse(failure.Message.TrimEnd('.'));
        }

        void Refuse(string cause) => Problem($"The {what} cannot be written to {folder}: {cause}.");
    }

    private void Bus(Hearing hearing, BusDevices bus)
    {
        Line($"NMEA 2000 as {bus.Form}, from {Some(bus.All.Count(), "device")}");
        foreach (BusDevice device in bus.All)
        {
            string[] titles =
                [.. (hearing.Senders.GetValueOrDefault(device) ?? []).Select(PgnTable.TitleOfReading).OfType<string>().Distinct()];
            string model = device.Model is { Length: > 0 } name ? $", {Spelling.Quote(name)}" : "";
            Line($"  {hearing.Input.Name}/{Encoding.ASCII.GetString(device.Label)} at address {device.Address}{model}: "
                + (titles.Length > 0 ? string.Join(", ", titles) : "nothing that is used"));
        }

        if (bus.All.Any(device => device.Name is null))
            Line("a device tells its NAME when it is switched on; until then it goes by its address");
    }

    private void Refusals(Hearing hearing)
    {
        DecodeCounts counts = hearing.Counts;
        IEnumerable<string> refused = Enum.GetValues<Refusal>()
            .Where(reason => counts[reason] > 0 || reason == Refusal.BadChecksum)
            .Select(reason => $"{counts[reason]} {reason.Describe()}");
        Line($"{Some(counts.Lines, "line")}: {string.Join("; ", refused)}");

        // Listening may start in the middle of a line, so one bad line means nothing.
        if (counts[Refusal.BadChecksum] > 1 + (counts.Lines / 100))
            Problem("Many checksums are wrong. Look for a loose wire, a missing screen, or two talkers on one pair.");
        if (counts[Refusal.NotASentence] > 1 && hearing.Stranger is { } stranger) Line($"such as {Spelling.Quote(stranger)}");
    }

    private void Output(string kind, Endpoint endpoint, string? shown = null)
    {
        Line($"{kind,-9}{shown ?? endpoint.Address.ToString()}");
        try
        {
            if (endpoint.Address is TcpAddress or UnixAddress) ListeningSocket.Open(endpoint).Dispose();
        }
        catch (CommandException failure)
        {
            Problem(failure.Message);
        }
    }

    private void Heading(string text) => output.WriteLine(string.Join(output.NewLine, text.Split('\n').Select(Spelling.Printable)));

    private void Line(string text) => output.WriteLine($"  {Spelling.Printable(text)}");

    private void Problem(string text) => output.WriteLine($"! {Spelling.Printable(text)}");
}

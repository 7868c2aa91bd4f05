using System.Net;
using System.Net.Sockets;
using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Feeds;
using ShipNav.Service.Checking;
using ShipNav.Service.Tests.Publishing;

namespace ShipNav.Service.Tests.Checking;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly byte[] Heading = Encoding.ASCII.GetBytes(Records.Sentence("HEHDT,87.5,T") + "\r\n");

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Check_WrongConfiguration_ExitsWithTwo()
    {
        (int exitCode, string output, string error) =
            await Shell.RunAsync("check", "--config", shell.Write("ship.json", """{ "Mraks": {} }"""));

        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains("ship.json, line 1: Mraks: there is no such key. Did you mean 'Marks'?", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_OutputPortInUse_IsPointedOut()
    {
        int port = Loopback.FreePort();
        using TcpListener other = Loopback.Listen(port);

        (int exitCode, string output, _) = await Shell.RunAsync("check", "--config", Config($"[\"tcp://127.0.0.1:{port}\"]"));

        Assert.Equal(0, exitCode);
        Assert.Matches("(?m)^! .*Outputs:Nmea:0: .* is in use", output);
    }

    [Fact]
    public async Task Check_OneInputTalksAndOneIsAbsent_DescribesBothAndExitsWithOne()
    {
        int port = Loopback.FreePort();
        using TcpListener server = Loopback.Listen(port);
        string[] lines =
        [
            Records.Sentence(FormattableString.Invariant($"PSNLP,{DateTime.UtcNow.AddHours(-1):HHmmss},RNG,Mole,,1200.0,")),
            Records.Sentence("HEHDT,87.5,T"), Records.Sentence("IIMTW,9.5,C"), "$HEHDT,87.5,T*00", "\e[2Jnoise", "\e[2Jnoise", "",
        ];

        var check = Shell.RunAsync(
            "check", "--config", Config("[]"), "--seconds", "2",
            "--input", $"mux=tcp://127.0.0.1:{port}", "--input", $"gps=serial:{shell.PathOf("tty")}");
        using Socket connection = await server.AcceptSocketAsync().WaitAsync(Wait.Patience);
        connection.Send(Encoding.ASCII.GetBytes(string.Join("\r\n", lines)));
        (int exitCode, string output, _) = await check;

        Assert.Equal(1, exitCode);
        Assert.All(
            [
                @"HEHDT +0\.\d a second\r?\n", @"IIMTW +0\.\d a second, not used", "gives lines of position, true heading",
                "1 with a wrong checksum", @"delay 36\d\d\.\d\d s", "! The mark 'Mole' is not under Marks",
                @"such as '\?\[2Jnoise'", "Nothing could be read from gps.",
            ],
            pattern => Assert.Matches(pattern, output));
    }

    [Fact]
    public async Task Check_Bus_ListsItsDevicesAndWhatEachGives()
    {
        int port = Loopback.FreePort();
        using TcpListener server = Loopback.Listen(port);

        var check = Shell.RunAsync("check", "--config", Config("[]"), "--seconds", "2", "--input", $"bus=tcp://127.0.0.1:{port}");
        using Socket gateway = await server.AcceptSocketAsync().WaitAsync(Wait.Patience);
        gateway.Send(
            "A100000 10FF6 0EE00 78563412009178C0\nA100000 10FF2 1F801 C073E31F609F81F7\nA100000 20FF2 1F200 00401FFFFF7FFFFF\n"u8);
        (int exitCode, string output, _) = await check;

        Assert.Equal(0, exitCode);
        Assert.All(
            [
                "NMEA 2000 as Actisense N2K ASCII, from 2 devices", "bus/c078910012345678 at address 16: position",
                "bus/32 at address 32: nothing that is used", @"127488 +0\.\d a second, not used",
            ],
            pattern => Assert.Matches(pattern, output));
    }

    [Fact]
    public async Task Check_UdpPortThatAPlotterListensOn_IsPointedOut()
    {
        int port = Loopback.FreePort();
        using var plotter = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        plotter.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        plotter.Bind(new IPEndPoint(IPAddress.Loopback, port));

        var check = Shell.RunAsync("check", "--config", Config("[]"), "--seconds", "1", "--input", $"udp://127.0.0.1:{port}");

        Assert.Matches("(?m)^! .*Another program also listens", (await check).Output);
    }

    [Theory]
    [InlineData("3", "03", null)]
    [InlineData("003", "3", null)]
    [InlineData("Süd", "S^FCd", null)]
    [InlineData("Süd", "S^C3^BCd", null)]
    [InlineData("3", "30", "The mark '30' is not under Marks.")]
    [InlineData("Nord", "S^FCd", "The mark 'Süd' is not under Marks.")]
    public void ReadingNotes_MarkName_IsMatchedAsTheNavigatorDoes(string listed, string sent, string? remark)
    {
        string text = $$"""{ "Marks": { "{{listed}}": { "Latitude": 54, "Longitude": 12 } } }""";
        var notes = new ReadingNotes(Settings.Load(ConfigurationFiles.FromText(text)).Navigation, SourceSettings.Default);

        new LineDecoder().Decode(Encoding.ASCII.GetBytes(Records.Sentence($"PSNLP,,RNG,{sent},,1200.0,")), notes);

        Assert.Equal(("lines of position", remark), (notes.Kinds.Single(), notes.Remarks.SingleOrDefault()));
    }

    [Theory]
    [InlineData("Journal", "taken/voyages", "! The journal cannot be written to .*voyages: .*taken is a file")]
    [InlineData("Logging", "taken", "! The log cannot be written to .*taken: .*taken is a file")]
    [InlineData("Journal", "new/voyages", @"\A[^!]*\z")]
    public async Task Check_Folder_IsTriedAndLeftAsItWas(string key, string folder, string pattern)
    {
        shell.Write("taken", "");
        string text = $$"""{ "{{key}}": { "Directory": "{{folder}}" }, "Outputs": { "Nmea": [], "Json": [], "Display": null } }""";

        Assert.Matches(pattern, (await Shell.RunAsync("check", "--config", shell.Write("ship.json", text))).Output);
        Assert.Equal(2, Directory.GetFileSystemEntries(shell.Folder).Length);
    }

    [SkippableFact]
    public async Task Check_PortAtAnotherRate_SaysWhichAddressToUse()
    {
        using var cable = new PseudoTerminal();

        var check = Shell.RunAsync("check", "--config", Config("[]"), "--seconds", "1", "--input", cable.Address(4800));
        await Wait.UntilAsync(() => check.IsCompleted, () => cable.Send(cable.Baud == 9600 ? Heading : [0xF8, 0x80]));

        Assert.Contains($"! It talks at 9600 baud. Use {cable.Address(9600)}", (await check).Output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task BaudSearch_SevenBitsWithParity_IsRecognised()
    {
        using var cable = new PseudoTerminal();
        byte[] even = [.. Heading.Select(value => (byte)(value | ((byte.PopCount(value) % 2) << 7)))];

        var search = Task.Run(() => BaudSearch.Run(new SerialAddress(cable.Path), () => new LineDecoder(), CancellationToken.None));
        await Wait.UntilAsync(() => search.IsCompleted, () => cable.Send(even));

        Assert.Equal($"{cable.Address()}&parity=even&databits=7", (await search).Found?.ToString());
    }

    [SkippableFact]
    public void SerialPortList_AdapterWithAStableName_ShowsBoth()
    {
        Skip.If(OperatingSystem.IsWindows(), "Needs symbolic links.");
        string stable = Path.Combine(Directory.CreateDirectory(shell.PathOf("by-id")).FullName, "usb-FTDI");
        File.CreateSymbolicLink(stable, "../ttyUSB0");

        Assert.Contains((shell.Write("ttyUSB0", ""), stable), SerialPortList.Find(shell.PathOf("by-id")));
    }

    private string Config(string nmea) =>
        shell.Write("ship.json", $$"""{ "Outputs": { "Nmea": {{nmea}}, "Json": [], "Display": null } }""");
}

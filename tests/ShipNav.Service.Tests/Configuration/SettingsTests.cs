using Microsoft.Extensions.Logging;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Tests.Configuration;

public sealed class SettingsTests
{
    private const string TwoMarks = "'Marks': { 'A': { 'Latitude': 1, 'Longitude': 2 }, 'Beacon': { 'Latitude': 3, 'Longitude': 4 } }";

    [Theory]
    [InlineData("")]
    [InlineData("// Nothing yet.")]
    [InlineData("{ 'Sources': {}, 'Start': null, /* later */ 'Outputs': { }, }")]
    public void Load_NothingStated_GivesTheDefaults(string text)
    {
        Settings settings = Load(text);

        Assert.Equal(
            (1000, 25, null), (settings.Navigation.IntervalMilliseconds, settings.Navigation.AlertLimitMetres, settings.Navigation.Start));
        Assert.Equal(
            ["tcp://127.0.0.1:10110", "tcp://127.0.0.1:10111"],
            settings.Outputs.Nmea.Concat(settings.Outputs.Json).Concat(settings.Outputs.Gpsd).Select(output => output.Address.ToString()));
        Assert.Equal(new Uri("http://127.0.0.1:10112"), settings.Outputs.Display);
        Assert.Equal(new JournalSettings(true, Path.GetFullPath("journal"), null, null), settings.Journal);
        Assert.Equal(new LoggingSettings(null, LogLevel.Information), settings.Logging);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("''")]
    public void Load_EmptyListsAndDisplay_TurnOutputsOff(string display)
    {
        OutputSettings outputs = Load($"{{ 'Outputs': {{ 'Nmea': [], 'Json': null, 'Display': {display} }} }}").Outputs;

        Assert.Equal((0, 0, null), (outputs.Nmea.Count, outputs.Json.Count, outputs.Display));
    }

    [Fact]
    public void Load_Source_IsInTheLibrarysUnitsWhateverTheLetterCase()
    {
        Settings settings = Load($$"""
            { 'sources': {
                'Zulu': { 'input': 'serial:COM3', 'SilenceSeconds': 30, 'Mark': 'beacon', 'Offset': { 'Up': 22 },
                          'Sigma': { 'HeadingDegrees': 90, 'SpeedKnots': '36' } },
                'alpha': { 'Input': 'udp://0.0.0.0:2000' }, 'bare': {} },
              {{TwoMarks}} }
            """);

        SourceSettings zulu = settings.Navigation.Sources["ZULU"];
        Assert.Equal((new ShipOffset(0, 0, 22), "Beacon"), (zulu.Offset, zulu.Mark?.Name));
        Assert.Equal(Math.PI / 2, zulu.Sigma.HeadingRadians!.Value, tolerance: 1e-12);
        Assert.Equal(18.52, zulu.Sigma.SpeedMetresPerSecond!.Value, tolerance: 1e-12);
        Assert.Null(settings.Navigation.Sources["bare"].Offset);
        Assert.Equal([("Zulu", 30), ("alpha", 10)], settings.Inputs.Select(input => (input.Name, input.SilenceTimeout.TotalSeconds)));
    }

    [Theory]
    [InlineData("{ 'Sorces': {} }", "line 1: Sorces: there is no such key. Did you mean 'Sources'?")]
    [InlineData("{ 'Marks': { 'A': {\n 'Height': 3 } } }", "line 2: Marks:A:Height: there is no such key. Did you mean 'HeightMetres'?")]
    [InlineData("{ 'Marks': { 'A': { 'Latitude': 3 } } }", "Marks:A:Longitude: this key is missing")]
    [InlineData("{ 'Start': { 'Latitude': 5345.2, 'Longitude': 3 } }", "Start:Latitude: '5345.2' is not a latitude")]
    [InlineData("{ 'Sources': { 'gps': { 'Mark': 'Becon' } }, " + TwoMarks + " }", "Sources:gps:Mark: no mark is called 'Becon'")]
    [InlineData("{ 'Sources': { 'gps': { 'Input': 'COM3' } } }", "Sources:gps:Input: 'COM3' is not an address. Write a serial port like")]
    [InlineData("{ 'Sources': { 'gps': 'serial:COM3' } }", "Sources:gps: this must be an object")]
    [InlineData("{ 'Sources': { 'a,b': {} } }", "Sources:a,b: a source's name")]
    [InlineData("{ 'Sources': { 'a/GP': { 'Input': 'serial:COM1' } } }", "no input of its own")]
    [InlineData("{ 'Sources': { 'gps': {},\n 'GPS': {} } }", "line 2: Sources:GPS is given twice; it is also on line 1")]
    [InlineData("{ 'Sources': { 'r': { 'Telegrams': [{ 'Pattern': '(', 'Kind': 'RNG' }] } } }", "Sources:r:Telegrams:0: Pattern is not")]
    [InlineData("{ 'Sources': { 'a': { 'Input': 'serial:COM1' }, 'b': { 'Input': 'serial:COM1?baud=9600' } } }", "already the input of a")]
    [InlineData("{ 'Sources': { 'a': { 'Input': 'tcp://localhost:10110' } } }", "ShipNav's own output")]
    [InlineData("{ 'Integrity': { 'AlertLimitMetres': '2,5' } }", "'2,5' is not a number")]
    [InlineData("{ 'Integrity': { 'AlertLimitMetres': 'NaN' } }", "'NaN' must be from 0.01 to 1000000")]
    [InlineData("{ 'Integrity': { 'AlertLimitMetres': 2,5 } }", "Write decimals with a point")]
    [InlineData("{ 'Epoch': { 'IntervalSeconds': 0.3333 } }", "whole number of milliseconds")]
    [InlineData("{ 'Epoch:IntervalSeconds': 1 }", "cannot be a key")]
    [InlineData("{\n 'Epoch': {}\n 'Journal': {} }", "line 3: this is not valid JSON: '\"Journal\": {} }'. Is a comma missing")]
    [InlineData("{ “Epoch”: {} }", "Use straight quotes")]
    [InlineData(@"{ 'Journal': { 'Directory': 'C:\data' } }", @"Write each \ in a path")]
    [InlineData(@"{ 'Journal': { 'Directory': 'C:\new\tracks' } }", "Journal:Directory: 'C:?ew?racks' holds a control character")]
    [InlineData("{ 'Journal': { 'Enabled': 'no' } }", "true or false")]
    [InlineData("{} {}", "not valid JSON")]
    [InlineData("[]", "must start with '{'")]
    [InlineData("{ 'Chains': { '99600': {} } }", "Chains:99600: a chain is named by")]
    [InlineData("{ 'Chains': { '9960': { 'Master': 'A' } }, " + TwoMarks + " }", "Chains:9960:Secondaries: a chain needs")]
    [InlineData("{ 'Lanes': { 'red': { 'Master': 'A', 'Slave': 'a', 'WidthMetres': 440 } }, " + TwoMarks + " }", "cannot be the master")]
    [InlineData("{ 'Outputs': { 'Json': ['tcp://0.0.0.0:10110'] } }", "Outputs:Json:0: tcp://0.0.0.0:10110 is also used by")]
    [InlineData("{ 'Outputs': { 'Nmea': ['tcp://plotter:10110'] } }", "an output listens")]
    [InlineData("{ 'Outputs': { 'Gpsd': ['udp://127.0.0.1:2947'] } }", "tcp or unix")]
    [InlineData("{ 'Outputs': { 'Display': 'https://127.0.0.1' } }", "must be like http://")]
    [InlineData("{ 'Outputs': { 'Sentences': ['GLL'] } }", "'GLL' is not one of GGA")]
    [InlineData("{ 'Outputs': { 'PassThrough': ['RMC'] } }", "RMC cannot be passed through")]
    [InlineData("{ 'Outputs': { 'PassThrough': ['AIVDM'] } }", "without its talker")]
    [InlineData("{ 'Outputs': { 'Talker': 'GPS' } }", "two letters")]
    public void Load_Mistake_NamesTheKeyAndTheCause(string text, string message) => AssertRefused(message, () => Load(text));

    [Fact]
    public void Load_TextDamagedAnywhere_LoadsOrIsRefused()
    {
        string good = File.ReadAllText(Path.Combine(Shell.Root, "config", "survey-ship.json"))
            .Replace("\"MarkFiles\"", "//").Replace("\"SoundS", "//");
        var random = new Random(5);
        for (int i = 0; i < 400; i++)
        {
            int at = random.Next(good.Length - 4);
            string text = good.Remove(at, random.Next(4)).Insert(at, random.GetString("{}[]\":,/*\\u0-e\0\n", random.Next(3)));
            Assert.True(
                Record.Exception(() => Settings.Load(ConfigurationFiles.FromText(text))) is null or CommandException { ExitCode: 2 }, text);
        }
    }

    [Fact]
    public void WithInputs_NamesTheUnnamedAndReplacesTheConfigured()
    {
        Settings settings = Load("{ 'Sources': { 'GPS': { 'Input': 'serial:COM1', 'SilenceSeconds': 3 }, 'Gyro': {} } }")
            .WithInputs(["serial:COM2?baud=9600", "gps=tcp://mux:23", "gyro=serial:COM1", "udp://0.0.0.0:2000"]);

        Assert.Equal(["GPS", "Gyro", "input", "input2"], settings.Inputs.Select(input => input.Name));
        Assert.Equal((new TcpAddress("mux", 23), 3), (settings.Inputs[0].Address, settings.Inputs[0].SilenceTimeout.TotalSeconds));
        Assert.Equal(new SerialAddress("COM2", 9600), settings.Inputs[2].Address);
    }

    [Theory]
    [InlineData("--input 'gps=ttyUSB0': this is not an address", "gps=ttyUSB0")]
    [InlineData("a source's name", "=serial:COM1")]
    [InlineData("a is given twice", "a=serial:COM1", "a=serial:COM2")]
    [InlineData("ShipNav's own output", "tcp://127.0.0.1:10110")]
    public void WithInputs_Mistake_IsRefused(string message, params string[] arguments) =>
        AssertRefused(message, () => Load("").WithInputs(arguments));

    internal static void AssertRefused(string message, Func<object> load)
    {
        var failure = Assert.Throws<CommandException>(load);
        Assert.Contains(message, failure.Message, StringComparison.Ordinal);
        Assert.Equal(2, failure.ExitCode);
    }

    private static Settings Load(string text) => Settings.Load(ConfigurationFiles.FromText(text.Replace('\'', '"')));
}

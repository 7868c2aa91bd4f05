using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Service.Checking;

namespace ShipNav.Service.Tests.Configuration;

/// <summary>Keeps the files in config, and the reference page, true.</summary>
public sealed partial class ExampleTests
{
    private static readonly string Folder = Path.Combine(Shell.Root, "config");
    private static readonly string SchemaPath = Path.Combine(Folder, "shipnav.schema.json");
    private static readonly JsonDocumentOptions WithComments =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public static TheoryData<string> Examples =>
        [.. new DirectoryInfo(Folder).GetFiles("*.json").Select(file => file.Name).Where(name => name.Split('.').Length == 2)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Example_LoadsWithNoWarningAndFitsTheSchema(string name)
    {
        ConfigurationFiles files = ConfigurationFiles.Read(Path.Combine(Folder, name));

        Assert.Empty(Settings.Load(files).Warnings);
        Assert.True(JsonSchema.FromFile(SchemaPath).Evaluate(JsonNode.Parse(files.Text, documentOptions: WithComments)).IsValid);
    }

    [Fact]
    public void DefaultFile_WithEverySuggestionUncommented_Loads()
    {
        string text = File.ReadAllText(Path.Combine(Folder, "shipnav.json")).Replace("// \"", "\"");

        Assert.Equal(5, Settings.Load(ConfigurationFiles.FromText(text)).Inputs.Count);
    }

    [Theory]
    [InlineData("trisponder", "017 72 12345.6  74  9876.5  00     0.0  00     0.0", "lines of position")]
    [InlineData("hyperfix", "12 012345 011111 13 023456 021110", "lane counts")]
    [InlineData("laser", "001234 045678 1", "lines of position")]
    public void TelegramExample_ReadsItsSampleLineAndKnowsItsMarks(string source, string line, string kind)
    {
        NavigationSettings settings = Settings.Load(ConfigurationFiles.Read(Path.Combine(Folder, "telegrams.json"))).Navigation;
        (LineDecoder decoder, var notes) = (settings.Sources[source].NewDecoder(), new ReadingNotes(settings, settings.Sources[source]));

        decoder.Decode(Encoding.ASCII.GetBytes(line), notes);

        Assert.Equal([kind], notes.Kinds);
        Assert.Empty(notes.Remarks);
    }

    [Fact]
    public void Schema_EachObject_HasExactlyTheKeysThatTheLoaderTakesAndTheManualNames()
    {
        using var shell = new Shell();
        string manual = File.ReadAllText(Path.Combine(Shell.Root, "docs", "configuration.md"));
        var objects = Objects(JsonNode.Parse(File.ReadAllText(SchemaPath))!, inner => inner).ToList();

        Assert.True(objects.Count > 10);
        foreach ((string[] keys, string probe) in objects)
        {
            string path = shell.Write("probe.json", probe);
            string message = Assert.Throws<CommandException>(() => Settings.Load(ConfigurationFiles.Read(path))).Message;
            Assert.Equal(string.Join(", ", keys), KeysInMessage().Match(message).Groups[1].Value);
            Assert.All(keys, key => Assert.Matches($"[`:]{Regex.Escape(key)}[`:]", manual));
        }
    }

    /// <summary>Each object of a schema: its keys, and a configuration whose only fault is an unknown key in that object.</summary>
    private static IEnumerable<(string[] Keys, string Probe)> Objects(JsonNode schema, Func<string, string> wrap)
    {
        if (schema["items"] is { } item) return Objects(item, inner => wrap($"[{inner}]"));
        if (schema["additionalProperties"] is JsonObject named) return Objects(named, inner => wrap($"{{ \"9960\": {inner} }}"));
        if (schema["properties"] is not JsonObject members) return [];

        return members
            .SelectMany(member => Objects(member.Value!, inner => wrap($"{{ {Before(member.Key)} \"{member.Key}\": {inner} }}")))
            .Append(([.. members.Select(member => member.Key)], wrap("{ \"?\": 0 }")));

        static string Before(string key) => key switch
        {
            "Chains" => "\"Marks\": { \"M\": { \"Latitude\": 0, \"Longitude\": 0 } },",
            "Secondaries" => "\"Master\": \"M\",",
            _ => "",
        };
    }

    [GeneratedRegex(@"The keys here are (.*)\.$")]
    private static partial Regex KeysInMessage();
}

using System.Net;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Configuration;
using ShipNav.Service.Tests.Display;

namespace ShipNav.Service.Tests.Releases;

/// <summary>The fixtures are release 1.0.0's config folder, and the options that its help listed. Never edit them.</summary>
public sealed class ReleasedInterfaceTests
{
    private static readonly string Fixtures = Checkout.PathOf("tests/ShipNav.Service.Tests/Releases/Fixtures/1.0.0");

    [Theory]
    [InlineData("shipnav.json")]
    [InlineData("survey-ship.json")]
    [InlineData("telegrams.json")]
    [InlineData("yacht.json")]
    public void Configuration_LoadsWithNoWarning(string name) =>
        Assert.Empty(Settings.Load(ConfigurationFiles.Read(Path.Combine(Fixtures, name))).Warnings);

    /// <remarks>Other tests hold today's schemas to the loader and to the records.</remarks>
    [Theory]
    [InlineData("shipnav.schema.json")]
    [InlineData("fix-record.schema.json")]
    public void Schema_KeepsEveryKeyTypeAndChoice(string name)
    {
        string[] released = [.. Promises(JsonNode.Parse(File.ReadAllText(Path.Combine(Fixtures, name))), "")];

        Assert.True(released.Length > 50);
        Assert.Empty(released.Except(Promises(JsonNode.Parse(File.ReadAllText(Checkout.PathOf($"config/{name}"))), "")));
    }

    [Fact]
    public async Task EveryCommand_KeepsItsOptions()
    {
        string[] commands = await File.ReadAllLinesAsync(Path.Combine(Fixtures, "commands.txt"));

        Assert.Equal(6, commands.Length);
        foreach (string[] words in commands.Select(line => line.Split(' ')))
        {
            string help = (await Shell.RunAsync(words[0], "--help")).Output;
            Assert.Matches($@"Usage:\s+\S+ {words[0]} ", help);
            Assert.All(words[1..], option => Assert.Contains($"\n  {option} ", help));
        }
    }

    [Fact]
    public async Task EveryRouteAndAction_StillAnswers()
    {
        await using Bridge bridge = await Bridge.StartAsync();
        (string Path, string Members)[] routes =
        [
            ("/api/fix", "version time status latitude longitude"), ("/api/sources", "sources marks"), ("/api/raw?source=gps", "lines"),
            ("/api/track", "track"), ("/api/setup", "version alertLimit marks actions"), ("/api/coastline", "lines"), ("/health", "status"),
        ];
        string[] actions =
        [
            "'leave-out','source':'radar'", "'take-back','source':'radar'", "'leave-out','mark':'R1'", "'trust','source':'gps'",
            "'acknowledge'", "'sight','kind':'bearing','mark':'B1','value':'45','time':'10:00:10'",
            "'sight','kind':'range','mark':'B1','value':'1.5','unit':'NM','time':'10:00:10'",
            "'sight','kind':'angle','mark':'B1','secondMark':'B2','value':'45','time':'10:00:10'",
            "'sight','kind':'inclined-angle','mark':'B1','secondMark':'B2','value':'45','time':'10:00:10'",
        ];

        foreach ((string path, string members) in routes)
            Assert.Empty(members.Split(' ').Except((await bridge.GetAsync(path)).AsObject().Select(member => member.Key)));
        foreach (string path in (string[])["/", "/api/events", "/metrics"]) Assert.Equal(HttpStatusCode.OK, await bridge.StatusAsync(path));
        foreach (string action in actions) Assert.Equal(202, (await bridge.ActAsync($"{{'action':{action}}}")).Status);
    }

    /// <summary>Each type, choice and required member that a schema states, after the path to it.</summary>
    private static IEnumerable<string> Promises(JsonNode? node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => Promises(member.Value, $"{path}/{member.Key}")),
        JsonArray items => items.SelectMany(item => Promises(item, path)),
        _ => path.Split('/')[^1] is "type" or "enum" or "const" or "required" or "$ref" ? [$"{path} {node}"] : [],
    };
}

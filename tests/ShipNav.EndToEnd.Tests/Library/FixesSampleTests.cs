using ShipNav.EndToEnd.Tests.Hosting;

namespace ShipNav.EndToEnd.Tests.Library;

public class FixesSampleTests
{
    [Fact]
    public async Task Sample_OnTheDemoVoyage_PrintsWhatTheCommandPrints()
    {
        using var scratch = new ScratchFolder();
        using var demo = new RealProcess(["demo", "--save", scratch.Folder]);
        Assert.Equal(0, await demo.ExitAsync());
        string configuration = scratch.PathOf("voyage.json");
        string log = scratch.Write("part.nmea", string.Join('\n', File.ReadLines(scratch.PathOf("voyage.nmea")).Take(2000)) + '\n');

        // It runs from its own folder: this one leaves out the libraries that ASP.NET Core brings.
        string built = Path.GetRelativePath(Checkout.PathOf("tests/ShipNav.EndToEnd.Tests"), AppContext.BaseDirectory);
        using var sample = new RealProcess([configuration, log], Checkout.PathOf($"samples/fixes/{built}/Fixes"));
        using var command = new RealProcess(["reprocess", log, "--config", configuration]);

        Assert.Equal((0, 0), (await sample.ExitAsync(), await command.ExitAsync()));
        Assert.Contains(sample.Output, line => line.Contains("\"excluded\"", StringComparison.Ordinal));
        Assert.Equal<string>(command.Output, sample.Output);
    }

    [Theory]
    [InlineData("docs/library.md")]
    [InlineData("src/ShipNav.Navigation/PACKAGE.md")]
    public void Docs_ShowTheSampleAsItIs(string page) => Assert.Contains(
        string.Join('\n', File.ReadLines(Checkout.PathOf("samples/fixes/Program.cs")).Skip(1)), File.ReadAllText(Checkout.PathOf(page)));
}

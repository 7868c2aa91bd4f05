using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ShipNav.Tests.Common;

/// <summary>Other people's decoders, run on a test's lines to their end. The test must be skippable.</summary>
internal static class Peer
{
    public static Task<JsonNode[]> CanboatAsync(string mode, IEnumerable<string> lines)
    {
        Skip.IfNot(Directory.Exists(Path.Combine(Checkout.Root, "node_modules", "@canboat")), "Needs 'npm ci'.");
        return RunAsync("node", [Path.Combine(Checkout.Root, "tests", "peers", "canboat.js"), mode], lines);
    }

    public static Task<JsonNode[]> GpsdecodeAsync(IEnumerable<string> lines) => RunAsync("gpsdecode", ["-j", "-u"], lines);

    private static async Task<JsonNode[]> RunAsync(string name, string[] arguments, IEnumerable<string> lines)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.If(path is null, $"Needs {name}.");
        var start = new ProcessStartInfo(path, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        await process.StandardInput.WriteAsync(string.Concat(lines.Select(line => $"{line}\r\n")));
        process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(Wait.Patience);
        Assert.Equal(0, process.ExitCode);
        return [.. (await output).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}

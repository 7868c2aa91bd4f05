using System.Text;
using ShipNav.Service.Commands;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Tests;

/// <summary>A scratch folder, and the <c>shipnav</c> command run inside the test's process.</summary>
internal sealed class Shell : ScratchFolder
{
    /// <summary>The checkout's root, for tests that read its examples.</summary>
    public static string Root => Checkout.Root;

    public static async Task<(int ExitCode, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = await CommandLine.RunAsync(arguments, new Terminal(output, error));
        return (exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}

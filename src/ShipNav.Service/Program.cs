using ShipNav.Service.Commands;
using ShipNav.Service.Terminals;

await using Stream output = Console.OpenStandardOutput();
var terminal = new Terminal(output, Console.Error, IsInteractive: !Console.IsErrorRedirected) { IsConsole = true };
return await CommandLine.RunAsync(args, terminal);

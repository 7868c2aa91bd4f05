using System.Globalization;
using System.Reflection;
using BenchmarkDotNet.Running;
using ShipNav.Benchmarks.Faults;
using ShipNav.Benchmarks.Hosting;
using ShipNav.Benchmarks.Pilotage;
using ShipNav.Benchmarks.Seabed;
using ShipNav.Benchmarks.Sweep;

const string Usage = "Usage: live SHIPNAV [SECONDS] | endurance [DAYS] | faults [SEEDS] | sweep [HOURS [FIRST-SEED]] | voyage SEED [FOLDER]"
    + " | bus SHIPNAV [SECONDS] | pilotage | seabed | patterns [CHARTS] | log FOLDER [HOURS] | BenchmarkDotNet's options (see --help)";

switch (args)
{
    case ["live", string program, .. var rest] when File.Exists(program) && Count(rest, 60) is int seconds:
        return await LiveCommand.RunAsync(Path.GetFullPath(program), seconds);
    case ["bus", string program, .. var rest] when File.Exists(program) && Count(rest, 60) is int seconds:
        return await BusCommand.RunAsync(Path.GetFullPath(program), seconds);
    case ["endurance", .. var rest] when Count(rest, 30) is int days:
        return await EnduranceCommand.RunAsync(days);
    case ["faults", .. var rest] when Count(rest, 20) is int seeds:
        return FaultsCommand.Run(seeds);
    case ["sweep", .. var rest] when (Count([.. rest.Take(1)], 2000), Count([.. rest.Skip(1)], 1)) is (int hours, int first):
        return SweepCommand.Run(hours, first);
    case ["voyage", string text, .. { Length: <= 1 } rest] when Count([text], 1) is int seed:
        return VoyageCommand.Run(seed, rest.FirstOrDefault());
    case ["seabed"]:
        return SeabedCommand.Run();
    case ["pilotage"]:
        return PilotageCommand.Run();
    case ["patterns", .. var rest] when Count(rest, 200) is int charts:
        return PatternsCommand.Run(charts);
    case ["log", string folder, .. var rest] when Count(rest, 24) is int hours:
        return LogCommand.Run(folder, hours);
    case ["live" or "bus" or "endurance" or "faults" or "sweep" or "voyage" or "pilotage" or "seabed" or "patterns" or "log", ..]:
        Console.Error.WriteLine(Usage);
        return 2;
    default:
        var summaries = BenchmarkSwitcher.FromAssembly(Assembly.GetExecutingAssembly()).Run(args);
        return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}

static int? Count(string[] rest, int usual) => rest switch
{
    [] => usual,
    [string text] when int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 => count,
    _ => null,
};

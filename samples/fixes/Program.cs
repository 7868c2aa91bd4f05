// Prints the fix records of some logs. Usage: Fixes CONFIGURATION LOG...
using ShipNav.Navigation;
using ShipNav.Sensors.Logs;

var navigator = new ShipNavigator(ShipSettings.Load(args[0]), fix => Console.WriteLine(fix.ToJson()));
using var logs = new LogMerger([.. args[1..].Select(path => new LogInput(path))]);
while (logs.TryRead(out LogLine line))
    navigator.Add(DateTimeOffset.FromUnixTimeMilliseconds(line.ArrivalMilliseconds), line.Source, line.Text);
navigator.Finish();

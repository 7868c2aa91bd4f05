using System.CommandLine;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Service.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var config = new Option<string?>("--config") { Description = "The configuration file.", HelpName = "FILE" };
        var inputs = new Option<string[]>("--input")
        {
            Description = "A feed, such as gps=serial:/dev/ttyUSB0?baud=4800. May be repeated.",
            HelpName = "[NAME=]ADDRESS",
        };
        var command = new Command("run", "Run the navigation service until it is stopped.") { config, inputs };
        command.SetAction((parsed, cancellation) =>
        {
            Settings settings = Settings.Load(ConfigurationFiles.Read(parsed.GetValue(config))).WithInputs(parsed.GetValue(inputs) ?? []);
            if (settings.Inputs.Count == 0)
            {
                string advice = settings.Outputs.Display is null ? "Run 'shipnav check'" : "Open the display";
                settings = settings with { Warnings = [.. settings.Warnings, $"There are no inputs. {advice} to find the instruments."] };
            }

            return ServiceHost.RunAsync(settings, TimeProvider.System, null, cancellation);
        });
        return command;
    }
}

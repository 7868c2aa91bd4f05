using System.CommandLine;
using System.Globalization;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Checking;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Commands;

/// <summary><c>shipnav check</c>: exit 2 if the configuration is wrong, 1 if an input gives nothing that can be read, else 0.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var config = new Option<string>("--config") { Description = "The configuration file.", HelpName = "FILE" };
        var inputs = new Option<string[]>("--input")
        {
            Description = "An input to listen to, such as serial:/dev/ttyUSB0. May be repeated.",
            HelpName = "[NAME=]ADDRESS",
        };
        var seconds = new Option<int>("--seconds")
        {
            Description = "How long to listen. With 0, no input is opened.",
            HelpName = "N",
            DefaultValueFactory = _ => 5,
            CustomParser = given => int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) ? value : -1,
        };
        var command = new Command("check", "Check the configuration, listen to each input, and say what it hears.")
        {
            config, inputs, seconds,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            if (parsed.GetValue(seconds) is < 0 or > 600) throw CommandException.Usage("--seconds takes a whole number from 0 to 600.");

            Settings settings = Settings.Load(ConfigurationFiles.Read(parsed.GetValue(config))).WithInputs(parsed.GetValue(inputs) ?? []);
            await using StreamWriter output = terminal.OpenText();
            output.AutoFlush = true;
            var report = new CheckReport(output);
            InputSettings[] gateways = settings.Outputs.Gateways(settings.Inputs);
            report.Configuration(settings);
            report.Outputs(settings.Outputs, gateways);
            report.SerialPorts(SerialPortList.Find());
            if (settings.Inputs.Count == 0) report.NoInputs();
            if (settings.Inputs.Count == 0 || parsed.GetValue(seconds) == 0) return 0;

            var duration = TimeSpan.FromSeconds(parsed.GetValue(seconds));
            await terminal.Error.WriteLineAsync($"Listening for {duration.TotalSeconds} s...");
            Hearing[] heard = await Task.WhenAll(
                settings.Inputs.Select(input => Hearing.ListenAsync(input, settings.Navigation, duration, cancellation)));
            foreach (Hearing hearing in heard) report.Input(hearing);
            return report.Verdict(heard) ? 0 : 1;
        });
        return command;
    }
}

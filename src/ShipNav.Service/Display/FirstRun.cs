using ShipNav.Navigation.Configuration;
using ShipNav.Service.Checking;

namespace ShipNav.Service.Display;

/// <summary>For a service with no inputs: lists the serial ports, listens to them when asked, and gives a configuration to save.</summary>
/// <remarks>It changes nothing, on the disk or in the running service. With no way to find ports, as in the demo, it is off.</remarks>
internal sealed class FirstRun(Settings settings, Func<IEnumerable<string>>? findPorts, CancellationToken stopping)
{
    private int isListening;

    public bool IsNeeded => settings.Inputs.Count == 0 && findPorts is not null;

    private static Reply Configured =>
        Reply.Error(409, "Inputs are configured already. To hear them, stop the service and run shipnav check.");

    /// <summary>This computer's serial ports, by the names that survive a restart where they have such.</summary>
    public static IEnumerable<string> SystemPorts() => SerialPortList.Find().Select(each => each.StableName ?? each.Port);

    public Reply Ports() => !IsNeeded ? Configured
        : Reply.Json(json => json.Objects("ports", findPorts!().Take(PortSurvey.MostPorts), port => json.WriteString("port", port)));

    /// <summary>The answer may hold the display's token, so it needs the guard of an action.</summary>
    public async Task<Reply> ListenAsync()
    {
        if (!IsNeeded) return Configured;
        if (Interlocked.Exchange(ref isListening, 1) == 1) return Reply.Error(429, "The ports are being listened to already.");
        try
        {
            return Describe(await PortSurvey.ListenAsync(findPorts!(), stopping));
        }
        finally
        {
            Volatile.Write(ref isListening, 0);
        }
    }

    private Reply Describe(PortFinding[] findings) => Reply.Json(json =>
    {
        json.Objects("ports", findings, finding =>
        {
            json.WriteString("port", finding.Port);
            json.Text("name", finding.Name);
            json.Number("baud", finding.Address?.Baud, 0);
            json.Texts("gives", finding.Kinds);
            json.Texts("sentences", finding.Sentences);
            json.Texts("remarks", finding.Remarks);
        });
        if (!Array.Exists(findings, finding => finding.Name is not null)) return;
        json.WriteString("configuration", PortSurvey.Configuration(settings.Files.Text, findings));
        if (settings.Files != ConfigurationFiles.Empty) json.WriteString("file", Path.GetFullPath(settings.Files.Name));
    });
}

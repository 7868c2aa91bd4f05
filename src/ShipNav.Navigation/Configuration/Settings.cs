using Microsoft.Extensions.Logging;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Navigation.Configuration;

/// <summary>The whole configuration, checked. Paths are absolute.</summary>
internal sealed record Settings
{
    public const int MostSources = 64;

    /// <summary>What these settings were loaded from.</summary>
    public required ConfigurationFiles Files { get; init; }

    public required NavigationSettings Navigation { get; init; }

    /// <summary>The sources that have an input, in the order given.</summary>
    public required IReadOnlyList<InputSettings> Inputs { get; init; }

    public required OutputSettings Outputs { get; init; }

    public required JournalSettings Journal { get; init; }

    public required LoggingSettings Logging { get; init; }

    /// <summary>What had to be assumed in reading the files; the command shows these.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Checks a snapshot, without touching the disk.</summary>
    /// <exception cref="CommandException">Something is wrong; the message names the file, the line, the key and the cause.</exception>
    public static Settings Load(ConfigurationFiles files)
    {
        Section root = Section.Parse(files.Name, files.Text).WithKeys(
            "$schema", "Epoch", "Vessel", "Integrity", "Start", "Sources", "Marks", "MarkFiles", "MarkGrid", "Chains", "Lanes",
            "SoundSpeedProfile", "Bathymetry", "Outputs", "Journal", "Logging");
        List<string> warnings = [.. files.Warnings];
        var settings = new Settings
        {
            Files = files,
            Navigation = NavigationReader.Read(root, files, warnings),
            Inputs = SourceReader.ReadInputs(root["Sources"], files),
            Outputs = OutputSettings.Read(root["Outputs"], files),
            Journal = JournalSettings.Read(root["Journal"], files),
            Logging = LoggingSettings.Read(root["Logging"], files),
            Warnings = warnings,
        };
        AddressClashes.Refuse(settings);
        return settings;
    }

    /// <summary>Adds each <c>--input [NAME=]ADDRESS</c>. One that names a configured source replaces that source's input.</summary>
    public Settings WithInputs(IEnumerable<string> arguments)
    {
        Settings settings = this with { Inputs = InputArguments.Add(Inputs, Navigation.Sources.Keys, arguments) };
        AddressClashes.Refuse(settings);
        return settings;
    }
}

/// <summary>An address, and where it was given.</summary>
/// <param name="Address">The address.</param>
/// <param name="Origin">How a message about it starts: the file, line and key, or the argument.</param>
internal sealed record Endpoint(FeedAddress Address, string Origin)
{
    public CommandException Error(string cause) => CommandException.Usage($"{Origin}: {cause}");
}

/// <summary>Where one source's lines come from.</summary>
/// <param name="Name">The source.</param>
/// <param name="Endpoint">Its address.</param>
/// <param name="SilenceTimeout">How long it may say nothing before it is opened again.</param>
internal sealed record InputSettings(string Name, Endpoint Endpoint, TimeSpan SilenceTimeout)
{
    public static TimeSpan DefaultSilence { get; } = TimeSpan.FromSeconds(10);

    public FeedAddress Address => Endpoint.Address;
}

/// <summary>The journal. Nothing is deleted unless <paramref name="KeepDays"/> or <paramref name="MostMegabytes"/> is given.</summary>
/// <param name="Enabled">Whether one is kept.</param>
/// <param name="Directory">Its folder.</param>
/// <param name="KeepDays">The age at which a file is deleted.</param>
/// <param name="MostMegabytes">The size of the folder past which the oldest files are deleted.</param>
internal sealed record JournalSettings(bool Enabled, string Directory, double? KeepDays, double? MostMegabytes)
{
    public static JournalSettings Read(Section journal, ConfigurationFiles files)
    {
        journal.WithKeys("Enabled", "Directory", "KeepDays", "MostMegabytes");
        return new(
            journal["Enabled"].Flag() ?? true,
            files.Resolve(journal["Directory"].Text() ?? "journal"),
            journal["KeepDays"].Number(1, 36500),
            journal["MostMegabytes"].Number(10, 1e8));
    }
}

/// <summary>The service's own log, which always goes to standard error, and to files too if a folder is given.</summary>
internal sealed record LoggingSettings(string? Directory, LogLevel Level)
{
    public static LoggingSettings Read(Section logging, ConfigurationFiles files)
    {
        logging.WithKeys("Directory", "Level");
        return new(
            logging["Directory"].Text() is { } folder ? files.Resolve(folder) : null,
            Enum.Parse<LogLevel>(logging["Level"].Choice("Debug", "Information", "Warning", "Error") ?? "Information"));
    }
}

using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation;

/// <summary>A checked configuration, in the service's own format. Its inputs, outputs and journal are checked but not used.</summary>
public sealed class ShipSettings
{
    private ShipSettings(Func<ConfigurationFiles> read)
    {
        try
        {
            Settings settings = Settings.Load(read());
            (Navigation, Warnings) = (settings.Navigation, settings.Warnings);
        }
        catch (CommandException failure)
        {
            throw new SettingsException(failure.Message);
        }
    }

    /// <summary>Every default, which is enough for GNSS, a compass and a log.</summary>
    public static ShipSettings Default { get; } = new(() => ConfigurationFiles.Empty);

    /// <summary>What had to be assumed in reading the files, in words for their author.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal NavigationSettings Navigation { get; }

    /// <summary>Reads a configuration file, and the files that it names.</summary>
    /// <exception cref="SettingsException">A file cannot be read, or something in it is wrong.</exception>
    public static ShipSettings Load(string path) => new(() => ConfigurationFiles.Read(path));

    /// <summary>Reads a configuration that names no other file.</summary>
    /// <exception cref="SettingsException">Something in it is wrong.</exception>
    public static ShipSettings Parse(string json) => new(() => ConfigurationFiles.FromText(json));
}

/// <summary>A configuration cannot be used. The message names the file, the line, the key and the cause.</summary>
public sealed class SettingsException : Exception
{
    internal SettingsException(string message)
        : base(message)
    {
    }
}

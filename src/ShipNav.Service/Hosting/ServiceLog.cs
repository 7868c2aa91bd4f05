using System.Globalization;
using Serilog;
using Serilog.Configuration;
using Serilog.Events;
using Serilog.Extensions.Logging;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Service.Hosting;

/// <summary>Where the service's log goes: to standard error, and to daily files if a folder is configured.</summary>
internal static class ServiceLog
{
    private const string Template = "{Timestamp:yyyy-MM-dd HH:mm:ss} {Level:u3} {Message:lj}{NewLine}{Exception}";

    public static void Configure(LoggerConfiguration log, LoggingSettings settings)
    {
        log.MinimumLevel.Is(LevelConvert.ToSerilogLevel(settings.Level)).MinimumLevel.Override("Microsoft", LogEventLevel.Error);
        log.WriteTo.Sink(Queued(to => to.Console(
            outputTemplate: Template, formatProvider: CultureInfo.InvariantCulture, standardErrorFromLevel: LogEventLevel.Verbose)));
        if (settings.Directory is null) return;
        log.WriteTo.Sink(Queued(to => to.File(
            Path.Combine(settings.Directory, "shipnav-.log"),
            outputTemplate: Template,
            formatProvider: CultureInfo.InvariantCulture,
            rollingInterval: RollingInterval.Day,
            rollOnFileSizeLimit: true,
            fileSizeLimitBytes: 5 << 20,
            retainedFileCountLimit: 20)));
    }

    private static LogQueue Queued(Func<LoggerSinkConfiguration, LoggerConfiguration> sink) =>
        new(sink(new LoggerConfiguration().MinimumLevel.Verbose().WriteTo).CreateLogger());
}

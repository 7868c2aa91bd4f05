using System.ServiceProcess;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;
using ShipNav.Navigation.Configuration;
using ShipNav.Service.Display;
using ShipNav.Service.Hosting;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Commands;

/// <summary>Puts the live service together. <c>run</c> and <c>demo</c> differ only in what else they add to it.</summary>
internal static class ServiceHost
{
    /// <summary>Runs until the service is stopped, and returns the exit code.</summary>
    /// <exception cref="Navigation.Tables.CommandException">It cannot start.</exception>
    public static async Task<int> RunAsync(
        Settings settings, TimeProvider clock, Action<IServiceCollection>? more, CancellationToken cancellation, bool resumes = true)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(
            new() { ApplicationName = "shipnav", ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSerilog(log => ServiceLog.Configure(log, settings.Logging), preserveStaticLogger: true);
        builder.Services.AddWindowsService(service => service.ServiceName = "ShipNav");
        Watchdog.AddTo(builder.Services, clock);
        builder.Services.Configure<HostOptions>(host =>
        {
            host.ShutdownTimeout = TimeSpan.FromSeconds(1.2);
            host.ServicesStopConcurrently = true;
        });
        builder.Services.AddSingleton(clock);
        builder.Services.AddSingleton(
            services => new Engine(settings, clock, services.GetRequiredService<ILogger<Engine>>(), resumes: resumes));
        if (settings.Outputs.Display is not null)
            builder.Services.AddHostedService(services => DisplayWorker.Create(services, needsInputs: more is null));
        more?.Invoke(builder.Services);
        builder.Services.AddSingleton<NavigationWorker>().AddHostedService(services => services.GetRequiredService<NavigationWorker>());

        using IHost host = builder.Build();
        var worker = host.Services.GetRequiredService<NavigationWorker>();
        TellWindowsOfFailure(host, worker);
        try
        {
            _ = host.Services.GetServices<IHostedService>(); // Made here, a port in use is a message and not a logged crash.
        }
        catch (Navigation.Tables.CommandException failure) when (settings.Logging.Directory is not null)
        {
            // Nobody may be reading standard error, as under Windows' service manager.
            host.Services.GetRequiredService<ILogger<Engine>>().LogError("ShipNav cannot start: {Cause}", failure.Message);
            throw;
        }

        await host.StartAsync(cancellation);
        Announce(settings, host.Services.GetRequiredService<ILogger<Engine>>());
        await host.WaitForShutdownAsync(cancellation);
        return worker.ExecuteTask?.IsFaulted == true ? 1 : 0;
    }

    /// <summary>Windows restarts a service by the code that it reports as it stops, and ignores that of the process.</summary>
    private static void TellWindowsOfFailure(IHost host, NavigationWorker worker) =>
        host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(() =>
        {
            if (!OperatingSystem.IsWindows() || worker.ExecuteTask?.IsFaulted != true) return;
            if (host.Services.GetRequiredService<IHostLifetime>() is ServiceBase service) service.ExitCode = 1;
        });

    private static void Announce(Settings settings, Microsoft.Extensions.Logging.ILogger logger)
    {
        logger.LogInformation("ShipNav {Version} has started. It is not type-approved navigation equipment.", Release.Version);
        foreach (string warning in settings.Warnings) logger.LogWarning("{Warning}", warning);
        foreach ((string what, IReadOnlyList<Endpoint> endpoints) in
            new[] { ("NMEA", settings.Outputs.Nmea), ("Fix records", settings.Outputs.Json), ("The gpsd protocol", settings.Outputs.Gpsd) })
        {
            if (endpoints.Count == 0) continue;
            logger.LogInformation("{What} on {Addresses}", what, string.Join(", ", endpoints.Select(each => each.Address)));
        }

        foreach ((string source, _) in settings.Outputs.Nmea2000) logger.LogInformation("NMEA 2000 through {Source}", source);
        if (settings.Journal.Enabled) logger.LogInformation("The journal is in {Folder}", settings.Journal.Directory);
    }
}

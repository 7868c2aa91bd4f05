using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;
using ShipNav.Service.Hosting;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Display;

/// <summary>Serves the display with a bare Kestrel: a dozen fixed paths need no second host, routing or middleware.</summary>
/// <remarks>Only the port is claimed before the service starts. The rest happens beside the feeds, and cannot hold them up.</remarks>
internal sealed class DisplayWorker : BackgroundService
{
    private const int MostConnections = 128;

    private readonly Engine engine;
    private readonly Guard guard;
    private readonly ILogger logger;
    private readonly CancellationTokenSource closing = new();
    private readonly Task<Socket> opening;
    private readonly Recorder recorder;

    /// <exception cref="Navigation.Tables.CommandException">The port cannot be had.</exception>
    public DisplayWorker(Engine engine, Guard guard, TimeProvider clock, ILogger logger)
    {
        (this.engine, this.guard, this.logger) = (engine, guard, logger);
        var address = new TcpAddress(Outputs.Display!.IdnHost, Outputs.Display.Port);
        opening = ListeningSocket.OpenAsync(new(address, Outputs.DisplayOrigin), text => logger.LogWarning("{Text}", text), closing.Token);
        recorder = new(engine, clock);
    }

    /// <summary>Finds the serial ports that a first run offers; null for a service that needs no inputs.</summary>
    public Func<IEnumerable<string>>? FindPorts { get; init; }

    private OutputSettings Outputs => engine.Settings.Outputs;

    /// <summary>Whether a page is live is a matter of its reader's time, so this clock is the system's whatever the engine's is.</summary>
    public static DisplayWorker Create(IServiceProvider services, bool needsInputs)
    {
        var engine = services.GetRequiredService<Engine>();
        return new(engine, new(engine.Settings.Outputs), TimeProvider.System, services.GetRequiredService<ILogger<DisplayWorker>>())
        {
            FindPorts = needsInputs ? FirstRun.SystemPorts : null,
        };
    }

    public override void Dispose()
    {
        base.Dispose();
        closing.Cancel();
        if (opening.IsCompletedSuccessfully) opening.Result.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Task<Coastline> coastline = Task.Run(() => Coastline.ReadOrWarn(Outputs.Coastline, logger), CancellationToken.None);
        Socket socket = await opening.WaitAsync(stoppingToken);
        socket.SendBufferSize = 64 << 10; // Left to itself, the system would hold minutes of states for a watcher that has stopped.
        using KestrelServer server = NewServer(socket);
        var routes = new Routes(engine, recorder, guard, new(engine.Settings, FindPorts, stoppingToken), coastline, stoppingToken);
        await server.StartAsync(new Application(routes, logger), CancellationToken.None);
        logger.LogInformation("The bridge display is at {Address}", Outputs.Display!.GetLeftPart(UriPartial.Authority));
        if (guard.Permit == Permit.Nobody) logger.LogWarning("The display takes no actions: off loopback they need Outputs:DisplayToken");

        await Task.Delay(Timeout.Infinite, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var grace = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        await server.StopAsync(grace.Token);
    }

    private static KestrelServer NewServer(Socket socket)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxConcurrentConnections = MostConnections;
        options.Limits.MaxRequestBodySize = Actions.LargestBytes;
        options.Limits.MaxRequestBufferSize = 64 << 10;
        options.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(5);
        options.Limits.KeepAliveTimeout = TimeSpan.FromSeconds(30);
        options.Listen(socket.LocalEndPoint!, listener => listener.Protocols = HttpProtocols.Http1);
        var transport = new SocketTransportOptions { CreateBoundListenSocket = _ => socket, MaxReadBufferSize = 64 << 10 };
        ILoggerFactory quiet = NullLoggerFactory.Instance;
        return new(Options.Create(options), new SocketTransportFactory(Options.Create(transport), quiet), quiet);
    }

    private sealed class Application(Routes routes, ILogger logger) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => routes.AnswerAsync(context);

        public void DisposeContext(HttpContext context, Exception? exception)
        {
            // A client that goes away is routine.
            if (exception is not (null or IOException or OperationCanceledException)) logger.LogError(exception, "A request failed");
        }
    }
}

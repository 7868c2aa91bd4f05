using Microsoft.Extensions.Hosting;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Hosting;

/// <summary>The hosted worker: opens the feeds, and runs the engine on a thread of its own until the service stops.</summary>
internal sealed class NavigationWorker(Engine engine, TimeProvider clock) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Feed[] feeds = [.. engine.Settings.Inputs.Select(Start)];
        try
        {
            await Task.Factory.StartNew(
                () => Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            await Task.WhenAll(feeds.Select(feed => feed.DisposeAsync().AsTask()));
        }
    }

    private Feed Start(InputSettings input)
    {
        var last = new FeedStatus(FeedState.Open);
        return Feed.Start(
            input.Address,
            line => engine.Post(input.Name, line),
            status => engine.Post(input.Name, Interlocked.Exchange(ref last, status), status),
            new FeedOptions { SilenceTimeout = input.SilenceTimeout, Clock = clock });
    }

    private void Run(CancellationToken stopping)
    {
        using var sleeper = new Sleeper(clock, stopping);
        while (!stopping.IsCancellationRequested) sleeper.Sleep(engine.Pass());
        engine.Pass();
    }
}

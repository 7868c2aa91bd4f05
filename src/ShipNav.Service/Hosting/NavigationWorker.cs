using Microsoft.Extensions.Hosting;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;
using ShipNav.Service.Publishing;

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
        Nmea2000Output? bus = engine.Publishers.BusOf(input.Name);
        var options = new FeedOptions { SilenceTimeout = input.SilenceTimeout, Clock = clock, TransmitsToBus = bus is not null };
        var feed = Feed.Start(input.Address, OnLine, OnStatus, options);
        bus?.Attach(feed);
        return feed;

        void OnLine(ReadOnlySpan<byte> line)
        {
            // A bus brings back all that is sent on it, which is no fault of the wiring.
            if (bus?.Hear(line) != true) engine.Post(input.Name, line);
        }

        void OnStatus(FeedStatus status)
        {
            if (status.State is FeedState.Closed or FeedState.Silent) bus?.Restart();
            engine.Post(input.Name, Interlocked.Exchange(ref last, status), status);
        }
    }

    private void Run(CancellationToken stopping)
    {
        using var sleeper = new Sleeper(clock, stopping);
        while (!stopping.IsCancellationRequested) sleeper.Sleep(engine.Pass());
        engine.Pass();
    }
}

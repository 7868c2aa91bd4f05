using System.Collections.Concurrent;
using System.Diagnostics;
using PuppeteerSharp;

namespace ShipNav.Service.Tests.Display;

/// <summary>One headless Chromium from PATH, shared by a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IBrowser? browser;

    public async Task InitializeAsync()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (path is null) return;

        // Chromium's sandbox refuses to run as root, as builds in containers do.
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = path,
            Args = ["--disable-gpu", "--disable-component-update", "--no-proxy-server", .. asRoot],
            DefaultViewport = new() { Width = 1280, Height = 800 },
            Timeout = 120_000,
        });
    }

    public async Task DisposeAsync()
    {
        if (browser is not null) await browser.DisposeAsync();
    }

    /// <summary>Skips the test if there is no Chromium.</summary>
    internal async Task<Tab> OpenAsync(Bridge bridge, string path = "")
    {
        Skip.If(browser is null, "Needs chromium on PATH.");
        var tab = new Tab(await browser.NewPageAsync());
        await tab.Page.GoToAsync($"{bridge.Http.BaseAddress}{path}");
        return tab;
    }
}

/// <summary>A page in the browser. Closing it fails the test if a script threw.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> errors = [];

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error.Message);
    }

    public IPage Page { get; }

    /// <summary>Waits until the visible text of an element holds something, and returns all of it.</summary>
    public async Task<string> SeeAsync(string selector, string text) =>
        await UntilAsync("selector => document.querySelector(selector)?.innerText ?? ''", selector, seen => seen.Contains(text));

    /// <summary>Waits until the plot has pixels of one of the scheme's colours.</summary>
    public Task SeePlottedAsync(string colour) => UntilAsync(
        """
        name => {
          const wanted = parseInt(getComputedStyle(plot).getPropertyValue(`--${name}`).slice(1), 16);
          const pixels = new DataView(plot.getContext('2d').getImageData(0, 0, plot.width, plot.height).data.buffer);
          for (let at = 0; at < pixels.byteLength; at += 4) if (pixels.getUint32(at) === wanted * 256 + 255) return name;
          return 'no ' + name;
        }
        """,
        colour,
        seen => seen == colour);

    /// <summary>Checks that the page fits a phone. If SHIPNAV_SCREENSHOTS names a folder, saves its looks by day and night.</summary>
    public async Task ReviewAsync(string state)
    {
        const string NextColours = "document.getElementById('scheme').click()";
        string? folder = Environment.GetEnvironmentVariable("SHIPNAV_SCREENSHOTS");
        foreach ((string screen, int width, int height) in new[] { ("phone", 375, 740), ("monitor", 1440, 900) })
        {
            await Page.SetViewportAsync(new() { Width = width, Height = height });
            Assert.Equal(0, await Page.EvaluateExpressionAsync<int>(
                "Math.max(...[...document.querySelectorAll('html, dialog[open]')].map(box => box.scrollWidth - box.clientWidth))"));
            for (int step = 0; folder is not null && step < 3; step++)
            {
                string scheme = await Page.EvaluateExpressionAsync<string>("document.documentElement.dataset.scheme");
                await Task.Delay(scheme == "dusk" ? 0 : 300);
                if (scheme != "dusk") await Page.ScreenshotAsync(Path.Combine(folder, $"{state}-{screen}-{scheme}.png"));
                await Page.EvaluateExpressionAsync(NextColours);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.DisposeAsync();
        Assert.Empty(errors);
    }

    private async Task<string> UntilAsync(string function, string argument, Func<string, bool> isRight)
    {
        for (var watch = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            string seen = await Page.EvaluateFunctionAsync<string>(function, argument);
            if (isRight(seen)) return seen;
            Assert.True(watch.Elapsed < Wait.Patience, $"Gave up on {argument}, which shows: {seen}");
        }
    }
}

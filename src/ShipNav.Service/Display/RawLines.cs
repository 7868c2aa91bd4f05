using System.Collections.Concurrent;
using System.Globalization;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Hosting;

namespace ShipNav.Service.Display;

/// <summary>A source's latest lines, which are kept only while someone keeps asking for them.</summary>
internal sealed class RawLines
{
    private const int MostLines = 40;
    private const int LongestLine = 256;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, Tap> taps = new(StringComparer.OrdinalIgnoreCase);
    private readonly TimeProvider clock;

    public RawLines(Engine engine, TimeProvider clock)
    {
        this.clock = clock;
        engine.Heard += Hear;
    }

    public Reply Of(string source, Snapshot now)
    {
        if (!now.Sources.Any(known => known.Name.Equals(source, StringComparison.OrdinalIgnoreCase)))
            return Reply.Error(404, $"No source is called {Spelling.Quote(source)}.");

        Tap? before = taps.GetValueOrDefault(source);
        Tap tap = taps[source] = new(clock.GetTimestamp(), before is not null && IsWanted(before) ? before.Lines : []);
        return Reply.Json(json =>
        {
            json.WriteStartArray("lines");
            foreach (byte[] line in tap.Lines) json.WriteStringValue(string.Concat(line.Select(Spell)));
            json.WriteEndArray();
        });
    }

    /// <summary>A wrong baud rate shows as bytes that are not text, so each of those is spelt out.</summary>
    private static string Spell(byte each) =>
        each is >= 0x20 and < 0x7F ? char.ToString((char)each) : "\\x" + each.ToString("X2", CultureInfo.InvariantCulture);

    private bool IsWanted(Tap tap) => clock.GetElapsedTime(tap.Asked) < Patience;

    private void Hear(string source, ReadOnlySpan<byte> line)
    {
        if (!taps.TryGetValue(source, out Tap? tap) || !IsWanted(tap)) return;
        tap.Lines.Enqueue(line[..Math.Min(line.Length, LongestLine)].ToArray());
        if (tap.Lines.Count > MostLines) tap.Lines.TryDequeue(out _);
    }

    private sealed record Tap(long Asked, ConcurrentQueue<byte[]> Lines);
}

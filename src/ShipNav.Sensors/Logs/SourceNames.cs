using System.Runtime.InteropServices;
using System.Text;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Sensors.Logs;

/// <summary>One string for each source that the logs name, so that reading a line allocates nothing.</summary>
internal sealed class SourceNames
{
    public const int MostSources = 256;

    private readonly List<(byte[] Written, string Name)> known = [];
    private readonly HashSet<string> names = [];

    public string Intern(string name) => names.Add(name) || !names.TryGetValue(name, out string? earlier) ? name : earlier;

    /// <summary>The name as a line writes it; null once there are too many.</summary>
    public string? Find(ReadOnlySpan<byte> written, bool isPort = false)
    {
        foreach ((byte[] candidate, string name) in CollectionsMarshal.AsSpan(known))
        {
            if (written.SequenceEqual(candidate)) return name;
        }

        if (known.Count == MostSources) return null;
        string text = Encoding.UTF8.GetString(FieldText.Unescape(written, new byte[written.Length]));
        if (isPort) text = text.Replace(':', '-'); // So that it can be a key in the configuration.
        known.Add((written.ToArray(), Intern(string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter)))));
        return known[^1].Name;
    }
}

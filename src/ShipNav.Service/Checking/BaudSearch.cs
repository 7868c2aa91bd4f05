using System.Diagnostics;
using System.IO.Ports;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Checking;

/// <summary>Finds the settings at which a serial port makes sense. It only listens.</summary>
internal static class BaudSearch
{
    /// <summary>Long enough to hear a whole sentence from an instrument that speaks once a second.</summary>
    private static readonly TimeSpan Dwell = TimeSpan.FromSeconds(1.3);

    private static readonly int[] LikeliestFirst = [4800, 38400, 9600, 115200, 19200, 57600, 230400, 2400, 1200];

    /// <summary>The settings that work, if any; and whether the wire carried anything at all.</summary>
    public static (SerialAddress? Found, bool HeardBytes) Run(
        SerialAddress given, Func<LineDecoder> newDecoder, CancellationToken cancellation)
    {
        bool heardBytes = false;
        foreach ((int tried, int baud) in LikeliestFirst.Prepend(given.Baud).Distinct().Index())
        {
            // A talker at any rate shows as noise at 4800 or 38400, so a wire that is silent at both is dead.
            if (cancellation.IsCancellationRequested || (tried == 3 && !heardBytes)) break;

            var plain = new SerialAddress(given.Port, baud);
            List<byte> bytes = Sample(plain, sample => MakesSense(sample, newDecoder()));
            heardBytes |= bytes.Count > 0;
            if (MakesSense(bytes, newDecoder())) return (plain, true);

            // Seven bits with parity, read as eight, have the parity in the top bit.
            if (!MakesSense(bytes.Select(value => (byte)(value & 0x7F)), newDecoder())) continue;
            bool isEven = 2 * bytes.Count(value => int.IsEvenInteger(byte.PopCount(value))) > bytes.Count;
            return (plain with { DataBits = 7, Parity = isEven ? Parity.Even : Parity.Odd }, true);
        }

        return (null, heardBytes);
    }

    private static List<byte> Sample(SerialAddress address, Func<List<byte>, bool> isEnough)
    {
        List<byte> bytes = [];
        try
        {
            using var link = SerialLink.Open(address);
            byte[] buffer = new byte[4096];
            for (var watch = Stopwatch.StartNew(); watch.Elapsed < Dwell && bytes.Count < buffer.Length;)
            {
                ReadOnlySpan<byte> read = buffer.AsSpan(0, link.Read(buffer, TimeSpan.FromMilliseconds(100)));
                bytes.AddRange(read);
                if (read.Contains((byte)'\n') && isEnough(bytes)) break;
            }
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            // The adapter cannot do this rate, or has gone; what was heard so far still counts.
        }

        return bytes;
    }

    private static bool MakesSense(IEnumerable<byte> bytes, LineDecoder decoder)
    {
        var ignored = new ReadingNotes(new NavigationSettings(), SourceSettings.Default);
        new StreamFramer().Push([.. bytes], line => decoder.Decode(line, ignored));
        return Hearing.Understood(decoder.Counts) > 0;
    }
}

using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>The sentences that list a receiver's satellites.</summary>
internal static class SatelliteSentences
{
    /// <summary>The standard has four in GSV and twelve in GSA, but some receivers send more.</summary>
    private const int MostSatellites = 24;

    /// <summary>Pages, page, satellites in view; for each a number, elevation, azimuth and level; from NMEA 4.10 a signal id.</summary>
    public static Outcome Gsv(ref Sentence sentence, IReadingSink sink)
    {
        if (sink is not ISignalSink signals) return Outcome.Unused;
        Constellation system = SystemOf(sentence.Talker);
        int blocks = Math.Min((sentence.FieldCount - 3) / 4, MostSatellites);
        byte signal = (sentence.FieldCount - 3) % 4 == 1 && sentence[sentence.FieldCount] is [byte only] ? only : (byte)'0';
        Span<SatelliteReading> satellites = stackalloc SatelliteReading[blocks];
        int count = 0;
        for (int field = 4; field < 4 + (4 * blocks); field += 4)
        {
            if (sentence.Count(field, 999) is not (> 0 and int number)) continue;
            var id = SatelliteId.FromNmea(system, number);
            (double? elevation, double? azimuth) = (sentence.Number(field + 1, -90, 90), sentence.Number(field + 2, -180, 360));

            // Receivers write zeros for a direction that they do not know yet.
            if (elevation is null || azimuth is null || (elevation == 0 && azimuth == 0)) elevation = azimuth = null;
            satellites[count++] = new(
                id, BandOf(id.Constellation, signal), elevation * Units.Degree, azimuth * Units.Degree, sentence.Positive(field + 3, 99));
        }

        if (sentence.Fault is Refusal fault) return fault;
        signals.OnSatellites(satellites[..count]);
        return Outcome.Decoded;
    }

    /// <summary>Mode, kind of fix, twelve satellites in use, three dilutions of precision; from NMEA 4.10 a system id.</summary>
    public static Outcome Gsa(ref Sentence sentence, IReadingSink sink)
    {
        if (sink is not ISignalSink signals) return Outcome.Unused;
        Constellation system = sentence.FieldCount == 18 && sentence[18] is [>= (byte)'1' and <= (byte)'6' and byte id]
            ? (Constellation)(id - '0')
            : SystemOf(sentence.Talker);
        Span<SatelliteId> used = stackalloc SatelliteId[MostSatellites];
        int count = 0;
        int last = sentence.FieldCount == 18 ? 14 : Math.Min(sentence.FieldCount - 3, MostSatellites + 2);
        for (int field = 3; field <= last; field++)
        {
            if (sentence.Count(field, 999) is > 0 and int number) used[count++] = SatelliteId.FromNmea(system, number);
        }

        if (sentence.Fault is Refusal fault) return fault;
        signals.OnSatellitesUsed(used[..count]);
        return Outcome.Decoded;
    }

    private static Constellation SystemOf(ReadOnlySpan<byte> talker) => ((char)talker[0], (char)talker[1]) switch
    {
        ('G', 'P') => Constellation.Gps,
        ('G', 'L') => Constellation.Glonass,
        ('G', 'A') => Constellation.Galileo,
        ('G', 'B') or ('B', 'D') => Constellation.Beidou,
        ('G', 'Q') or ('Q', 'Z') => Constellation.Qzss,
        ('G', 'I') => Constellation.Navic,
        _ => Constellation.Unknown,
    };

    /// <summary>Each system numbers its signals in its own way, by one hexadecimal digit. Zero means "all", and is taken for L1.</summary>
    private static Band BandOf(Constellation system, byte signal) => (system, (char)signal) switch
    {
        (_, '0') or (Constellation.Sbas, '1') => Band.Upper,
        (Constellation.Gps or Constellation.Unknown, <= '3') or (Constellation.Glonass, <= '2') => Band.Upper,
        (Constellation.Galileo, '6' or '7') or (Constellation.Beidou or Constellation.Qzss, <= '4') => Band.Upper,
        (Constellation.Navic, '5') => Band.Upper,
        _ => Band.Lower,
    };
}

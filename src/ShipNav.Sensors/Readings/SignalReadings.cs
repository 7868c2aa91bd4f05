namespace ShipNav.Sensors.Readings;

/// <summary>Takes what a receiver says of its signals. Decoders offer these only to a reading sink that also implements this.</summary>
internal interface ISignalSink
{
    /// <summary>Some or all of the satellites in view. None at all means that the receiver sees none.</summary>
    void OnSatellites(ReadOnlySpan<SatelliteReading> satellites);

    /// <summary>Some or all of the satellites that the position is made from.</summary>
    void OnSatellitesUsed(ReadOnlySpan<SatelliteId> satellites);

    /// <summary>The antenna's height above sea level. It follows the position that it belongs to.</summary>
    void OnHeight(double metres);

    /// <summary>What the receiver's own detectors find. Null for one that is off, or that the message does not cover.</summary>
    void OnDetectors(DetectorState? jamming, DetectorState? spoofing);
}

/// <summary>The satellite systems. Up to <see cref="Navic"/> they are numbered as NMEA 0183 4.11 numbers them.</summary>
internal enum Constellation
{
    Unknown,
    Gps,
    Glonass,
    Galileo,
    Beidou,
    Qzss,
    Navic,
    Sbas,
}

/// <summary>The two parts of the spectrum that GNSS uses. A jammer often covers only one.</summary>
internal enum Band
{
    /// <summary>L1, G1, E1 and B1, near 1.6 GHz.</summary>
    Upper,

    /// <summary>L2, L5, E5, E6 and the like, near 1.2 GHz.</summary>
    Lower,
}

internal enum DetectorState
{
    Clear,
    Warning,
    Critical,
}

/// <summary>A satellite, by its number within its own system.</summary>
internal readonly record struct SatelliteId(Constellation Constellation, int Number)
{
    /// <summary>From a number as NMEA gives it, whose range tells the system where the sentence does not, or says only "GPS".</summary>
    public static SatelliteId FromNmea(Constellation stated, int number) => (stated, number) switch
    {
        (Constellation.Unknown or Constellation.Gps, <= 32) => new(Constellation.Gps, number),
        (Constellation.Unknown or Constellation.Gps, <= 64) => new(Constellation.Sbas, number + 87),
        (Constellation.Unknown or Constellation.Gps or Constellation.Glonass, > 64 and <= 99) => new(Constellation.Glonass, number - 64),
        (Constellation.Unknown or Constellation.Gps, >= 120 and <= 158) => new(Constellation.Sbas, number),
        (Constellation.Unknown or Constellation.Gps or Constellation.Qzss, >= 193 and <= 200) => new(Constellation.Qzss, number - 192),
        (Constellation.Unknown or Constellation.Gps, > 200 and <= 264) => new(Constellation.Beidou, number - 200),
        (Constellation.Unknown or Constellation.Gps, > 300 and <= 336) => new(Constellation.Galileo, number - 300),
        (Constellation.Unknown or Constellation.Gps, > 400 and <= 464) => new(Constellation.Beidou, number - 400),
        (Constellation.Galileo or Constellation.Beidou, > 100) => new(stated, number % 100),
        _ => new(stated, number),
    };
}

/// <summary>One signal of one satellite in view.</summary>
/// <param name="Id">The satellite.</param>
/// <param name="Band">Where the signal lies.</param>
/// <param name="ElevationRadians">Its height above the horizon.</param>
/// <param name="AzimuthRadians">Its direction from true north.</param>
/// <param name="LevelDbHz">The carrier-to-noise density; null if the signal is not tracked.</param>
/// <param name="IsUsed">Whether the position uses it; null if the message does not say.</param>
internal readonly record struct SatelliteReading(
    SatelliteId Id, Band Band, double? ElevationRadians, double? AzimuthRadians, double? LevelDbHz, bool? IsUsed = null);

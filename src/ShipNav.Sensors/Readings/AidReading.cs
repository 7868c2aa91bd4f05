namespace ShipNav.Sensors.Readings;

/// <summary>Takes the fixed stations that AIS tells of. Decoders offer these only to a reading sink that also implements this.</summary>
internal interface IAidSink
{
    void OnAid(in AidReading reading);
}

/// <summary>An aid to navigation (AIS message 21) or a base station (message 4), as it reports itself. Anyone can transmit one.</summary>
internal readonly ref struct AidReading
{
    public int Mmsi { get; init; }

    /// <summary>
    /// Printable ASCII of up to 34 characters, which lasts only for the call; empty for a base station. It is outside text.
    /// </summary>
    public ReadOnlySpan<byte> Name { get; init; }

    public double LatitudeRadians { get; init; }

    public double LongitudeRadians { get; init; }

    public bool IsBaseStation { get; init; }

    /// <summary>The type of ITU-R M.1371: 0 unstated, 1 reference point, 2 racon, 3 to 19 fixed, 20 to 31 floating.</summary>
    public int AidType { get; init; }

    /// <summary>Whether nothing is there: the aid exists only as a broadcast.</summary>
    public bool IsVirtual { get; init; }

    /// <summary>Whether a floating aid says that it has left its station.</summary>
    public bool IsOffPosition { get; init; }

    /// <summary>Whether it claims a position better than 10 m.</summary>
    public bool IsAccurate { get; init; }

    /// <summary>Whether the position was surveyed, and does not come from a receiver at the station.</summary>
    public bool IsSurveyed { get; init; }

    public bool IsFloating => AidType >= 20;
}

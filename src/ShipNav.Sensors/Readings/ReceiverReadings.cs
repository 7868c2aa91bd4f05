namespace ShipNav.Sensors.Decoders;

/// <summary>How a receiver got its position.</summary>
public enum PositionQuality
{
    /// <summary>GNSS; the sentence does not say of what kind.</summary>
    Unstated,

    /// <summary>GNSS with no corrections.</summary>
    Autonomous,

    /// <summary>Differential or augmented GNSS.</summary>
    Differential,

    /// <summary>RTK with float ambiguities.</summary>
    RtkFloat,

    /// <summary>RTK with fixed ambiguities.</summary>
    RtkFixed,

    /// <summary>A Loran-C or Decca receiver's own fix.</summary>
    Hyperbolic,
}

/// <summary>A receiver's position, on the datum that it last stated.</summary>
/// <param name="TimeOfDay">When it held.</param>
/// <param name="LatitudeRadians">North positive.</param>
/// <param name="LongitudeRadians">East positive.</param>
/// <param name="ResolutionMetres">What the last digit of the latitude is worth.</param>
/// <param name="Quality">How it was found.</param>
/// <param name="Satellites">How many satellites were used.</param>
/// <param name="Hdop">The horizontal dilution of precision.</param>
public readonly record struct PositionReading(
    double? TimeOfDay, double LatitudeRadians, double LongitudeRadians, double ResolutionMetres,
    PositionQuality Quality, int? Satellites, double? Hdop);

/// <summary>A receiver that is alive but has no measured position.</summary>
/// <param name="TimeOfDay">What its clock says, which may be far off.</param>
public readonly record struct NoPositionReading(double? TimeOfDay);

/// <summary>The velocity of a receiver's antenna over the ground.</summary>
/// <param name="TimeOfDay">When it held; VTG does not say.</param>
/// <param name="SpeedMetresPerSecond">The speed.</param>
/// <param name="CourseRadians">The true course, which receivers leave out when nearly at rest.</param>
public readonly record struct VelocityReading(double? TimeOfDay, double SpeedMetresPerSecond, double? CourseRadians);

/// <summary>A receiver's estimate of its own error, from GST.</summary>
/// <param name="NorthSigmaMetres">One sigma northwards, above zero.</param>
/// <param name="EastSigmaMetres">One sigma eastwards, above zero.</param>
public readonly record struct AccuracyReading(double NorthSigmaMetres, double EastSigmaMetres);

/// <summary>A receiver's date, which may be 1024 weeks off or change at the wrong moment.</summary>
/// <param name="Date">The date as stated; a two-digit year is taken to lie from 1980 to 2079.</param>
/// <param name="TimeOfDay">The time stated with it.</param>
public readonly record struct DateReading(DateOnly Date, double TimeOfDay);

/// <summary>The datum of a receiver's positions, from DTM.</summary>
/// <param name="Datum">Which it is.</param>
/// <param name="LatitudeOffsetRadians">Local latitude less WGS 84 latitude, for <see cref="Datum.Offset"/>.</param>
/// <param name="LongitudeOffsetRadians">Local longitude less WGS 84 longitude, for <see cref="Datum.Offset"/>.</param>
public readonly record struct DatumReading(Datum Datum, double LatitudeOffsetRadians, double LongitudeOffsetRadians);

/// <summary>What is known of a datum.</summary>
public enum Datum
{
    /// <summary>WGS 84.</summary>
    Wgs84,

    /// <summary>WGS 72, with no offsets given.</summary>
    Wgs72,

    /// <summary>Another datum, whose offsets from WGS 84 are given.</summary>
    Offset,

    /// <summary>Another datum, with nothing to convert it by.</summary>
    Unknown,
}

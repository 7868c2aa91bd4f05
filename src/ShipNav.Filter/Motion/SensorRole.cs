namespace ShipNav.Filter.Motion;

/// <summary>Which part of an instrument a reading comes from. One part can fail, and be excluded, without the others.</summary>
internal enum SensorRole
{
    Compass,
    Log,
    BottomTrack,
    Satellite,

    /// <summary>Anything else that gives a position or a line of position.</summary>
    Terrestrial,

    /// <summary>A receiver's course and speed, which can fail while its positions stay right.</summary>
    Velocity,

    /// <summary>
    /// A match to a map. It sets out from the main solution and so depends on every source: no subfilter takes it, and it checks nothing.
    /// </summary>
    Match,
}

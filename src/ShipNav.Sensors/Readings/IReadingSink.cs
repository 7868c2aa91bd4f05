namespace ShipNav.Sensors.Decoders;

/// <summary>
/// Takes the readings that a line holds; one line may give several. Lengths are metres, speeds metres a second and angles
/// radians. A time of day is seconds since midnight UTC, as the instrument states it. What a sentence leaves empty is null.
/// </summary>
/// <remarks>Each method does nothing unless it is implemented, so a sink names only the readings that it wants.</remarks>
public interface IReadingSink
{
    /// <summary>A measured position. Void, estimated, manual and simulated ones come to <see cref="OnNoPosition"/> instead.</summary>
    void OnPosition(in PositionReading reading) { }

    /// <summary>A receiver says that it has no measured position.</summary>
    void OnNoPosition(in NoPositionReading reading) { }

    /// <summary>Course and speed over the ground.</summary>
    void OnVelocity(in VelocityReading reading) { }

    /// <summary>A receiver's own estimate of its error.</summary>
    void OnAccuracy(in AccuracyReading reading) { }

    /// <summary>A date, from ZDA or a valid RMC. It comes before the position of the same sentence.</summary>
    void OnDate(in DateReading reading) { }

    /// <summary>The datum of the positions that follow.</summary>
    void OnDatum(in DatumReading reading) { }

    /// <summary>A heading.</summary>
    void OnHeading(in HeadingReading reading) { }

    /// <summary>Magnetic variation, east positive, from RMC or RMA.</summary>
    void OnVariation(double radians) { }

    /// <summary>Rate of turn, to starboard positive.</summary>
    void OnTurnRate(double radiansPerSecond) { }

    /// <summary>A log's speed through the water or over the bottom.</summary>
    void OnSpeed(in SpeedReading reading) { }

    /// <summary>A line of position.</summary>
    void OnLine(in LineReading reading) { }

    /// <summary>
    /// A target that a radar is tracking. Unless this is implemented, its range and its bearing come to <see cref="OnLine"/>.
    /// </summary>
    void OnRadarTrack(in RadarTrackReading reading)
    {
        var line =
            new LineReading { TimeOfDay = reading.TimeOfDay, Mark = reading.Name, TargetNumber = reading.Number, IsRadarTarget = true };
        OnLine(line with { Kind = LineKind.Range, Value = reading.RangeMetres });
        if (reading.BearingRadians is double bearing) OnLine(line with { Kind = reading.BearingKind, Value = bearing });
    }

    /// <summary>A radar has lost a target, or is acquiring one under this number and name.</summary>
    void OnRadarTrackLost(ReadOnlySpan<byte> number, ReadOnlySpan<byte> name) { }

    /// <summary>One good Loran-C time difference.</summary>
    void OnTimeDifference(in TimeDifferenceReading reading) { }

    /// <summary>One hyperbolic lane count.</summary>
    void OnLane(in LaneReading reading) { }

    /// <summary>Where a short-baseline system sees a transponder.</summary>
    void OnTransponder(in TransponderReading reading) { }

    /// <summary>Pitch, roll or both.</summary>
    void OnAttitude(in AttitudeReading reading) { }

    /// <summary>The apparent wind.</summary>
    void OnWind(in WindReading reading) { }

    /// <summary>An echo sounder's depth.</summary>
    void OnDepth(in DepthReading reading) { }
}

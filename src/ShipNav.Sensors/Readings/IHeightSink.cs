namespace ShipNav.Sensors.Readings;

/// <summary>Takes heights above the ellipsoid. Decoders offer them only to a reading sink that also implements this.</summary>
internal interface IHeightSink
{
    /// <summary>False saves the decoders from reading the fields.</summary>
    bool WantsHeights { get; }

    /// <summary>
    /// The antenna's height, which follows the position that it belongs to. Null if it cannot be referred to the ellipsoid.
    /// </summary>
    void OnEllipsoidalHeight(double? metres);

    /// <summary>The receiver's estimate of one sigma of its height.</summary>
    void OnHeightSigma(double metres);
}

namespace ShipNav.Navigation.Configuration;

/// <summary>A key under a source's <c>Sigma</c>: its range as written, and the factor to the library's unit.</summary>
internal sealed record SigmaKey(string Name, double Least, double Most, double Scale = 1)
{
    private const double Degree = Math.PI / 180;
    private const double Knot = 1852 / 3600.0;

    public static readonly SigmaKey Position = new("PositionMetres", 1e-4, 1e5);
    public static readonly SigmaKey Heading = new("HeadingDegrees", 1e-5, 90, Degree);
    public static readonly SigmaKey Speed = new("SpeedKnots", 1e-4, 100, Knot);
    public static readonly SigmaKey Range = new("RangeMetres", 1e-4, 1e5);
    public static readonly SigmaKey Bearing = new("BearingDegrees", 1e-5, 90, Degree);
    public static readonly SigmaKey Azimuth = new("AzimuthDegrees", 1e-5, 90, Degree);
    public static readonly SigmaKey Angle = new("AngleDegrees", 1e-5, 90, Degree);
    public static readonly SigmaKey Altitude = new("AltitudeDegrees", 1e-4, 1, Degree);
    public static readonly SigmaKey TimeDifference = new("TimeDifferenceMicroseconds", 1e-5, 1000);
    public static readonly SigmaKey TravelTime = new("TravelTimeSeconds", 1e-8, 10);
    public static readonly SigmaKey RangeRate = new("RangeRateMetresPerSecond", 1e-4, 10);

    public static readonly SigmaKey[] All =
        [Position, Heading, Speed, Range, Bearing, Azimuth, Angle, Altitude, TimeDifference, TravelTime, RangeRate];
}

/// <summary>One sigma of one reading's noise, in the units of the library; null where the default stands.</summary>
internal sealed class SigmaSettings
{
    private readonly Dictionary<SigmaKey, double?> stated = [];

    public double? PositionMetres => this[SigmaKey.Position];

    public double? HeadingRadians => this[SigmaKey.Heading];

    public double? SpeedMetresPerSecond => this[SigmaKey.Speed];

    public double? RangeMetres => this[SigmaKey.Range];

    public double? TimeDifferenceMicroseconds => this[SigmaKey.TimeDifference];

    public double? this[SigmaKey key] => stated.GetValueOrDefault(key);

    public static SigmaSettings Read(Section sigma)
    {
        sigma.WithKeys([.. SigmaKey.All.Select(key => key.Name)]);
        var settings = new SigmaSettings();
        foreach (SigmaKey key in SigmaKey.All) settings.stated[key] = sigma[key.Name].Number(key.Least, key.Most) * key.Scale;
        return settings;
    }
}

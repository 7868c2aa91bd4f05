using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>The model for each kind of line of position: where Sensors' readings meet Filter's mathematics.</summary>
internal static class LineModelTable
{
    private const double RadarRangeSigmaMetres = 15;
    private const double RadarBearingSigmaRadians = 0.8 * Math.PI / 180;

    /// <summary>The model; null if the kind needs a second mark and has none.</summary>
    public static LineOfPosition? Create(LineKind kind, Device device, Mark mark, Mark? second, bool isRadar) =>
        Create(kind, device.Instrument, device.Settings.Sigma, device.Leg.Settings.SoundSpeedProfile, (mark, second), isRadar);

    /// <summary>One sigma that the navigator would give a reading that states none, were its marks listed.</summary>
    public static double SigmaOf(Sighting line, SigmaSettings sigma) =>
        Create(line.Kind, new(line.Source), sigma, null, (new("first", default), new("second", default)), line.IsRadarTarget)!.Sigma;

    private static LineOfPosition? Create(
        LineKind kind, Instrument source, SigmaSettings sigma, SoundSpeedProfile? profile, (Mark, Mark?) marks, bool isRadar)
    {
        (Mark mark, Mark? second) = marks;
        bool isRough = isRadar || source.Name == Pipeline.OperatorSource;
        double? range = sigma.RangeMetres ?? (isRough ? RadarRangeSigmaMetres : null);
        double? bearing = sigma.BearingRadians ?? (isRough ? RadarBearingSigmaRadians : null);
        return (kind, second) switch
        {
            (LineKind.Range, _) => new RangeModel(source, mark, slant: false, range),
            (LineKind.SlantRange, _) => new RangeModel(source, mark, slant: true, range),
            (LineKind.GyroBearing, _) => new BearingModel(source, mark, fromBow: false, bearing),
            (LineKind.RelativeBearing, _) => new BearingModel(source, mark, fromBow: true, bearing),
            (LineKind.ShoreAzimuth, _) => new ShoreAzimuthModel(source, mark, sigma.AzimuthRadians),
            (LineKind.TwoWayTime, _) => new TwoWayTimeModel(source, mark, profile, sigma.TravelTimeSeconds),
            (LineKind.Angle, not null) => new AngleModel(source, mark, second, inclined: false, sigma.AngleRadians),
            (LineKind.InclinedAngle, not null) => new AngleModel(source, mark, second, inclined: true, sigma.AngleRadians),
            (LineKind.RangeDifference, not null) => new RangeDifferenceModel(source, mark, second, sigma.RangeMetres),
            (LineKind.TravelTimeDifference, not null) =>
                new TravelTimeDifferenceModel(source, mark, second, profile, sigma.TravelTimeSeconds),
            _ => null,
        };
    }
}

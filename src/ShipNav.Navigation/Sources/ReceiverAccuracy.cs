using ShipNav.Filter.Geodesy;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>How good a GNSS receiver's positions are: by its GST if it sends one, or else by its kind of fix and its HDOP.</summary>
internal sealed class ReceiverAccuracy
{
    /// <summary>One sigma, north or east, of a position with no corrections at an HDOP of 1.</summary>
    public const double PlainMetresPerHdop = 1.9;

    private const double StatedForSeconds = 12;

    /// <summary>Receivers send 99, 99.9 or more for an HDOP that they do not know.</summary>
    private const double UnknownHdop = 99;

    private (NorthEast SigmaMetres, double Seconds) stated = (default, double.NegativeInfinity);
    private PositionQuality quality;
    private double hdop = 1;
    private double? countedSeconds;
    private double? statedUpMetres;
    private NorthEast inUse;

    public int Satellites { get; private set; }

    public void Take(in AccuracyReading reading, double nowSeconds) =>
        stated = (new(reading.NorthSigmaMetres, reading.EastSigmaMetres), nowSeconds);

    public void Take(in PositionReading reading, double nowSeconds)
    {
        // What GGA said of the fix lapses when GGA stops.
        if (reading.Satellites is not null) countedSeconds = nowSeconds;
        else if (nowSeconds - countedSeconds > StatedForSeconds) (quality, Satellites, countedSeconds) = (default, 0, null);

        // RMC and GLL call RTK differential, so beside GGA, which counts satellites, they do not set the quality.
        if (reading.Quality != PositionQuality.Unstated && (reading.Satellites is not null || Satellites == 0))
        {
            if (reading.Quality < quality) stated.Seconds = double.NegativeInfinity; // The last GST described a better kind of fix.
            quality = reading.Quality;
        }

        hdop = reading.Hdop is > 0 and < UnknownHdop ? reading.Hdop.Value : hdop;
        Satellites = reading.Satellites ?? Satellites;
    }

    /// <summary>One sigma, north and east. It moves only by more than a tenth, so that the weights do not tremble.</summary>
    public NorthEast SigmaMetres(double nowSeconds) =>
        Latest(nowSeconds) is var sigma && (sigma - inUse).Length > 0.1 * inUse.Length ? inUse = sigma : inUse;

    public void TakeHeightSigma(double metres) => statedUpMetres = metres;

    /// <summary>
    /// One sigma of its height. The satellites all lie above, so that is about twice a level one, and never less than one.
    /// </summary>
    public double HeightSigmaMetres(double nowSeconds)
    {
        double level = Latest(nowSeconds).Length / Math.Sqrt(2);
        return nowSeconds - stated.Seconds < StatedForSeconds && statedUpMetres is double up ? Math.Max(up, level) : 2 * level;
    }

    private NorthEast Latest(double nowSeconds)
    {
        (double perHdop, double least) = quality switch
        {
            PositionQuality.RtkFixed => (0.03, 0.02),
            PositionQuality.RtkFloat => (0.5, 0.05),
            PositionQuality.Differential => (1.2, 0.05),
            _ => (PlainMetresPerHdop, 0.5),
        };
        double guess = perHdop * Math.Max(hdop, 0.8);
        return nowSeconds - stated.Seconds < StatedForSeconds
            ? new(Math.Max(stated.SigmaMetres.North, least), Math.Max(stated.SigmaMetres.East, least))
            : new(guess, guess);
    }
}

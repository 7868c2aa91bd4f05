using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Service.PostTime.Report;

/// <summary>The residuals of one kind of reading from one source: sums for each mark, and a sample to draw.</summary>
internal sealed class Residuals(string source, ObservationKind kind)
{
    private const int MostMarks = 40;
    private const int MostDrawn = 1200;

    public string Source => source;

    public ObservationKind Kind => kind;

    public string Reading => kind.Name.Replace('-', ' ');

    /// <summary>Whether they are lengths of vectors, as for a position, and so have no sign.</summary>
    public bool AreLengths { get; private set; }

    public Dictionary<(string? Mark, string? Second), Sums> ByMark { get; } = [];

    public Thinned<(DateTime Time, double Y)> Used { get; } = new(MostDrawn);

    public Thinned<(DateTime Time, double Y)> Refused { get; } = new(MostDrawn / 2);

    /// <summary>The unit that people use for one of the library's, and the factor that leads to it.</summary>
    public static (string Name, double Factor) UnitOf(ObservationUnit unit) => unit switch
    {
        ObservationUnit.Metres => ("m", 1),
        ObservationUnit.MetresPerSecond => ("m/s", 1),
        ObservationUnit.Radians => ("°", 180 / Math.PI),
        ObservationUnit.RadiansPerSecond => ("°/min", 60 * 180 / Math.PI),
        ObservationUnit.Seconds => ("ms", 1000),
        ObservationUnit.Ratio => ("%", 100),
        _ => ("µs", 1),
    };

    public void Add(DateTime time, in ObservationResult result)
    {
        AreLengths = result.Value is null;
        (string?, string?) key = (result.Mark?.Name, result.SecondMark?.Name);
        if (ByMark.Count >= MostMarks && !ByMark.ContainsKey(key)) key = ("all others", null);
        if (!ByMark.TryGetValue(key, out Sums? sums)) ByMark[key] = sums = new();
        double residual = UnitOf(kind.Unit).Factor * result.Residual;
        (result.Used ? Used : Refused).Add((time, residual));
        if (result.Used) sums.Add(residual, Math.Pow(result.Residual / result.Sigma, 2) / (AreLengths ? 2 : 1));
        else sums.Refused++;
    }

    /// <summary>The mean, the RMS and the ratio are of the readings that were used.</summary>
    internal sealed class Sums
    {
        private double sum;
        private double squares;
        private double tests;

        public long Used { get; private set; }

        public long Refused { get; set; }

        public double Mean => sum / Used;

        public double Rms => Math.Sqrt(squares / Used);

        /// <summary>The RMS of residual over sigma, which is near 1 if the sigmas are honest.</summary>
        public double Ratio => Math.Sqrt(tests / Used);

        public void Add(double residual, double test) =>
            (Used, sum, squares, tests) = (Used + 1, sum + residual, squares + (residual * residual), tests + test);
    }
}

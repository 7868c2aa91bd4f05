using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>Finds the shape and the depths of an array from ranges alone, when the ship's places are unknown (Rinner, §3.2).</summary>
/// <remarks>
/// The first transponder by name lies below the origin, the second due north of it, and the one farthest from that line to its east.
/// Ranges cannot tell the array from its mirror image, nor its size from the speed of sound; control points settle both.
/// </remarks>
internal static class LocalArray
{
    /// <summary>Rinner's count (9c) for three transponders. More transponders do not lessen it.</summary>
    public const int LeastShipPlaces = 6;

    /// <summary>Solves the array from pings, each given as the replies that it drew. Those with fewer than three are of no use.</summary>
    public static CalibrationResult Solve(IEnumerable<IEnumerable<Reply>> pings, CalibrationOptions options)
    {
        Reply[][] all =
            [.. pings.Select(ping => ping.Where(reply => reply.TravelSeconds > 0).DistinctBy(reply => reply.Transponder).ToArray())];
        Reply[][] full = [.. all.Where(ping => ping.Length >= 3).OrderBy(ping => ping[0].TimeSeconds)];
        if (full.Length < LeastShipPlaces) return CalibrationResult.Nothing([new(FindingKind.TooFewShipPlaces, null, full.Length)]);

        var water = new Water(options);
        var start = new LocalStart(full, water);
        CalibrationResult critical = CalibrationResult.Nothing([new(FindingKind.CriticalFigure, null, start.NearRangeMetres)]);
        Dictionary<string, LocalPoint> known = start.Transponders();
        if (known.Count == 0) return critical;

        string[] names = [.. known.Keys.Order(StringComparer.Ordinal)];
        known = InOwnFrame(names, known);
        List<LocalPing> placed = [];
        foreach (Reply[] ping in full.Select(ping => Array.FindAll(ping, reply => known.ContainsKey(reply.Transponder))))
        {
            if (start.Locate(ping, known) is { } ship)
                placed.Add(new(ping, [.. ping.Select(r => Array.IndexOf(names, r.Transponder))], ship.Horizontal));
        }

        if (placed.Count < Math.Max(LeastShipPlaces, 0.3 * full.Length)) return critical;

        double toleranceSeconds = 4 * Robust.StartToleranceMetres(start.NearRangeMetres) / Water.UsualMetresPerSecond;
        LocalAdjustment adjustment = Adjust(new([.. names.Select(name => known[name])], [.. placed], water), toleranceSeconds);
        if (IsOnConic([.. adjustment.Pings.Where(ping => ping.Used > 0).Select(ping => ping.Place)])) return critical;
        if (Describe(names, adjustment, water) is not { } result) return critical;

        List<Finding> findings =
        [
            .. all.SelectMany(ping => ping).CountBy(reply => reply.Transponder).Where(own => !known.ContainsKey(own.Key))
                .Select(own => new Finding(own.Value < 3 ? FindingKind.TooFewReplies : FindingKind.NoFit, own.Key, own.Value)),
            .. Calibration.Doubts(result, options),
        ];
        if (adjustment.Redundancy < 9 * names.Length) findings.Add(new(FindingKind.Unchecked, null, result.Fits.Count(fit => fit.IsUsed)));
        if (placed.Count < 0.8 * full.Length) findings.Add(new(FindingKind.ManyRejected, null, 1 - ((double)placed.Count / full.Length)));
        return result with { Findings = findings };
    }

    /// <summary>The adjusted array with all its errors; null if the figure is too weak for its covariance to mean anything.</summary>
    private static CalibrationResult? Describe(string[] names, LocalAdjustment adjustment, Water water)
    {
        double depth = -LocalPoint.Mean(adjustment.Array).Up;
        Vector<double> bent = adjustment.BendingShift(water.BendingSigma(depth));
        Matrix<double> covariance = adjustment.Covariance() + bent.OuterProduct(bent);
        if (!(Math.Sqrt(covariance.Diagonal().Maximum()) < 0.02 * depth)) return null;

        Vector<double> stretch = water.ScaleSigma(depth) * Vector<double>.Build.Dense(bent.Count, i => adjustment.Array[i / 3][i % 3]);
        var array = new TransponderArray(names, adjustment.Array, covariance + stretch.OuterProduct(stretch), water.ShrinkPerMetre);
        ShotFit[] fits = [.. adjustment.Pings.SelectMany(ping => ping.Fits).OrderBy(fit => fit.Shot.TimeSeconds)];
        return new(array, fits, []) { MeanSoundSpeed = water.MeanSpeed(depth) };
    }

    // The ship may have lain still, or sailed on after one ping for all, or called each transponder in turn. The best fit tells which.
    private static LocalAdjustment Adjust(LocalAdjustment still, double toleranceSeconds)
    {
        still.Run(toleranceSeconds);
        return still.Pings.Length < 3 * LeastShipPlaces
            ? still
            : new[] { still, UnderWay(false), UnderWay(true) }.MinBy(a => a.MisfitSeconds)!;

        LocalAdjustment UnderWay(bool isStaggered)
        {
            LocalAdjustment moving = still.Copy();
            var track = new ShipTrack(still.Pings.Where(ping => ping.Used > 0).Select(ping => (ping.TimeSeconds, Level(ping))));
            foreach (LocalPing ping in moving.Pings)
                (ping.Velocity, ping.IsStaggered) = (track.Velocity(ping.TimeSeconds, Level(ping), 0) ?? default, isStaggered);
            moving.Run(toleranceSeconds);
            return moving;
        }

        static LocalPoint Level(LocalPing ping) => new(ping.Place.North, ping.Place.East, 0);
    }

    private static Dictionary<string, LocalPoint> InOwnFrame(string[] names, Dictionary<string, LocalPoint> places)
    {
        NorthEast origin = places[names[0]].Horizontal;
        NorthEast north = NorthEast.Towards((places[names[1]].Horizontal - origin).AzimuthRadians);
        NorthEast east = Math.CopySign(1, places.Values.Select(p => north.Right.Dot(p.Horizontal - origin)).MaxBy(Math.Abs)) * north.Right;
        return places.ToDictionary(pair => pair.Key, pair => Turned(pair.Value));

        LocalPoint Turned(LocalPoint p) => new(north.Dot(p.Horizontal - origin), east.Dot(p.Horizontal - origin), p.Up);
    }

    /// <summary>Whether the places keep to one conic, such as a circle or two lines, to within a part in 500 of their extent.</summary>
    private static bool IsOnConic(NorthEast[] places)
    {
        if (places.Length < LeastShipPlaces) return true;

        NorthEast centre = 1.0 / places.Length * places.Aggregate((a, b) => a + b);
        double size = Math.Sqrt(places.Average(place => (place - centre).Dot(place - centre))) + 1e-9;
        Matrix<double> terms = Matrix<double>.Build.DenseOfRowArrays(places.Select(place => LocalStart.Conic(1 / size * (place - centre))));
        return !(terms.TransposeThisAndMultiply(terms).Evd(Symmetricity.Symmetric).D[0, 0] / places.Length > 0.002 * 0.002);
    }
}

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// Finds sea-floor transponders from travel times to a ship whose places are known (Rinner, §3.1). It needs no starting places.
/// </summary>
internal static class Calibration
{
    /// <summary>
    /// Fixes every transponder that the shots can fix. The shots may come in any order, and up to about half may be blunders.
    /// </summary>
    public static CalibrationResult Solve(IEnumerable<Shot> shots, CalibrationOptions options)
    {
        var water = new Water(options);
        Shot[] all = [.. shots.OrderBy(shot => shot.TimeSeconds)];
        if (!all.All(shot => double.IsFinite(shot.TimeSeconds + shot.TravelSeconds + shot.Midpoint.Length)))
            throw new ArgumentException("Every number in a shot must be finite.", nameof(shots));

        List<Finding> findings = [];
        Dictionary<string, LocalPoint> starts = [];
        foreach (IGrouping<string, Shot> group in all.GroupBy(shot => shot.Transponder))
        {
            Shot[] own = [.. group.Where(shot => shot.TravelSeconds > 0)];
            if (TrackShape.Fault(group.Key, own, options.ShipSigmaMetres) is { } fault) findings.Add(fault);
            else if (Resect(own, water) is { } start) starts.Add(group.Key, start);
            else findings.Add(new(FindingKind.NoFit, group.Key, own.Length));
        }

        // A transponder whose good replies turn out not to fix it is dropped, and the rest are adjusted again without it.
        while (starts.Count > 0)
        {
            var model = new ShotModel([.. all.Where(shot => starts.ContainsKey(shot.Transponder))], starts, water, options);
            (FineFit? fit, Finding[] faults) = Adjust(model, options);
            while (fit?.Demanded() is { } unknown)
            {
                model.Freed.Add(unknown);
                (fit, faults) = Adjust(model, options);
            }

            findings.AddRange(faults);
            foreach (Finding fault in faults) starts.Remove(fault.Transponder!);
            if (fit?.Result() is { } result)
                return result with { Findings = [.. findings, .. Doubts(model, result), .. Doubts(result, options)] };
        }

        return CalibrationResult.Nothing(findings);
    }

    /// <summary>What may be said of any result, from its shots and its profile.</summary>
    internal static IEnumerable<Finding> Doubts(CalibrationResult result, CalibrationOptions options)
    {
        foreach ((string name, LocalPoint place, _, _) in result.Array.Transponders)
        {
            ShotFit[] own = [.. result.Fits.Where(fit => fit.Shot.Transponder == name)];
            Shot[] good = [.. own.Where(fit => fit.IsUsed).Select(fit => fit.Shot)];
            if (good.Length < 6) yield return new(FindingKind.Unchecked, name, good.Length);
            if (good.Length < 0.8 * own.Length) yield return new(FindingKind.ManyRejected, name, 1 - ((double)good.Length / own.Length));
            if (TrackShape.IsOneSided(place, good)) yield return new(FindingKind.OneSided, name, -place.Up);
        }

        double deepest = result.Array.Transponders.Max(transponder => -transponder.Place.Up);
        if (options.Profile is { DeepestMetres: > 0 } profile && !new Water(options).IsMeasuredTo(deepest))
            yield return new(FindingKind.ShortProfile, null, profile.DeepestMetres);
    }

    /// <summary>The fit, or else the transponders that prevent one.</summary>
    private static (FineFit? Fit, Finding[] Faults) Adjust(ShotModel model, CalibrationOptions options)
    {
        (bool[] used, double misfit) = RoughFit.Run(model);
        FineFit? fit = Faults(model, used, options).Any() ? null : new(model, used, misfit, options.ShipSigmaMetres);
        Finding[] faults = [.. Faults(model, used, options)];
        return (faults.Length == 0 ? fit : null, faults);
    }

    private static IEnumerable<Finding> Doubts(ShotModel model, CalibrationResult result)
    {
        if (!model.IsHeld(model.DelayIndex)) yield return new(FindingKind.UnstatedDelay, null, model[model.DelayIndex]);
        if (result.Lag is (double lag, double sigma) && Math.Abs(lag) > Math.Max(3 * sigma, FineFit.LeastLagSeconds))
            yield return new(FindingKind.PlacesLag, null, lag);
        if (model.IsSpeedHeld)
            yield return new(FindingKind.SpeedHeld, null, Math.Sqrt(result.Array.Transponders.Max(t => t.CovarianceWithUp.Up)));
        if (Math.Abs(model.Scale) > 3 * model.PriorSigma(model.ScaleIndex))
            yield return new(FindingKind.UnlikelySpeed, null, result.MeanSoundSpeed);
    }

    private static LocalPoint? Resect(Shot[] shots, Water water)
    {
        double metres = water.MetresPerRoundTripSecond([.. shots.Select(shot => shot.TravelSeconds)]);
        return Resection.ByConsensus([.. shots.Select(shot => new Sphere(shot.Midpoint, shot.TravelSeconds * metres))]);
    }

    private static IEnumerable<Finding> Faults(ShotModel model, bool[] used, CalibrationOptions options)
    {
        foreach (string name in model.Names)
        {
            int[] own = [.. Enumerable.Range(0, used.Length).Where(i => model.Shots[i].Transponder == name)];
            int[] good = Array.FindAll(own, i => used[i]);

            // Among times that mean nothing, a few always agree with some place.
            if (good.Length < 0.4 * own.Length || (good.Length > 0 && good.Average(i => model.Rows[i].Line.Up) > -0.5))
                yield return new(FindingKind.NoFit, name, own.Length);
            else if (TrackShape.Fault(name, [.. good.Select(i => model.Shots[i])], options.ShipSigmaMetres) is { } fault)
                yield return fault;
        }
    }
}

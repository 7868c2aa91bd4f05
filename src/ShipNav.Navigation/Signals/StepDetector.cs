namespace ShipNav.Navigation.Signals;

/// <summary>Finds a lasting step in a quantity that had been steady.</summary>
/// <param name="size">The smallest step that counts. A quantity is steady while it stays within a third of this.</param>
internal sealed class StepDetector(double size)
{
    /// <summary>A receiver's first solutions may be far out, and their correction is no step.</summary>
    private const double SteadySeconds = 60;

    private const double LastingSeconds = 5;
    private const double MemorySeconds = 30;

    private double usual;
    private double lastSeconds = double.NegativeInfinity;
    private double steadySince;
    private double? awaySince;

    /// <summary>The step, once, when it has lasted.</summary>
    public double? Take(double value, double now)
    {
        double change = value - usual;
        bool wasSteady = lastSeconds - steadySince >= SteadySeconds && now - lastSeconds < SignalLimits.SuspectSeconds;
        if (Math.Abs(change) <= size / 3 && double.IsFinite(lastSeconds))
        {
            usual += change * Math.Min(1, (now - lastSeconds) / MemorySeconds);
            (lastSeconds, awaySince) = (now, null);
            return null;
        }

        if (wasSteady && now - (awaySince ??= now) < LastingSeconds) return null;
        Restart(value, now);
        return wasSteady && Math.Abs(change) >= size ? change : null;
    }

    public void Restart(double value, double now) => (usual, lastSeconds, steadySince, awaySince) = (value, now, now, null);
}

namespace ShipNav.Navigation.Sources;

/// <summary>Lets through one reading of a thing for each instant, and no more than a spacing allows.</summary>
internal struct Thinner()
{
    private double lastSeconds = double.NegativeInfinity;

    /// <summary>A reading up to <paramref name="repeatSeconds"/> before the last is a repeat; an older one is a clock's reset.</summary>
    public bool Admits(double seconds, double spacingSeconds, double repeatSeconds = 0)
    {
        double gap = seconds - lastSeconds;
        if (gap < spacingSeconds && gap > -Math.Max(spacingSeconds, repeatSeconds)) return false;
        lastSeconds = seconds;
        return true;
    }
}

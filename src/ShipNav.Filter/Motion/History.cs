using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Motion;

/// <summary>The latest samples of a vector and a number, in order of time, to be read between them.</summary>
internal sealed class History(int capacity)
{
    private readonly Sample[] samples = new Sample[capacity];
    private int first;

    public int Count { get; private set; }

    public ref readonly Sample Last => ref this[Count - 1];

    private ref Sample this[int index] => ref samples[(first + index) % samples.Length];

    public void Clear() => Count = 0;

    /// <summary>Adds a sample, unless it is no later than the last.</summary>
    public void Add(in Sample sample)
    {
        if (Count > 0 && sample.Seconds <= Last.Seconds) return;
        if (Count == samples.Length) first = (first + 1) % samples.Length;
        else Count++;
        this[Count - 1] = sample;
    }

    /// <summary>The straight line between the samples on either side; outside them, the nearest, with its own time.</summary>
    public Sample At(double seconds)
    {
        if (seconds >= Last.Seconds) return Last;
        if (seconds <= this[0].Seconds) return this[0];
        int low = 0;
        for (int high = Count - 1; high - low > 1;)
        {
            int middle = (low + high) / 2;
            if (this[middle].Seconds <= seconds) low = middle;
            else high = middle;
        }

        (Sample a, Sample b) = (this[low], this[low + 1]);
        double share = (seconds - a.Seconds) / (b.Seconds - a.Seconds);
        return new(seconds, a.Vector + (share * (b.Vector - a.Vector)), a.Radians + (share * Angles.Wrap(b.Radians - a.Radians)));
    }

    internal readonly record struct Sample(double Seconds, NorthEast Vector, double Radians);
}

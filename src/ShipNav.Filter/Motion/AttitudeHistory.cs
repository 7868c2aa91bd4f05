namespace ShipNav.Filter.Motion;

/// <summary>Pitch with the bow up positive, and roll with starboard down positive.</summary>
internal readonly record struct Attitude(double PitchRadians, double RollRadians);

/// <summary>The latest readings of pitch and roll, to be interpolated at the time of another reading.</summary>
/// <param name="capacity">How many are kept.</param>
internal sealed class AttitudeHistory(int capacity)
{
    /// <summary>A ship rolls in some seconds, so an attitude further off in time than this is worse than none.</summary>
    public const double StaleSeconds = 1.5;

    private readonly (double Seconds, Attitude Attitude)[] samples = new (double, Attitude)[capacity];
    private int first;
    private int count;

    public double LatestSeconds => count == 0 ? double.NegativeInfinity : this[count - 1].Seconds;

    private ref (double Seconds, Attitude Attitude) this[int index] => ref samples[(first + index) % samples.Length];

    public void Clear() => count = 0;

    /// <summary>Adds a reading, unless it is no later than the latest.</summary>
    public void Add(double seconds, Attitude attitude)
    {
        if (seconds <= LatestSeconds) return;
        if (count == samples.Length) first = (first + 1) % samples.Length;
        else count++;
        this[count - 1] = (seconds, attitude);
    }

    /// <summary>Linear between the readings on either side, and the nearest outside them. Null if no reading is near in time.</summary>
    public Attitude? At(double seconds)
    {
        if (count == 0) return null;
        (int low, int high) = seconds >= LatestSeconds ? (count - 1, count - 1) : seconds <= this[0].Seconds ? (0, 0) : (0, count - 1);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (this[middle].Seconds <= seconds) low = middle;
            else high = middle;
        }

        ((double start, Attitude a), (double end, Attitude b)) = (this[low], this[high]);
        if (Math.Min(Math.Abs(seconds - start), Math.Abs(end - seconds)) > StaleSeconds) return null;
        double share = low == high ? 0 : (seconds - start) / (end - start);
        return new(a.PitchRadians + (share * (b.PitchRadians - a.PitchRadians)), a.RollRadians + (share * (b.RollRadians - a.RollRadians)));
    }
}

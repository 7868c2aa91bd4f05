using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// A transducer's places at a series of times, from which its place at each ping is worked out when only the replies have one.
/// </summary>
internal sealed class ShipTrack
{
    private const double LongestGapSeconds = 300;
    private const double FastestMetresPerSecond = 15;
    private const double HeaveMemorySeconds = 1.5;
    private const double HeaveMeanSeconds = 60;

    private readonly double[] times;
    private readonly LocalPoint[] places;
    private readonly double[] heightSums;

    /// <summary>A track from places in any order.</summary>
    public ShipTrack(IEnumerable<(double TimeSeconds, LocalPoint Place)> fixes)
    {
        (double TimeSeconds, LocalPoint Place)[] sorted = [.. fixes.OrderBy(fix => fix.TimeSeconds)];
        (times, places) = ([.. sorted.Select(fix => fix.TimeSeconds)], [.. sorted.Select(fix => fix.Place)]);
        heightSums = new double[places.Length + 1];
        for (int i = 0; i < places.Length; i++) heightSums[i + 1] = heightSums[i] + places[i].Up;
    }

    /// <summary>
    /// The mean velocity over some seconds before a known place, from a parabola through it and a neighbour on each side.
    /// </summary>
    /// <returns>Null if the track has no neighbour that the ship could have sailed to within five minutes.</returns>
    public NorthEast? Velocity(double timeSeconds, LocalPoint place, double lagSeconds)
    {
        // A much nearer neighbour, such as another reply to the same ping, would magnify the places' noise.
        double apart = Math.Max(0.5, 0.7 * lagSeconds);
        var before = Chord(FirstFrom(timeSeconds - apart) - 1, timeSeconds, place);
        var after = Chord(FirstFrom(timeSeconds + apart), timeSeconds, place);
        if (before is not { } earlier || after is not { } later) return (before ?? after)?.Velocity;

        double share = Math.Min(1.5, (later.Seconds + lagSeconds) / (later.Seconds + earlier.Seconds));
        return (share * earlier.Velocity) + ((1 - share) * later.Velocity);
    }

    /// <summary>
    /// Where the transducer was some seconds before one of the track's places. With no velocity, it is taken to have stood still.
    /// </summary>
    public LocalPoint Before(double timeSeconds, LocalPoint place, double lagSeconds)
    {
        (double north, double east) = place.Horizontal - (lagSeconds * (Velocity(timeSeconds, place, lagSeconds) ?? default));
        return new(north, east, Height(timeSeconds - lagSeconds) ?? place.Up);
    }

    // Heave turns round in a few seconds, so a height says little of another time, and the mean of those near it says more.
    private double? Height(double time)
    {
        (int first, int next, int end) = (FirstFrom(time - HeaveMeanSeconds), FirstFrom(time), FirstFrom(time + HeaveMeanSeconds));
        if (first == end) return null;

        int nearest = next == end || (next > first && time - times[next - 1] < times[next] - time) ? next - 1 : next;
        double mean = (heightSums[end] - heightSums[first]) / (end - first);
        return double.Lerp(mean, places[nearest].Up, Math.Exp(-Math.Pow((times[nearest] - time) / HeaveMemorySeconds, 2)));
    }

    private (double Seconds, NorthEast Velocity)? Chord(int index, double time, LocalPoint place)
    {
        if (index < 0 || index == times.Length) return null;

        double seconds = times[index] - time;
        NorthEast velocity = 1 / seconds * (places[index] - place).Horizontal;
        return Math.Abs(seconds) <= LongestGapSeconds && velocity.Length <= FastestMetresPerSecond ? (Math.Abs(seconds), velocity) : null;
    }

    private int FirstFrom(double time)
    {
        int found = Array.BinarySearch(times, time);
        return found < 0 ? ~found : found;
    }
}

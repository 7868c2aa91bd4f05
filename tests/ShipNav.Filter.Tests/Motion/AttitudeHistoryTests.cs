using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Tests.Motion;

public sealed class AttitudeHistoryTests
{
    [Theory]
    [InlineData(1.25, 0.125)] // Between two readings.
    [InlineData(11, 1.0)] // Just after the last.
    [InlineData(0, 0.1)] // Before the oldest that is still kept.
    [InlineData(6, null)] // In a gap.
    [InlineData(12, null)]
    public void At_AnyTime_InterpolatesOrSaysNothing(double seconds, double? pitch)
    {
        var history = new AttitudeHistory(3);
        foreach (double time in (double[])[0, 1, 2, 10, 5]) history.Add(time, new(time / 10, 0));

        Assert.Equal(pitch, history.At(seconds) is { } attitude ? Math.Round(attitude.PitchRadians, 12) : null);
    }
}

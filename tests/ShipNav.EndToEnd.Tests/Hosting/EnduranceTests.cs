using ShipNav.Benchmarks.Hosting;

namespace ShipNav.EndToEnd.Tests.Hosting;

public class EnduranceTests
{
    /// <summary>Memory and handles are left to the long run, since other tests share this process.</summary>
    [Fact]
    public async Task HalfAnHourOfFaults_AcrossARestartAndAYearsEnd_MissesNoEpoch()
    {
        EnduranceResult result = await new Endurance(periods: 2, periodSeconds: 900).RunAsync(_ => { });

        Assert.Equal(result.First.Year + 1, result.Last.Year);
        Assert.Equal((0, 0), (result.Missed, result.Indefinite));
        Assert.InRange(result.Positions, 1770, 1800);
        Assert.Equal(1, result.Restarts);
        Assert.InRange(result.Matched, 1000, int.MaxValue);
        Assert.InRange(result.KnownMarks - Surroundings.ChartedMarks, 5, 40); // The stations, and the beacons lately heard by AIS.
        Assert.InRange(result.Exclusions, 1, result.Positions / 2);
    }
}

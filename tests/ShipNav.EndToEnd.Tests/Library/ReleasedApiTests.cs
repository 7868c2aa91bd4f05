namespace ShipNav.EndToEnd.Tests.Library;

/// <summary>The build holds the code to PublicAPI.Shipped.txt; this holds that file to what was released. Never edit a fixture.</summary>
public class ReleasedApiTests
{
    [Theory]
    [InlineData("ShipNav.Filter", "1.0.0")]
    [InlineData("ShipNav.Sensors", "1.0.0")]
    public void EveryReleasedMember_IsStillThere(string project, string release)
    {
        string[] released = Lines($"tests/ShipNav.EndToEnd.Tests/Library/Fixtures/{project}-{release}.txt");
        string[] removed = Array.FindAll(Lines($"src/{project}/PublicAPI.Unshipped.txt"), line => line.StartsWith('*'));

        Assert.True(released.Length > 400);
        Assert.Empty(released.Except(Lines($"src/{project}/PublicAPI.Shipped.txt")));
        Assert.Empty(removed);
    }

    private static string[] Lines(string path) => File.ReadAllLines(Checkout.PathOf(path));
}

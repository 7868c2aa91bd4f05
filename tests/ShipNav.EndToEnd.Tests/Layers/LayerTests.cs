namespace ShipNav.EndToEnd.Tests.Layers;

public class LayerTests
{
    /// <summary>Filter's layers, lowest first. A folder may use only those of lower layers.</summary>
    private static readonly string[][] FilterLayers =
        [["Geodesy"], ["Estimation"], ["Motion"], ["Observations"], ["Initialisation"], ["Integrity", "Smoothing"], ["Sequential"]];

    [Theory]
    [InlineData("ShipNav.Filter")]
    [InlineData("ShipNav.Sensors")]
    [InlineData("ShipNav.Navigation")]
    [InlineData("ShipNav.Survey")]
    [InlineData("ShipNav.Service")]
    public void Folders_OfAProject_FormNoCycle(string project)
    {
        List<FolderUse> uses = FolderUses.InProject(project);

        Assert.NotEmpty(uses);
        AssertNone(FolderUses.OnCycles(uses));
    }

    [Fact]
    public void Filter_EachFolder_UsesOnlyLowerLayers()
    {
        static string Top(string folder) => folder.Split('/')[0];
        static int Layer(string folder) => Array.FindIndex(FilterLayers, layer => layer.Contains(Top(folder)));

        AssertNone(FolderUses.InProject("ShipNav.Filter")
            .FindAll(use => Top(use.From) != Top(use.To) && (Layer(use.To) < 0 || Layer(use.To) >= Layer(use.From))));
    }

    [Fact]
    public void Cycle_WithinOneNamespace_IsFound_AndAPropertyNamedLikeATypeIsNoUse()
    {
        List<FolderUse> uses = FolderUses.Among("Example", [
            ("A/A.cs", "namespace N; class A { const int One = B.One; int D => 0; int Two => D; }"),
            ("B/B.cs", "namespace N; class B { public const int One = 1; int Two => One.Twice(); }"),
            ("C/C.cs", "namespace N; static class C { static A? a; public static int Twice(this int x) => 2 * x; }"),
            ("D/D.cs", "namespace N; class D : A;")]);

        Assert.Equal(["AB", "BC", "CA"], FolderUses.OnCycles(uses).Select(use => use.From + use.To));
    }

    private static void AssertNone(List<FolderUse> uses) => Assert.True(uses.Count == 0, string.Join('\n', uses));
}

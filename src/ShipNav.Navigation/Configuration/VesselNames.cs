using ShipNav.Filter.Motion;

namespace ShipNav.Navigation.Configuration;

/// <summary>The kinds of vessel as the configuration and the display spell them.</summary>
internal static class VesselNames
{
    /// <summary>In the order of <see cref="VesselKind"/>.</summary>
    private static readonly string[] Names = ["ship", "motor-boat", "sailing-yacht"];

    public static string Of(VesselKind kind) => Names[(int)kind];

    public static VesselKind? Read(Section vessel) =>
        vessel.WithKeys("Kind")["Kind"].Choice(Names) is string name ? (VesselKind)Array.IndexOf(Names, name) : null;
}

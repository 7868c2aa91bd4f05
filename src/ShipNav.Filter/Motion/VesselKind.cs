namespace ShipNav.Filter.Motion;

/// <summary>The kinds of vessel, which differ in how briskly they move and in how their instruments err.</summary>
public enum VesselKind
{
    /// <summary>Turns and stops slowly, and carries prompt instruments.</summary>
    Ship,

    /// <summary>Lively, with damped instruments and a paddle wheel that stalls.</summary>
    MotorBoat,

    /// <summary>The same, and heels and makes leeway under sail.</summary>
    SailingYacht,
}

using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Sky;

/// <summary>A sight as it was entered. Its time is Unix seconds, and its altitude is free of index error only.</summary>
internal sealed record SextantSight(Body Body, Limb Limb, double Seconds, double AltitudeRadians, double HeightOfEyeMetres, double? Sigma)
{
    public CelestialPlace Place => Body.At(new(Seconds), Limb);

    public Observation Read(Sextant sextant) => sextant.Read(Seconds, Place, AltitudeRadians, HeightOfEyeMetres, Sigma);
}

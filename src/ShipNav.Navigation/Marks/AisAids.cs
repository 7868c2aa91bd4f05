using System.Globalization;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Marks;

/// <summary>Turns the AIS aids to navigation that are physical and fixed into marks.</summary>
/// <remarks>
/// A floating aid's position comes from the GNSS that is to be checked, so it is never taken. A fixed aid may have a receiver too. A
/// spoofer moves that, so an aid that moves is dropped, and one that is not surveyed must first report the same place twice.
/// </remarks>
internal sealed class AisAids(MarkCatalogue catalogue)
{
    public const int MostAids = 2000;

    /// <summary>More than a receiver wanders.</summary>
    private const double MovedMetres = 25;

    /// <summary>A listed or charted mark this near is the same structure, and is believed instead.</summary>
    private const double SameMarkMetres = 50;

    /// <summary>The accuracy flag promises 10 m, taken as two sigma.</summary>
    private const double AccurateSigmaMetres = 5, OtherSigmaMetres = 15;

    private const double ForgottenAfterSeconds = 6 * 3600, SweepSeconds = 600;
    private const int Racon = 2, OffshoreStructure = 3, FirstBeacon = 9;

    private readonly Dictionary<int, Aid> aids = [];
    private double sweptSeconds;

    public void Take(in AidReading reading, double nowSeconds)
    {
        if (Math.Abs(nowSeconds - sweptSeconds) > SweepSeconds) Sweep(nowSeconds);
        bool isStructure = reading is { IsBaseStation: false, IsVirtual: false, IsFloating: false, AidType: >= Racon };

        // A racon may be on a buoy, so only a survey shows that it is fixed.
        bool isFixed = isStructure && (reading.AidType != Racon || reading.IsSurveyed);
        var place = new GeoPoint(reading.LatitudeRadians, reading.LongitudeRadians);
        if (!aids.TryGetValue(reading.Mmsi, out Aid? aid))
        {
            if (!isFixed || aids.Count >= MostAids) return;
            aids[reading.Mmsi] = aid = new(place) { HeardSeconds = nowSeconds };
            if (!reading.IsSurveyed) return;
        }

        if (aid.IsSettled && aid.Name is null) return;
        aid.HeardSeconds = nowSeconds;
        if (!isFixed || aid.Place.RoughDistanceTo(place) > MovedMetres) Withdraw(aid);
        else if (!aid.IsSettled) aid.Name = Add(reading, aid.Place);
        aid.IsSettled = true;
    }

    private string? Add(in AidReading reading, GeoPoint place)
    {
        if (catalogue.Near(place, SameMarkMetres).Exists(near => near.Kind != MarkKind.Buoy)) return null;
        string name = Spelling.Printable(Encoding.ASCII.GetString(reading.Name)).Trim();
        if (name.Length == 0 || catalogue.Find(name) is not null)
            name = string.Create(CultureInfo.InvariantCulture, $"{name} (AIS {reading.Mmsi:000000000})").TrimStart();

        MarkKind kind = reading.AidType switch
        {
            OffshoreStructure => MarkKind.Platform,
            Racon or >= FirstBeacon => MarkKind.Beacon,
            _ => MarkKind.Light,
        };
        double sigma = Math.Max(kind.UsualSigmaMetres(), reading.IsAccurate ? AccurateSigmaMetres : OtherSigmaMetres);
        return catalogue.Find(name) is null && catalogue.Set(new Mark(name, place) { SigmaMetres = sigma }, kind) ? name : null;
    }

    private void Withdraw(Aid aid)
    {
        if (aid.Name is not null) catalogue.Remove(aid.Name);
        aid.Name = null;
    }

    /// <summary>Forgets the aids that are long astern. One that was dropped gets another chance after as long.</summary>
    private void Sweep(double nowSeconds)
    {
        sweptSeconds = nowSeconds;
        foreach ((int mmsi, Aid aid) in aids.Where(each => Math.Abs(nowSeconds - each.Value.HeardSeconds) > ForgottenAfterSeconds).ToList())
        {
            Withdraw(aid);
            aids.Remove(mmsi);
        }
    }

    private sealed record Aid(GeoPoint Place)
    {
        public double HeardSeconds { get; set; }

        /// <summary>Whether it has been made a mark, or refused.</summary>
        public bool IsSettled { get; set; }

        /// <summary>Its name in the catalogue, while it is there.</summary>
        public string? Name { get; set; }
    }
}

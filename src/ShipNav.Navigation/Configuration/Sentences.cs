namespace ShipNav.Navigation.Configuration;

/// <summary>The NMEA sentences that ShipNav writes.</summary>
[Flags]
internal enum Sentences
{
    None = 0,
    Gga = 1,
    Gst = 2,
    Vtg = 4,
    Hdt = 8,
    Zda = 16,
    Gbs = 32,
    Alr = 64,
    Rmc = 128,
    Alf = 256,
    Alc = 512,
    All = Gga | Gst | Vtg | Hdt | Zda | Gbs | Alr | Rmc | Alf | Alc,
}

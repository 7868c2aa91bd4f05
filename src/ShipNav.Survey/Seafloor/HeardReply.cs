using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Seafloor;

/// <summary>A transponder's reply as it was heard aboard, whatever recorded it.</summary>
/// <param name="Transponder">Who replied.</param>
/// <param name="Time">When it was heard, in UTC.</param>
/// <param name="TravelSeconds">From the ping to the reply, with the turn-around.</param>
/// <param name="Received">The transducer at the reply.</param>
/// <param name="Sent">The transducer at the ping. If it is null, it is worked out from the places of the other replies.</param>
internal sealed record HeardReply(
    string Transponder, DateTime Time, double TravelSeconds, TransducerPlace Received, TransducerPlace? Sent = null);

/// <summary>Where the transducer itself was, with its height above the sea surface.</summary>
internal readonly record struct TransducerPlace(GeoPoint Place, double HeightMetres);

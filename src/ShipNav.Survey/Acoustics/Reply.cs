namespace ShipNav.Survey.Acoustics;

/// <summary>A transponder's reply to a ship whose place is not known.</summary>
/// <param name="Transponder">Who replied.</param>
/// <param name="TimeSeconds">When the reply was heard, on any one clock.</param>
/// <param name="TravelSeconds">The time in the water, there and back, without the turn-around.</param>
/// <param name="UpMetres">The transducer's height above the sea surface.</param>
internal sealed record Reply(string Transponder, double TimeSeconds, double TravelSeconds, double UpMetres);

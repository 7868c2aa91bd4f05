namespace ShipNav.Survey.Acoustics;

/// <summary>One ping, and one transponder's reply to it.</summary>
/// <param name="Transponder">Who replied.</param>
/// <param name="TimeSeconds">When the reply was heard, on any one clock.</param>
/// <param name="TravelSeconds">The time in the water, there and back, without the turn-around.</param>
/// <param name="Sent">Where the transducer was at the ping.</param>
/// <param name="Received">Where it was at the reply.</param>
internal sealed record Shot(string Transponder, double TimeSeconds, double TravelSeconds, LocalPoint Sent, LocalPoint Received)
{
    internal LocalPoint Midpoint => 0.5 * (Sent + Received);

    /// <summary>The ship's level velocity in metres a second; somewhat too great if the transponder was slow to turn round.</summary>
    internal LocalPoint Velocity => (1 / Math.Max(TravelSeconds, 1e-3) * (Received - Sent)) with { Up = 0 };
}

namespace ShipNav.Sensors.Decoders;

/// <summary>How to read a text telegram: a <see cref="Preset"/>, or a <see cref="Pattern"/> and a <see cref="Kind"/>.</summary>
public sealed record TelegramOptions
{
    /// <summary>A known layout: <c>Ascii17</c>, <c>Artemis</c>, <c>ArtemisRelative</c> or <c>Nautronix</c>.</summary>
    public string? Preset { get; set; }

    /// <summary>
    /// A regular expression. Each match in a line is one reading, from the named groups <c>value</c> and, if present, <c>mark</c>,
    /// <c>second</c>, <c>sigma</c> and <c>time</c>.
    /// </summary>
    public string? Pattern { get; set; }

    /// <summary>A regular expression that the line must match before <see cref="Pattern"/> is tried: the telegram's whole layout.</summary>
    public string? Line { get; set; }

    /// <summary>What the value is: a PSNLP code such as <c>RNG</c>, or <c>LANE</c>.</summary>
    public string? Kind { get; set; }

    /// <summary>What one unit of the value is worth in metres, degrees, seconds or lanes.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>What to add to the scaled value, such as a calibration.</summary>
    public double Offset { get; set; }

    /// <summary>The name of the mark or of the lane pattern; it stands in for the telegram's own.</summary>
    public string? Mark { get; set; }

    /// <summary>The name of the second mark; it stands in for the telegram's own.</summary>
    public string? SecondMark { get; set; }

    /// <summary>The value, as sent, that stands for no reading.</summary>
    public double? Missing { get; set; }

    /// <summary>The lane count after which the reading repeats.</summary>
    public double? RepeatLanes { get; set; }
}

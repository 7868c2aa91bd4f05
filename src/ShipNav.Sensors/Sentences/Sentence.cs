using System.Runtime.CompilerServices;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>The fields of a sentence that has passed its checksum, numbered from 1 after the address.</summary>
/// <remarks>
/// A field that is empty, or past the end, reads as absent. One that is malformed or out of range reads as absent too, and sets
/// <see cref="Fault"/>. So a decoder reads all it needs, looks at the fault once, and only then calls the sink.
/// </remarks>
internal ref struct Sentence
{
    /// <summary>What <see cref="Letter"/> gives for an empty field.</summary>
    public const char NoLetter = '\0';

    private readonly ReadOnlySpan<byte> body;
    private readonly ReadOnlySpan<ushort> ends;
    private readonly Span<byte> scratch;

    /// <param name="body">The text between <c>$</c> and <c>*</c>.</param>
    /// <param name="ends">Where the address and each field end.</param>
    /// <param name="scratch">Work space at least as long as the text.</param>
    public Sentence(ReadOnlySpan<byte> body, ReadOnlySpan<ushort> ends, Span<byte> scratch)
    {
        this.body = body;
        this.ends = ends;
        this.scratch = scratch;
    }

    public bool HasChecksum { get; init; }

    /// <summary>What was wrong with the first bad field read.</summary>
    public Refusal? Fault { get; private set; }

    public readonly int FieldCount => ends.Length - 1;

    /// <summary>The first two letters of the address.</summary>
    public readonly ReadOnlySpan<byte> Talker => body[..2];

    /// <summary>Whether a Loran-C or Decca receiver is talking.</summary>
    public readonly bool IsFromHyperbolicReceiver => body.StartsWith("LC"u8) || body.StartsWith("DE"u8);

    public readonly ReadOnlySpan<byte> this[int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field < ends.Length ? body[(ends[field - 1] + 1)..ends[field]] : default;
    }

    /// <summary>Free text, without padding or escapes.</summary>
    public readonly ReadOnlySpan<byte> Name(int field) =>
        field < ends.Length ? FieldText.Unescape(this[field].Trim((byte)' '), scratch[ends[field - 1]..]) : default;

    /// <summary>Whether the field is just this letter. It finds no fault.</summary>
    public readonly bool Is(int field, char letter) => this[field] is [byte only] && only == letter;

    /// <summary>One of the allowed letters, or <see cref="NoLetter"/>.</summary>
    public char Letter(int field, string allowed)
    {
        ReadOnlySpan<byte> text = this[field];
        if (text.Length == 1)
        {
            foreach (char letter in allowed)
            {
                if (letter == text[0]) return letter;
            }
        }

        if (!IsBlank(text)) Fail(Refusal.BadField);
        return NoLetter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Number(int field, double least, double most) => TryNumber(field, least, most, out double value) ? value : null;

    /// <summary>A number for which zero, too, means that there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Positive(int field, double most) => TryNumber(field, 0, most, out double value) && value > 0 ? value : null;

    public int? Count(int field, int most)
    {
        if (!TryNumber(field, 0, most, out double value)) return null;
        if (!double.IsInteger(value)) Fail(Refusal.BadField);
        return (int)value;
    }

    /// <summary>Degrees from 0 to 360, as radians from 0 up to 2π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Direction(int field) => TryNumber(field, 0, 360, out double degrees) ? Units.Wrap(degrees * Units.Degree) : null;

    /// <summary>A number whose sign the next field gives, as the first or the second of two letters. With no letter it is absent.</summary>
    public double? Signed(int field, double most, string letters) =>
        TryNumber(field, -most, most, out double value) && Letter(field + 1, letters) is not NoLetter and char side
            ? (side == letters[0] ? value : -Math.Abs(value))
            : null;

    /// <summary><c>hhmmss.ss</c> as seconds since midnight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Time(int field)
    {
        ReadOnlySpan<byte> text = this[field];
        if (Decimals.TryParseTimeOfDay(text, out double seconds)) return seconds;
        if (!IsBlank(text)) Fail(Refusal.BadField);
        return null;
    }

    /// <summary>Four fields: <c>ddmm.mm</c>, N or S, <c>dddmm.mm</c>, E or W. Exactly 0°, 0° is how receivers say "none".</summary>
    public bool TryPosition(int field, out double latitudeRadians, out double longitudeRadians, out double resolutionMetres)
    {
        bool hasLatitude = TryCoordinate(field, 90, "NS", out latitudeRadians, out int decimals);
        bool hasLongitude = TryCoordinate(field + 2, 180, "EW", out longitudeRadians, out _);
        if (hasLatitude != hasLongitude) Fail(Refusal.BadField);
        resolutionMetres = Units.NauticalMile / Decimals.PowersOfTen[Math.Min(decimals, Decimals.PowersOfTen.Length - 1)];
        return hasLatitude && hasLongitude && (latitudeRadians != 0 || longitudeRadians != 0);
    }

    public void Fail(Refusal reason) => Fault ??= reason;

    private static bool IsBlank(ReadOnlySpan<byte> text) => text.IsEmpty || !text.ContainsAnyExcept((byte)' ');

    private bool TryNumber(int field, double least, double most, out double value)
    {
        ReadOnlySpan<byte> text = this[field];
        value = 0;
        if (text.IsEmpty) return false;
        if (Decimals.TryParse(text, out value))
        {
            if (value >= least && value <= most) return true;
            Fail(Refusal.OutOfRange);
        }
        else if (!IsBlank(text))
        {
            Fail(Refusal.BadField);
        }

        return false;
    }

    private bool TryCoordinate(int field, int mostDegrees, string hemispheres, out double radians, out int decimals)
    {
        radians = decimals = 0;
        if (!TryNumber(field, 0, mostDegrees * 100, out double value)) return false;

        ReadOnlySpan<byte> text = this[field];
        int width = mostDegrees < 100 ? 4 : 5;
        int point = text.Length > width && text[width] == '.' ? width : text.IndexOf((byte)'.');
        if (point < 0) point = text.Length;
        decimals = Math.Max(0, text.Length - point - 1);

        // With no checksum, the width is the only sign that a digit was lost.
        char hemisphere = Letter(field + 1, hemispheres);
        if (hemisphere == NoLetter || (point != width && !HasChecksum)) Fail(Refusal.BadField);

        int degrees = (int)value / 100;
        double minutes = value - (degrees * 100);
        if (minutes > 60) Fail(Refusal.OutOfRange);
        radians = ((degrees * 60) + minutes) * (hemisphere == hemispheres[0] ? Units.Degree / 60 : -Units.Degree / 60);
        return true;
    }
}

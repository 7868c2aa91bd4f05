using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Service.Display;

/// <summary>The display's JSON follows the fix record: what is not known is left out.</summary>
internal static class JsonWriting
{
    /// <summary>Messages stay readable in a terminal. This JSON is never placed in markup.</summary>
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>One object, on one line that ends with a line feed.</summary>
    public static ReadOnlyMemory<byte> Object(Action<Utf8JsonWriter> members)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        bytes.Write("\n"u8);
        return bytes.WrittenMemory;
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        if (value is double number && double.IsFinite(number)) json.WriteNumber(name, Math.Round(number, decimals));
    }

    public static void Text(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null) json.WriteString(name, value);
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values) json.WriteStringValue(value);
        json.WriteEndArray();
    }

    public static void Place(this Utf8JsonWriter json, GeoPoint place)
    {
        json.Number("latitude", place.LatitudeDegrees, 8);
        json.Number("longitude", place.LongitudeDegrees, 8);
    }
}

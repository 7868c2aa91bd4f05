using System.Text.Json;
using System.Text.Json.Serialization;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Journal;

/// <summary>Stores a small value as an array of its numbers, which read back to the last bit.</summary>
internal abstract class NumbersJson<T>(int count, Func<T, double[]> split, Func<double[], T?> join) : JsonConverter<T>
    where T : struct
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double[]? numbers = JsonSerializer.Deserialize(ref reader, JournalJson.Default.DoubleArray);
        return (numbers?.Length == count && Array.TrueForAll(numbers, double.IsFinite) ? join(numbers) : null)
            ?? throw new JsonException($"These are not the numbers of a {typeof(T).Name}.");
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, split(value), JournalJson.Default.DoubleArray);
}

internal sealed class GeoPointJson() : NumbersJson<GeoPoint>(
    2,
    place => [place.LatitudeRadians, place.LongitudeRadians],
    parts => Math.Abs(parts[0]) <= Math.PI / 2 && Math.Abs(parts[1]) <= Math.Tau ? new(parts[0], parts[1]) : null);

internal sealed class NorthEastJson() : NumbersJson<NorthEast>(2, vector => [vector.North, vector.East], parts => new(parts[0], parts[1]));

internal sealed class CovarianceJson() : NumbersJson<PositionCovariance>(
    3,
    matrix => [matrix.NorthNorth, matrix.NorthEast, matrix.EastEast],
    parts => parts[0] >= 0 && parts[2] >= 0 ? new(parts[0], parts[1], parts[2]) : null);

using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>A chart's marks, exact to the last bit, as a journal keeps them.</summary>
/// <remarks>docs/journal.md gives the layout. Every later release must read it.</remarks>
internal static class ChartExtract
{
    private const int Version = 1;

    public static Attachment Write(Chart chart)
    {
        using var memory = new MemoryStream();
        using var writer = new BinaryWriter(memory);
        writer.Write(Version);
        writer.Write(chart.Points.Count);
        foreach (ChartPoint point in chart.Points)
        {
            writer.Write(point.Name ?? "");
            writer.Write((byte)point.Kind);
            writer.Write(point.Place.LatitudeRadians);
            writer.Write(point.Place.LongitudeRadians);
            writer.Write(point.SigmaMetres);
            writer.Write(point.HeightMetres);
        }

        return new("chart", memory.ToArray());
    }

    /// <exception cref="CommandException">The attachment is missing, damaged or of a later version.</exception>
    public static Chart Read(string folder, string fileName)
    {
        using var reader = new BinaryReader(new MemoryStream(Attachment.Read(folder, fileName)));
        if (reader.ReadInt32() != Version) throw CommandException.NoResult($"{fileName} was written by a newer ShipNav.");

        List<ChartPoint> points = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            points.Add(new(
                Name: reader.ReadString(),
                Kind: (MarkKind)reader.ReadByte(),
                Place: new(reader.ReadDouble(), reader.ReadDouble()),
                SigmaMetres: reader.ReadDouble(),
                HeightMetres: reader.ReadDouble()));
        }

        return new(points, []);
    }
}

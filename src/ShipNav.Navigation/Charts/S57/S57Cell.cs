using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts.S57;

/// <summary>An unencrypted electronic navigational chart (IHO S-57), with its updates applied.</summary>
/// <remarks>Whatever cannot be read fails with a <see cref="CommandException"/> that names the file.</remarks>
internal sealed class S57Cell
{
    private const int SoundingClass = 129;
    private const int Wgs84 = 2, LatitudeAndLongitude = 1, Metres = 1;

    private readonly Dictionary<RecordName, S57Record> records = [];
    private readonly double unitsPerDegree;
    private readonly double unitsPerMetre;

    private S57Cell(S57File file)
    {
        Path = file.Path;
        SubfieldReader parameters = (file.ApplyTo(records) ?? throw new InvalidDataException("it has no record of parameters"))["DSPM"];
        parameters.Skip(5);
        int datum = parameters.Byte();
        parameters.Skip(2);
        Scale = parameters.Int32();
        int depthUnit = parameters.Byte();
        parameters.Skip(2);
        if (datum != Wgs84 || parameters.Byte() != LatitudeAndLongitude || depthUnit != Metres)
            throw CommandException.NoResult($"{Path} is not an ENC: those give latitudes and longitudes on WGS 84, and depths in metres.");

        (unitsPerDegree, unitsPerMetre) = (parameters.Int32(), parameters.Int32());
        if (unitsPerDegree <= 0 || unitsPerMetre <= 0) throw new InvalidDataException("its coordinates have no unit");
    }

    /// <summary>Its base file.</summary>
    public string Path { get; }

    /// <summary>The scale that it was compiled for: 80,000 for 1:80,000.</summary>
    public int Scale { get; }

    /// <summary>Its features, in the order of their numbers.</summary>
    public IEnumerable<S57Record> Features =>
        records.Where(each => each.Key.Sort == RecordName.Feature).OrderBy(each => each.Key.Number).Select(each => each.Value);

    /// <summary>Its spot soundings, in metres below chart datum. A drying height is negative.</summary>
    public IEnumerable<(GeoPoint Place, double DepthMetres)> Soundings => Features
        .Where(feature => feature.ObjectClass == SoundingClass)
        .SelectMany(VectorsOf)
        .SelectMany(node => node.Coordinates)
        .Select(point => (PlaceOf(point), point.Z / unitsPerMetre));

    /// <summary>The cell in a .000 file, or every cell in a folder and below it. A withdrawn one is left out, with a warning.</summary>
    public static IEnumerable<S57Cell> ReadAll(string path, Action<string> warn) =>
        CellFiles.Find(path).Select(files => Read(files, warn)).OfType<S57Cell>();

    /// <summary>The nodes or edges that place a feature.</summary>
    public IEnumerable<S57Record> VectorsOf(S57Record feature) => feature.Pointers.Select(Find);

    /// <summary>The place of a node, or the points of an edge from end to end.</summary>
    public GeoPoint[] PointsOf(S57Record vector) => vector.Pointers is [var start, var end, ..] && start.Sort == RecordName.ConnectedNode
        ? [.. Find(start).Coordinates.Concat(vector.Coordinates).Concat(Find(end).Coordinates).Select(PlaceOf)]
        : [.. vector.Coordinates.Select(PlaceOf)];

    private static S57Cell? Read(CellFiles paths, Action<string> warn)
    {
        S57File file = paths.Bases.Select(S57File.Read).MaxBy(each => (each.Edition, each.Update))!;
        if (file.IsUpdate) throw CommandException.NoResult($"{file.Path} is an update. Name the cell's .000 file, or its folder.");

        S57Cell cell = S57File.Guard(file.Path, () => new S57Cell(file));
        int applied = file.Update;
        foreach (S57File update in paths.Updates.Select(S57File.Read).OrderBy(each => each.Update))
        {
            if (update.Edition == 0 && update.Update > applied)
            {
                warn($"{update.Path} withdraws its cell, which is not used.");
                return null;
            }

            if (update.Edition < file.Edition || (update.Edition == file.Edition && update.Update <= applied)) continue;
            if (update.Edition > file.Edition || update.Update > applied + 1)
            {
                string missing = update.Edition > file.Edition
                    ? $"edition {update.Edition}"
                    : string.Create(CultureInfo.InvariantCulture, $"update {applied + 1:000}");
                warn($"{file.Path} is out of date: {missing} is missing, so {System.IO.Path.GetFileName(update.Path)} cannot be applied.");
                break;
            }

            update.ApplyTo(cell.records);
            applied++;
        }

        return cell;
    }

    private S57Record Find(RecordName name) => records.GetValueOrDefault(name)
        ?? throw CommandException.NoResult($"{Path} is damaged: it points to a record {name.Number} that it does not hold.");

    private GeoPoint PlaceOf((int Y, int X, int Z) point) => Math.Abs(point.Y / unitsPerDegree) <= 90
        ? GeoPoint.FromDegrees(point.Y / unitsPerDegree, point.X / unitsPerDegree)
        : throw CommandException.NoResult($"{Path} is damaged: it holds a latitude beyond the pole.");
}

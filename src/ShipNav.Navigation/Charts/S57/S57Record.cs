namespace ShipNav.Navigation.Charts.S57;

/// <summary>What identifies a record within a cell: its sort (S-57's RCNM) and its number.</summary>
internal readonly record struct RecordName(byte Sort, int Number)
{
    public const byte Feature = 100, IsolatedNode = 110, ConnectedNode = 120, Edge = 130;

    public static RecordName Read(ref SubfieldReader field) => new(field.Byte(), field.Int32());
}

/// <summary>A feature (what a thing is) or a vector record (where it is), as IHO S-57 edition 3.1, part 3, lays them out.</summary>
internal sealed class S57Record
{
    private const byte Insert = 1, Delete = 2, Modify = 3;

    /// <summary>The value with which an update removes an attribute.</summary>
    private const string Removed = "\u007F";

    private Dictionary<int, string>? attributes;
    private int version;

    /// <summary>A feature's object class, such as 7 for a lateral beacon; 0 for a vector record.</summary>
    public int ObjectClass { get; private init; }

    /// <summary>A feature's vector records, or an edge's two end nodes.</summary>
    public List<RecordName> Pointers { get; } = [];

    /// <summary>Latitude, longitude and any depth, as the integers stored. An edge's end nodes are not among them.</summary>
    public List<(int Y, int X, int Z)> Coordinates { get; } = [];

    /// <summary>The value of an attribute by its code; null if it is absent or unknown.</summary>
    public string? this[int attribute] => attributes?.GetValueOrDefault(attribute) is { Length: > 0 } value ? value : null;

    /// <summary>Inserts, deletes or modifies one of a cell's records, as a record of its base file or of an update says.</summary>
    public static void Apply(Iso8211Record source, Dictionary<RecordName, S57Record> records, bool hasWideText)
    {
        bool isFeature = source.Has("FRID");
        SubfieldReader identifier = source[isFeature ? "FRID" : "VRID"];
        var name = RecordName.Read(ref identifier);
        if (isFeature) identifier.Skip(2);
        (int objectClass, int version, byte instruction) = (isFeature ? identifier.UInt16() : 0, identifier.UInt16(), identifier.Byte());

        S57Record? target = records.GetValueOrDefault(name);
        bool fits = instruction == Insert ? target is null : instruction is Delete or Modify && target?.version == version - 1;
        if (!fits) throw Misfit(source);
        if (instruction == Delete)
        {
            records.Remove(name);
            return;
        }

        target ??= records[name] = new() { ObjectClass = objectClass };
        target.version = version;
        target.SetAttributes(source[isFeature ? "ATTF" : "ATTV"], isWide: false);
        target.SetAttributes(source["NATF"], hasWideText);
        Splice(target.Pointers, PointersIn(source[isFeature ? "FSPT" : "VRPT"], isFeature ? 3 : 4), source, isFeature ? "FSPC" : "VRPC");
        bool hasDepths = source.Has("SG3D");
        Splice(target.Coordinates, CoordinatesIn(source[hasDepths ? "SG3D" : "SG2D"], hasDepths), source, "SGCC");
    }

    private static List<RecordName> PointersIn(SubfieldReader field, int flagBytes)
    {
        List<RecordName> names = [];
        for (; field.HasMore; field.Skip(flagBytes)) names.Add(RecordName.Read(ref field));
        return names;
    }

    private static List<(int, int, int)> CoordinatesIn(SubfieldReader field, bool hasDepths)
    {
        List<(int, int, int)> points = [];
        while (field.HasMore) points.Add((field.Int32(), field.Int32(), hasDepths ? field.Int32() : 0));
        return points;
    }

    /// <summary>
    /// Changes a list as its control field says: an instruction, an index from 1, and a count. With none, it is added to.
    /// </summary>
    private static void Splice<T>(List<T> list, List<T> given, Iso8211Record source, string controlTag)
    {
        SubfieldReader control = source[controlTag];
        (byte instruction, int index, int count) =
            control.HasMore ? (control.Byte(), control.UInt16() - 1, control.UInt16()) : (Insert, list.Count, given.Count);
        (int removed, int added) = (instruction == Insert ? 0 : count, instruction == Delete ? 0 : count);
        if (instruction is < Insert or > Modify || index < 0 || index + removed > list.Count || given.Count < added) throw Misfit(source);

        list.RemoveRange(index, removed);
        list.InsertRange(index, added == given.Count ? given : given[..added]);
    }

    private static InvalidDataException Misfit(Iso8211Record source) =>
        new($"the record at byte {source.Start} does not fit what the cell already holds");

    private void SetAttributes(SubfieldReader field, bool isWide)
    {
        while (field.HasMore)
        {
            (int code, string value) = (field.UInt16(), field.Text(isWide));
            if (value == Removed) attributes?.Remove(code);
            else (attributes ??= [])[code] = value;
        }
    }
}

using System.Text;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Charts;

/// <summary>Writes an S-57 cell or update, well enough formed that GDAL reads it. Codes and layouts are those of the standard.</summary>
internal sealed class CellWriter(int update = 0, int edition = 1)
{
    public const byte Insert = 1, Delete = 2, Modify = 3;
    public const byte IsolatedNode = 110, ConnectedNode = 120, Edge = 130;

    private const byte Unit = 0x1F, End = 0x1E, FeatureSort = 100;
    private const int PerDegree = 10_000_000;

    private static readonly (string Tag, string Parent, string Subfields, string Formats)[] Layouts =
    [
        ("DSID", "0001", "RCNM!RCID!EXPP!INTU!DSNM!EDTN!UPDN!UADT!ISDT!STED!PRSP!PSDN!PRED!PROF!AGEN!COMT",
            "b11,b14,2b11,3A,2A(8),R(4),b11,2A,b11,b12,A"),
        ("DSSI", "DSID", "DSTR!AALL!NALL!NOMR!NOCR!NOGR!NOLR!NOIN!NOCN!NOED!NOFA", "3b11,8b14"),
        ("DSPM", "0001", "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!PUNI!COUN!COMF!SOMF!COMT", "b11,b14,3b11,b14,4b11,2b14,A"),
        ("VRID", "0001", "RCNM!RCID!RVER!RUIN", "b11,b14,b12,b11"),
        ("VRPT", "VRID", "*NAME!ORNT!USAG!TOPI!MASK", "B(40),4b11"),
        ("SGCC", "VRID", "CCUI!CCIX!CCNC", "b11,2b12"),
        ("SG2D", "VRID", "*YCOO!XCOO", "2b24"),
        ("SG3D", "VRID", "*YCOO!XCOO!VE3D", "3b24"),
        ("FRID", "0001", "RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "b11,b14,2b11,2b12,b11"),
        ("FOID", "FRID", "AGEN!FIDN!FIDS", "b12,b14,b12"),
        ("ATTF", "FRID", "*ATTL!ATVL", "b12,A"),
        ("FSPT", "FRID", "*NAME!ORNT!USAG!MASK", "B(40),3b11"),
    ];

    private readonly List<(string Tag, byte[] Data)[]> records = [];

    public CellWriter Node(byte sort, int number, double latitude, double longitude) =>
        Add(("VRID", Bytes(sort, number, (short)1, Insert)), ("SG2D", Coordinates((latitude, longitude))));

    /// <summary>An isolated node that holds soundings.</summary>
    public CellWriter Depths(int number, (double Latitude, double Longitude, double Metres)[] points) => Add(
        ("VRID", Bytes(IsolatedNode, number, (short)1, Insert)),
        ("SG3D", [.. points.SelectMany(each => Bytes(Coordinates((each.Latitude, each.Longitude)), (int)Math.Round(10 * each.Metres)))]));

    /// <summary>An edge between two connected nodes, through some points.</summary>
    public CellWriter Line(int number, int from, int to, params (double Latitude, double Longitude)[] points) => Add(
        ("VRID", Bytes(Edge, number, (short)1, Insert)),
        ("VRPT", Bytes(ConnectedNode, from, new byte[] { 255, 255, 1, 255 }, ConnectedNode, to, new byte[] { 255, 255, 2, 255 })),
        ("SG2D", Coordinates(points)));

    /// <summary>An update that changes one coordinate of a node or an edge, counted from 1.</summary>
    public CellWriter Splice(byte sort, int number, short version, byte instruction, short index, double latitude, double longitude) => Add(
        ("VRID", Bytes(sort, number, version, Modify)),
        ("SGCC", Bytes(instruction, index, (short)1)),
        ("SG2D", Coordinates((latitude, longitude))));

    public CellWriter Feature(int number, short objectClass, byte sort, int vector, params (short Code, string Value)[] attributes) => Add(
        ("FRID", Bytes(FeatureSort, number, (byte)(sort == Edge ? 2 : 1), (byte)2, objectClass, (short)1, Insert)),
        ("FOID", Bytes((short)1, number, (short)1)),
        ("ATTF", Attributes(attributes)),
        ("FSPT", Bytes(sort, vector, new byte[] { sort == Edge ? (byte)1 : (byte)255, 255, 255 })));

    /// <summary>An update that deletes a point feature, or changes its attributes.</summary>
    public CellWriter Change(int number, short objectClass, short version, byte instruction,
        params (short Code, string Value)[] attributes) =>
        Add(("FRID", Bytes(FeatureSort, number, (byte)1, (byte)2, objectClass, version, instruction)), ("ATTF", Attributes(attributes)));

    /// <summary>Saves it under a cell's name, with the extension that its number gives, and returns the path.</summary>
    public string Save(string folder, string cell = "XX4TEST1")
    {
        string name = Invariant($"{cell}.{update:000}");
        byte purpose = (byte)(update == 0 ? 1 : 2);
        List<(string, byte[])[]> all =
        [
            [
                ("DSID", Bytes((byte)10, 1, purpose, (byte)4, name, Invariant($"{edition}"), Invariant($"{update}"),
                    "202601012026010103.1"u8.ToArray(), (byte)1, "", "2.0", purpose, (short)1, "")),
                ("DSSI", Bytes((byte)2, (byte)1, (byte)1, 0, 0, Count(FeatureSort), 0, Count(IsolatedNode), Count(ConnectedNode),
                    Count(Edge), 0)),
            ],
        ];
        if (update == 0)
            all.Add([("DSPM", Bytes((byte)20, 1, new byte[] { 2, 17, 23 }, 50_000, new byte[] { 1, 1, 1, 1 }, PerDegree, 10, ""))]);
        all.AddRange(records.OrderBy(record => record[0].Tag == "FRID"));

        using FileStream file = File.Create(Path.Combine(folder, name));
        file.Write(Record("3LE1 09", " ! ", Descriptions()));
        foreach ((int index, (string, byte[])[] fields) in all.Index())
            file.Write(Record(" D     ", "   ", [("0001", Bytes((short)(index + 1))), .. fields]));
        return file.Name;

        int Count(byte sort) => records.Count(record => record[0].Data[0] == sort);
    }

    private static (string, byte[])[] Descriptions() =>
    [
        ("0000", Text($"0000;&   \u001F{string.Concat(Layouts.Select(layout => layout.Parent + layout.Tag))}")),
        ("0001", Text("0500;&   Record\u001F\u001F(b12)")),
        .. Layouts.Select(each =>
            (each.Tag, Text($"{(each.Subfields[0] == '*' ? 2 : 1)}600;&   {each.Tag}\u001F{each.Subfields}\u001F({each.Formats})"))),
    ];

    /// <summary>A leader, a directory with five digits for each length and position, and the fields.</summary>
    private static byte[] Record(string kind, string characterSet, (string Tag, byte[] Data)[] fields)
    {
        var directory = new StringBuilder();
        int position = 0;
        foreach ((string tag, byte[] data) in fields)
        {
            directory.Append(Invariant($"{tag}{data.Length + 1:00000}{position:00000}"));
            position += data.Length + 1;
        }

        int start = 24 + directory.Length + 1;
        byte[] head = Text(Invariant($"{start + position:00000}{kind}{start:00000}{characterSet}5504{directory}"));
        return [.. head, End, .. fields.SelectMany(field => field.Data.Append(End))];
    }

    private static byte[] Attributes((short Code, string Value)[] all) => [.. all.SelectMany(each => Bytes(each.Code, each.Value))];

    private static byte[] Coordinates(params (double Latitude, double Longitude)[] points) =>
        [.. points.SelectMany(point => Bytes((int)Math.Round(point.Latitude * PerDegree), (int)Math.Round(point.Longitude * PerDegree)))];

    private static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);

    private static byte[] Bytes(params object[] values) => [.. values.SelectMany(value => value switch
    {
        byte one => [one],
        short two => BitConverter.GetBytes(two),
        int four => BitConverter.GetBytes(four),
        string text => [.. Text(text), Unit],
        _ => (byte[])value,
    })];

    private CellWriter Add(params (string Tag, byte[] Data)[] fields)
    {
        records.Add([.. fields.Where(field => field.Data.Length > 0)]);
        return this;
    }
}

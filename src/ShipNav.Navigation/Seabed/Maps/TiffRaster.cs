using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>The first band of a GeoTIFF. Its tiles are the file's own tiles or strips, and it stays open while it is in use.</summary>
internal sealed class TiffRaster : Raster
{
    private const int LargestTileBytes = 16 << 20, SampledTiles = 48, SampledPerTile = 500;
    private const string Remedy = "Convert it with: gdal_translate -b 1 -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE";

    private readonly Tiff tiff;
    private readonly (SampleFormat Format, int Bits) type;
    private readonly int bytesPerCell;
    private readonly float? noData;
    private readonly (double Scale, double Offset) toMetres;
    private readonly byte[] buffer;

    static TiffRaster() => Tiff.SetErrorHandler(new Quiet());

    public TiffRaster(string path)
        : base(path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        tiff = Guard(() => Tiff.ClientOpen(path, "r", file, new TiffStream())) ?? throw Error("it is a damaged TIFF.");
        Size = (Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH));
        RefuseOddSize();
        TileSize = tiff.IsTiled()
            ? (Field(TiffTag.TILEWIDTH), Field(TiffTag.TILELENGTH))
            : (Size.Columns, (int)Math.Clamp((uint)Field(TiffTag.ROWSPERSTRIP), 1, Size.Rows));
        type = ((SampleFormat)Field(TiffTag.SAMPLEFORMAT), Field(TiffTag.BITSPERSAMPLE));
        int bands = Field(TiffTag.SAMPLESPERPIXEL);
        bytesPerCell = type.Bits / 8 * ((PlanarConfig)Field(TiffTag.PLANARCONFIG) == PlanarConfig.SEPARATE ? 1 : bands);
        if (type.Bits == 8 && (bands >= 3 || (Photometric)Field(TiffTag.PHOTOMETRIC) == Photometric.PALETTE))
            throw Error("it is a picture, not a grid of depths.");
        if (type is not ((SampleFormat.IEEEFP, 32 or 64) or (SampleFormat.INT or SampleFormat.UINT, 8 or 16 or 32)))
            throw Error($"its cells are of a type that is not read. {Remedy}");
        if (!tiff.IsCodecConfigured((Compression)Field(TiffTag.COMPRESSION))) throw Error($"its compression is not read. {Remedy}");
        long tileBytes = (long)TileSize.Columns * TileSize.Rows * Math.Max(bytesPerCell, sizeof(float));
        if (tileBytes is <= 0 or > LargestTileBytes)
            throw Error($"its strips or tiles are over {LargestTileBytes >> 20} MB each. {Remedy}");

        var tags = new GeoTiffTags(tiff);
        Layout = tags.Layout is { StepX: > 0, StepY: > 0 or < 0 } layout
            ? layout
            : throw Error("it is not placed on the earth, or is turned. Make a north-up GeoTIFF of it with gdalwarp.");
        (StatedSystem, noData, toMetres) = (tags.System, (float?)tags.NoData, tags.ToMetres);
        buffer = new byte[TileSize.Columns * TileSize.Rows * bytesPerCell];
    }

    private int TilesAcross => (Size.Columns + TileSize.Columns - 1) / TileSize.Columns;

    /// <summary>Whether a file's first bytes are those of a TIFF or a BigTIFF, in either byte order.</summary>
    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..];

    public override float[] ReadTile(int across, int down)
    {
        int index = (down * TilesAcross) + across;
        float[] values = new float[TileSize.Columns * TileSize.Rows];
        Array.Fill(values, float.NaN);

        // A sparse file leaves out the tiles that hold no data.
        int count = Guard(() => tiff.RawTileSize(index) <= 0 ? 0
            : tiff.IsTiled() ? tiff.ReadEncodedTile(index, buffer, 0, buffer.Length)
            : tiff.ReadEncodedStrip(index, buffer, 0, buffer.Length));
        if (count < 0) throw new IOException("it is damaged or cut short");
        for (int i = 0; i < count / bytesPerCell; i++)
        {
            double stored = Stored(buffer.AsSpan(i * bytesPerCell));
            if ((float)stored != noData) values[i] = Believed((stored * toMetres.Scale) + toMetres.Offset);
        }

        return values;
    }

    public override IEnumerable<float> Sample()
    {
        long tiles = (long)TilesAcross * ((Size.Rows + TileSize.Rows - 1) / TileSize.Rows);

        // The last tile comes first, so that a file that is cut short is found out now. The golden ratio spreads the others.
        IEnumerable<long> chosen = Enumerable.Range(0, SampledTiles).Select(i => tiles - 1 - (long)(i * 0.618034 % 1 * tiles)).Distinct();
        foreach ((int down, int across) in chosen.Select(tile => ((int)(tile / TilesAcross), (int)(tile % TilesAcross))))
        {
            float[] values = ReadTile(across, down);
            for (int i = 0; i < values.Length; i += (values.Length / SampledPerTile) | 1)
            {
                (int row, int column) = Math.DivRem(i, TileSize.Columns);
                bool isInside = (across * TileSize.Columns) + column < Size.Columns && (down * TileSize.Rows) + row < Size.Rows;
                if (isInside && !float.IsNaN(values[i])) yield return values[i];
            }
        }
    }

    /// <summary>The library trusts the file's own counts, and fails in many ways on a damaged one.</summary>
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SystemException failure) when (failure is not IOException)
        {
            throw new IOException("it is damaged", failure);
        }
    }

    private int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag) is [FieldValue value, ..] ? value.ToInt() : 0;

    private double Stored(ReadOnlySpan<byte> cell) => type switch
    {
        (SampleFormat.IEEEFP, 32) => MemoryMarshal.Read<float>(cell),
        (SampleFormat.IEEEFP, _) => MemoryMarshal.Read<double>(cell),
        (SampleFormat.INT, 8) => (sbyte)cell[0],
        (SampleFormat.INT, 16) => MemoryMarshal.Read<short>(cell),
        (SampleFormat.INT, _) => MemoryMarshal.Read<int>(cell),
        (_, 8) => cell[0],
        (_, 16) => MemoryMarshal.Read<ushort>(cell),
        _ => MemoryMarshal.Read<uint>(cell),
    };

    /// <summary>Keeps the library off the console. It warns of every GeoTIFF tag, and its failures also show in what it returns.</summary>
    private sealed class Quiet : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}

using System.Globalization;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts.S57;

/// <summary>One file of a cell, its base or an update, with what its first records say of it.</summary>
internal sealed class S57File
{
    /// <summary>The standard allows a cell 5 MB; inland and bathymetric cells run larger.</summary>
    public const int LargestBytes = 64 << 20;

    private readonly byte[] bytes;
    private readonly bool hasWideText;
    private readonly long statedRecords;

    private S57File(string path, byte[] bytes)
    {
        (Path, this.bytes) = (path, bytes);
        Iso8211Record[] first = [.. Iso8211.Records(bytes).Take(2)];
        if (first[0].Has("CSID")) throw CommandException.NoResult($"{path} is an S-100 data set. Only S-57 cells can be read.");
        if (!first[0].Has("DSID")) throw CommandException.NoResult($"{path} is not an S-57 cell. Name a .000 file, or its folder.");
        if (first.Length < 2) throw new InvalidDataException("it holds no data");

        SubfieldReader identity = first[1]["DSID"];
        identity.Skip(5);
        IsUpdate = identity.Byte() == 2;
        identity.Skip(1);
        identity.Text();
        (Edition, Update) = (Number(identity.Text()), Number(identity.Text()));

        SubfieldReader structure = first[1]["DSSI"];
        structure.Skip(2);
        hasWideText = structure.Byte() == 2;
        for (int sort = 0; sort < 8; sort++) statedRecords += structure.Int32();
    }

    public string Path { get; }

    public bool IsUpdate { get; }

    /// <summary>The edition of the cell; an update of edition 0 withdraws it.</summary>
    public int Edition { get; }

    /// <summary>This update's number, or that of the last one that a base file already includes.</summary>
    public int Update { get; }

    /// <exception cref="CommandException">The file cannot be read, is encrypted or damaged, or is no S-57 file.</exception>
    public static S57File Read(string path)
    {
        byte[] bytes = TextFile.ReadBytes(path, LargestBytes);
        return Iso8211.HasLeader(bytes) ? Guard(path, () => new S57File(path, bytes))
            : throw CommandException.NoResult(
                bytes is [(byte)'P', (byte)'K', 3, 4, ..] ? $"{path} is a zip archive. Unpack it, and name the folder."
                : LooksEncrypted(bytes) ? $"{path} is encrypted, as S-63 cells are. Only unencrypted S-57 cells can be read."
                : $"{path} is damaged, or is not an S-57 cell: it does not start with an ISO 8211 leader.");
    }

    /// <summary>Runs something that reads a file's content, and words any damage that it meets for the user.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException damage)
        {
            throw CommandException.NoResult($"{path} is damaged: {damage.Message}. Fetch the cell and its updates again.");
        }
    }

    /// <summary>Applies its features and vector records to a cell's. Gives its record of parameters, if it has one.</summary>
    public Iso8211Record? ApplyTo(Dictionary<RecordName, S57Record> records) => Guard(Path, () =>
    {
        Iso8211Record? parameters = null;
        int count = 0;
        foreach (Iso8211Record record in Iso8211.Records(bytes).Skip(2))
        {
            if (record.Has("DSPM")) parameters = record;
            if (!record.Has("FRID") && !record.Has("VRID")) continue;
            S57Record.Apply(record, records, hasWideText);
            count++;
        }

        // Some producers' updates state the counts of the whole cell.
        return IsUpdate || count >= statedRecords ? parameters : throw new InvalidDataException(
            $"it is cut short, with {count} of its {statedRecords} records");
    });

    /// <summary>S-63 uses a cipher with blocks of eight bytes, and half of any cipher's bytes have their top bit set.</summary>
    private static bool LooksEncrypted(byte[] bytes) =>
        bytes.Length >= 256 && bytes.Length % 8 == 0 && bytes.Take(256).Count(each => each >= 128) is > 96 and < 160;

    private static int Number(string text) =>
        text.Length == 0 ? 0
        : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
        : throw new InvalidDataException("its edition or update number is not a number");
}

using System.IO.Compression;
using System.Security.Cryptography;

namespace ShipNav.Navigation.Tables;

/// <summary>
/// Data that a replay needs but that is too large for the top of every journal file. It is saved once beside them, compressed, under a
/// name made from its SHA-256, and each file gives only that name.
/// </summary>
/// <param name="sort">The word that its name starts with.</param>
/// <param name="content">The data.</param>
internal sealed class Attachment(string sort, byte[] content)
{
    private const string Remedy = "Copy it from the ship's journal folder, or give the configuration and its files with --config.";

    public string FileName { get; } = $"{sort}-{Hash(content)}.gz";

    /// <summary>The content of the attachment of this name in a folder.</summary>
    /// <exception cref="CommandException">It is missing, or is not what was written.</exception>
    public static byte[] Read(string folder, string fileName)
    {
        string path = Spelling.Printable(Path.Combine(folder, Path.GetFileName(fileName)));
        if (!File.Exists(path)) throw CommandException.NoResult($"The journal needs {path}, which is missing. {Remedy}");

        return Unpack(TextFile.ReadBytes(path)) is { } bytes && fileName.EndsWith($"-{Hash(bytes)}.gz", StringComparison.Ordinal)
            ? bytes
            : throw CommandException.NoResult($"{path} is damaged. {Remedy}");
    }

    /// <summary>Puts it in a folder, unless it is there.</summary>
    /// <exception cref="CommandException">It cannot be written.</exception>
    public void SaveIn(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (File.Exists(path)) return;
        AtomicFile.Write(path, file =>
        {
            using var packed = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
            packed.Write(content);
        });
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..32];

    private static byte[]? Unpack(byte[] packed)
    {
        try
        {
            using var source = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
            {
                if (bytes.Length > TextFile.LargestBytes) return null;
            }

            return bytes.ToArray();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}

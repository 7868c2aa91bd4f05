using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ShipNav.Navigation.Tables;

/// <summary>The text of a file that a person saved, whatever the encoding.</summary>
/// <param name="Text">The text, with no byte-order mark and no NUL.</param>
/// <param name="Warning">What the user should be told when the encoding had to be assumed.</param>
internal sealed record TextFile(string Text, string? Warning)
{
    public const int LargestBytes = 256 << 20;

    private const int SniffedBytes = 4096;

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <exception cref="CommandException">The file cannot be read, is too large, or is not text.</exception>
    public static TextFile Read(string path, int largestBytes = LargestBytes) => Decode(path, ReadBytes(path, largestBytes));

    /// <summary>Reads a file or a pipe to its end, giving up at the limit.</summary>
    public static byte[] ReadBytes(string path, int largestBytes = LargestBytes)
    {
        if (Directory.Exists(path)) throw CommandException.NoResult($"{path} is a folder, not a file.");
        try
        {
            // A spreadsheet keeps the file open for writing while it shows it.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
            {
                if (bytes.Length + count > largestBytes || (file.CanSeek && file.Length > largestBytes))
                    throw CommandException.NoResult($"{path} is larger than the limit of {SizeText(largestBytes)}.");
            }

            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw CommandException.NoResult($"{path} does not exist.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CommandException.NoResult($"'{path}' cannot be read: {failure.Message}");
        }
    }

    /// <summary>Decodes UTF-8, UTF-16 or UTF-32. Bytes that are none of these are taken as Windows-1252, with a warning.</summary>
    public static TextFile Decode(string name, ReadOnlySpan<byte> bytes)
    {
        // A workbook is a ZIP archive too, so only the name tells them apart.
        if (bytes is [0x1F, 0x8B, ..] || (bytes is [0x50, 0x4B, 3, 4, ..] && name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)))
            throw CommandException.NoResult($"{name} is compressed. Unpack it, and name the file or folder that it holds.");
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw CommandException.NoResult($"{name} is a spreadsheet workbook or an archive, not text. Save it as CSV.");

        TextFile file = WideEncoding(bytes) is { } wide ? new(wide.GetString(bytes), null)
            : Utf8.IsValid(bytes) ? new(Encoding.UTF8.GetString(bytes), null)
            : DecodeLegacy(name, bytes);
        string start = file.Text[..Math.Min(file.Text.Length, SniffedBytes)].TrimEnd('\0');
        if (start.Count(letter => letter < ' ' && letter is not ('\t' or '\r' or '\n' or '\e' or '\0')) > 1 + (start.Length / 50))
            throw CommandException.NoResult($"{name} is not a text file.");

        // Joined files carry a mark each, and DOS programs end a file with control-Z.
        return file with { Text = file.Text.Replace("\uFEFF", "").Replace("\0", "").TrimEnd('\u001A') };
    }

    private static string SizeText(int bytes) => bytes < 1 << 20 ? $"{bytes / 1024.0:0.###} KB" : $"{bytes / 1048576.0:0.###} MB";

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, 0, 0, ..]) return Encoding.UTF32;
        if (bytes is [0, 0, 0xFE, 0xFF, ..]) return new UTF32Encoding(bigEndian: true, byteOrderMark: false);
        if (bytes is [0xFF, 0xFE, ..]) return Encoding.Unicode;
        if (bytes is [0xFE, 0xFF, ..]) return Encoding.BigEndianUnicode;

        // With no mark, UTF-16 shows as a zero in one half of most pairs: digits and separators are ASCII in every language.
        int pairs = Math.Min(bytes.Length, SniffedBytes) / 2;
        (int little, int big) = (0, 0);
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            if (bytes[i] != 0 && bytes[i + 1] == 0) little++;
            if (bytes[i] == 0 && bytes[i + 1] != 0) big++;
        }

        return 3 * Math.Max(little, big) <= pairs ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>Keeps what is valid UTF-8, so that one letter pasted from an old file does not spoil the rest.</summary>
    private static TextFile DecodeLegacy(string name, ReadOnlySpan<byte> bytes)
    {
        char[] text = new char[bytes.Length];
        int length = 0;
        int? firstLine = null;
        while (true)
        {
            OperationStatus status =
                Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done) break;

            firstLine ??= 1 + text.AsSpan(0, length).Count('\n');
            length += Western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }

        return new(
            new string(text, 0, length),
            $"{name}, line {firstLine}: the text is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
    }
}

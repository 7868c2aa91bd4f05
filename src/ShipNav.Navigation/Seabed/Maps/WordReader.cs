using System.Buffers;
using System.Buffers.Text;
using Microsoft.Win32.SafeHandles;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Reads the words of a text file of any size, from any place in it.</summary>
internal sealed class WordReader(string path, int bufferBytes) : IDisposable
{
    private const int LongestWord = 64;

    private static readonly SearchValues<byte> Gaps = SearchValues.Create(" \t\r\n\u001A"u8);

    private readonly SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
    private readonly byte[] buffer = new byte[bufferBytes];
    private long start;
    private int length;
    private int next;

    /// <summary>The offset in the file from which the next word is sought.</summary>
    public long Position
    {
        get => start + next;
        set => (start, length, next) = (value, 0, 0);
    }

    /// <summary>The line of the last word, if reading began at the top.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>A number with a decimal point or a decimal comma. "nan" is one too.</summary>
    public static bool TryNumber(Span<byte> word, out double value)
    {
        if (Utf8Parser.TryParse(word, out value, out int used) && used == word.Length) return true;
        if (word.Count((byte)',') != 1) return false;
        word.Replace((byte)',', (byte)'.');
        return Utf8Parser.TryParse(word, out value, out used) && used == word.Length;
    }

    /// <summary>The next word, which lasts until the one after; empty at the end of the file.</summary>
    public Span<byte> Next()
    {
        for (; ; next++)
        {
            if (length - next < LongestWord && (length == 0 || length == buffer.Length)) Refill();
            if (next == length) return [];
            if (!Gaps.Contains(buffer[next])) break;
            if (buffer[next] == '\n') Line++;
        }

        Span<byte> rest = buffer.AsSpan(next, Math.Min(LongestWord, length - next));
        Span<byte> word = rest.IndexOfAny(Gaps) is int end and >= 0 ? rest[..end] : rest;
        next += word.Length;
        return word;
    }

    public void Dispose() => file.Dispose();

    private void Refill()
    {
        Position = start + next;
        for (int count = 1; count > 0 && length < buffer.Length; length += count)
            count = RandomAccess.Read(file, buffer.AsSpan(length), start + length);
    }
}

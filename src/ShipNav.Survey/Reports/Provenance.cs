using System.Security.Cryptography;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Reports;

/// <summary>How a result was made, so that it can be made again.</summary>
/// <param name="Arguments">The command's arguments, from its name on.</param>
/// <param name="Inputs">The paths that it read. One that is null was not given.</param>
internal sealed record Provenance(IReadOnlyList<string> Arguments, IReadOnlyList<string?> Inputs)
{
    private const int MostFiles = 200;

    /// <summary>The command line, with quotes that a shell needs.</summary>
    public string Command => Spelling.Printable(string.Join(' ', Arguments.Select(Quoted).Prepend("shipnav")));

    /// <summary>Adds a section with the command, what was assumed, and each input's size and SHA-256.</summary>
    public HtmlPage AddTo(HtmlPage page, IEnumerable<string> assumptions)
    {
        page.Heading("Inputs and options").Paragraph(Command);
        foreach (string assumption in assumptions) page.Paragraph(assumption);
        IEnumerable<string> files = Inputs.OfType<string>()
            .SelectMany(
                path => Directory.Exists(path) ? Directory.EnumerateFiles(path).Order(StringComparer.Ordinal) : Enumerable.Repeat(path, 1));
        return page.Table(["File", "Bytes", "SHA-256"], files.Take(MostFiles).Select(Describe));
    }

    private static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:,=+\\".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    /// <summary>A pipe has no length, and cannot be read a second time.</summary>
    private static string[] Describe(string path)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true, Length: > 0 } || path.StartsWith("/dev/", StringComparison.Ordinal))
                return [path, "", ""];
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return [path, $"{file.Length}", Convert.ToHexStringLower(SHA256.HashData(file))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [path, "", "could not be read"];
        }
    }
}

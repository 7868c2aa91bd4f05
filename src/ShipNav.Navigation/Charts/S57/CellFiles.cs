using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts.S57;

/// <summary>The files of one cell: NAME.000, of which an exchange set may hold several editions, and NAME.001 onwards.</summary>
internal sealed record CellFiles(IReadOnlyList<string> Bases, IReadOnlyList<string> Updates)
{
    public const int MostCells = 5000;

    private const int MostFiles = 200_000;

    /// <summary>Whether a path stands for S-57 cells: a folder, a .000 file, or a file that starts as one does.</summary>
    public static bool IsCellPath(string path) => Directory.Exists(path) || IsBase(path) || (IsNumbered(path) && StartsAsCell(path));

    /// <summary>The cell that a file belongs to, with the updates beside it; or every cell in a folder and below it.</summary>
    public static List<CellFiles> Find(string path)
    {
        if (!Directory.Exists(path))
        {
            string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
            List<string> beside = Directory.Exists(folder) ? NumberedFiles(folder, isDeep: false) : [];
            return [new([path], [.. beside.Where(file => !IsBase(file) && Stem(file) == Stem(path))])];
        }

        List<CellFiles> cells =
        [
            .. NumberedFiles(path, isDeep: true).GroupBy(Stem).Where(files => files.Any(IsBase))
                .Select(files => new CellFiles([.. files.Where(IsBase)], [.. files.Where(file => !IsBase(file))])),
        ];
        return cells.Count == 0 ? throw CommandException.NoResult($"{path} is a folder with no S-57 cell (a .000 file) in it.")
            : cells.Count > MostCells ? throw CommandException.NoResult($"{path} holds {cells.Count} cells, and the limit is {MostCells}.")
            : cells;
    }

    private static List<string> NumberedFiles(string folder, bool isDeep)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = isDeep, MaxRecursionDepth = 8 };
        try
        {
            List<string> files = [.. Directory.EnumerateFiles(folder, "*", options).Take(MostFiles + 1)];
            return files.Count <= MostFiles
                ? [.. files.Where(IsNumbered).Order(StringComparer.Ordinal)]
                : throw CommandException.NoResult($"{folder} holds more than {MostFiles} files. Keep the charts in a folder of their own.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CommandException.NoResult($"{folder} cannot be read: {failure.Message}");
        }
    }

    private static bool StartsAsCell(string path) => File.Exists(path) && Iso8211.HasLeader(TextFile.ReadBytes(path, S57File.LargestBytes));

    private static string Stem(string path) => Path.GetFileNameWithoutExtension(path).ToUpperInvariant();

    private static bool IsBase(string path) => path.EndsWith(".000", StringComparison.Ordinal);

    private static bool IsNumbered(string path) =>
        Path.GetExtension(path) is { Length: 4 } extension && extension[1..].All(char.IsAsciiDigit);
}

using System.Globalization;

namespace ShipNav.Navigation.Sky;

/// <summary>The tables of published coefficients that are built into the assembly.</summary>
internal static class SeriesFile
{
    /// <summary>The cells of each row that is no comment.</summary>
    public static IEnumerable<string[]> Rows(string name)
    {
        using var reader = new StreamReader(typeof(SeriesFile).Assembly.GetManifestResourceStream(typeof(SeriesFile), name)!);
        while (reader.ReadLine() is string line)
        {
            if (!line.StartsWith('#')) yield return line.Split(',');
        }
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}

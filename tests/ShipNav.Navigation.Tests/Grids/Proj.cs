using System.Diagnostics;
using System.Globalization;

namespace ShipNav.Navigation.Tests.Grids;

/// <summary>PROJ, through GDAL's programs. A test that uses it must be skippable.</summary>
internal static class Proj
{
    public static string Describe(int code, string format) => Run("gdalsrsinfo", "", "-o", format, $"EPSG:{code}");

    /// <summary>Pairs are east and then north, in each system's own unit.</summary>
    public static (double X, double Y)[] Transform(string from, string to, IEnumerable<(double X, double Y)> pairs)
    {
        string input = string.Concat(pairs.Select(pair => FormattableString.Invariant($"{pair.X:R} {pair.Y:R}\n")));
        double[] numbers = Array.ConvertAll(
            Run("gdaltransform", input, "-output_xy", "-s_srs", from, "-t_srs", to)
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
            text => double.Parse(text, CultureInfo.InvariantCulture));
        return [.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))];
    }

    public static string Run(string name, string input, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip.IfNot(folders.Any(folder => File.Exists(Path.Combine(folder, name))), $"Needs {name}.");
        using Process process =
            Process.Start(new ProcessStartInfo(name, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return process.StandardOutput.ReadToEnd();
    }
}

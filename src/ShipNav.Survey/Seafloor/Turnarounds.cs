using System.Globalization;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Seafloor;

/// <summary>How long each transponder waits before it replies.</summary>
internal sealed class Turnarounds
{
    private readonly Dictionary<string, double> named = new(StringComparer.OrdinalIgnoreCase);
    private double? common;

    public IEnumerable<string> Names => named.Keys;

    /// <summary>Reads arguments of the form SECONDS, for every transponder, or NAME=SECONDS.</summary>
    public static Turnarounds Parse(IEnumerable<string> arguments)
    {
        var result = new Turnarounds();
        foreach (string argument in arguments)
        {
            int equals = argument.LastIndexOf('=');
            if (!double.TryParse(argument.AsSpan(equals + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
                || seconds is not (>= 0 and <= MarkLimits.MostTurnaroundSeconds))
            {
                throw CommandException.Usage(
                    $"--turnaround takes seconds from 0 to {MarkLimits.MostTurnaroundSeconds}, like 0.05 or T1=0.05, "
                    + $"not {Spelling.Quote(argument)}.");
            }

            if (equals < 0) result.common = seconds;
            else result.named[argument[..equals]] = seconds;
        }

        return result;
    }

    public double SecondsOf(string transponder) => named.TryGetValue(transponder, out double seconds) ? seconds : common ?? 0;

    /// <summary>Takes a transponder's turn-around from elsewhere, such as its mark, unless the arguments gave one.</summary>
    public void Suggest(string transponder, double seconds)
    {
        if (common is null) named.TryAdd(transponder, seconds);
    }
}

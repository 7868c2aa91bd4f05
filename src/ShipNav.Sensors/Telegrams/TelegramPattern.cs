using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using ShipNav.Sensors.Readings;
using ShipNav.Sensors.Telegrams;

namespace ShipNav.Sensors.Decoders;

/// <summary>A layout from the configuration that turns a text telegram into lines of position or lane counts.</summary>
/// <remarks>Its expressions never backtrack, so no line can make them slow. It is immutable, and may be shared.</remarks>
public sealed class TelegramPattern
{
    private const string LaneKind = "LANE";
    private const int LongestExpression = 1000;

    private static readonly string[] GroupNames = ["value", "mark", "second", "sigma", "time"];

    private readonly TelegramRule[] rules;

    private TelegramPattern(TelegramRule[] rules) => this.rules = rules;

    /// <summary>Makes a pattern, or says in a user's words what is wrong with the options.</summary>
    public static bool TryCreate(TelegramOptions options, [NotNullWhen(true)] out TelegramPattern? pattern, out string error)
    {
        try
        {
            pattern = new TelegramPattern([.. Expand(options).Select(Compile)]);
            error = "";
            return true;
        }
        catch (FormatException fault)
        {
            pattern = null;
            error = fault.Message;
            return false;
        }
    }

    /// <summary>Null if the line is not this pattern's telegram.</summary>
    internal Outcome? Decode(ReadOnlySpan<byte> line, IReadingSink sink)
    {
        string text = Encoding.UTF8.GetString(line);
        Outcome? best = null;
        foreach (TelegramRule rule in rules)
        {
            if (rule.Decode(text, sink) is Outcome outcome && best != Outcome.Decoded) best = outcome;
        }

        return best;
    }

    private static IEnumerable<TelegramOptions> Expand(TelegramOptions options)
    {
        if (options.Preset is null) return [options with { }];

        TelegramOptions[] preset = TelegramPresets.Find(options.Preset)
            ?? throw new FormatException($"Preset '{options.Preset}' is not one of {string.Join(", ", TelegramPresets.Names)}");
        Require(options == new TelegramOptions { Preset = options.Preset, Mark = options.Mark }, "a Preset takes only a Mark");
        return preset.Select(rule => rule with { Mark = options.Mark });
    }

    private static TelegramRule Compile(TelegramOptions options)
    {
        Require(!string.IsNullOrEmpty(options.Pattern), "give a Preset, or a Pattern and a Kind");
        LineCode? code = LineCode.Find(Encoding.UTF8.GetBytes(options.Kind ?? ""));
        Require(
            code is not null || LaneKind.Equals(options.Kind, StringComparison.OrdinalIgnoreCase),
            $"Kind must be one of {string.Join(", ", LineCode.All.Select(known => known.Code))}, {LaneKind}");
        Require(double.IsFinite(options.Scale) && options.Scale != 0, "Scale must be a number other than 0");
        Require(double.IsFinite(options.Offset), "Offset must be a number");
        Require(options.RepeatLanes is null or (> 0 and < double.PositiveInfinity), "RepeatLanes must be above 0");
        Require(options.RepeatLanes is null || code is null, $"RepeatLanes is only for Kind {LaneKind}");

        Regex pattern = Expression(nameof(options.Pattern), options.Pattern);
        string[] groups = [.. pattern.GetGroupNames().Where(name => !char.IsAsciiDigit(name[0]))];
        string? unknown = groups.Except(GroupNames).FirstOrDefault();
        Require(unknown is null, $"Pattern has a group '{unknown}', which is not one of {string.Join(", ", GroupNames)}");
        Require(groups.Contains("value"), "Pattern needs a group (?<value>...)");
        Require(groups.Contains("mark") || !string.IsNullOrWhiteSpace(options.Mark), "give a Mark, as the telegram names none");
        Require(
            code?.HasSecondMark != true || groups.Contains("second") || !string.IsNullOrWhiteSpace(options.SecondMark),
            $"Kind {code?.Code} needs a SecondMark, or a group (?<second>...)");
        return new TelegramRule(options, pattern, options.Line is null ? null : Expression(nameof(options.Line), options.Line), code);
    }

    private static Regex Expression(string setting, string text)
    {
        Require(text.Length <= LongestExpression, $"{setting} is longer than {LongestExpression} characters");
        try
        {
            return new Regex(text, RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);
        }
        catch (ArgumentException fault)
        {
            throw new FormatException($"{setting} is not a regular expression: {fault.Message}", fault);
        }
        catch (NotSupportedException fault)
        {
            throw new FormatException($"{setting} must do without look-arounds, back-references and very large counts", fault);
        }
    }

    private static void Require([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition) throw new FormatException(otherwise);
    }
}

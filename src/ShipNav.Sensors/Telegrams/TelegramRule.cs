using System.Text;
using System.Text.RegularExpressions;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Telegrams;

/// <summary>One regular expression whose every match is a reading: a line of position of one kind, or with no code a lane count.</summary>
internal sealed class TelegramRule(TelegramOptions options, Regex pattern, Regex? layout, LineCode? code)
{
    private const double MostLanes = 1e7;

    /// <summary>Null if the text is not this rule's telegram.</summary>
    public Outcome? Decode(string text, IReadingSink sink)
    {
        if (layout?.IsMatch(text) == false) return null;

        Outcome? best = layout is null ? null : (Outcome)Refusal.NoData;
        for (Match match = pattern.Match(text); match.Success; match = match.NextMatch())
        {
            Outcome outcome = Give(match, sink);
            if (best != Outcome.Decoded) best = outcome;
        }

        return best;
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Trim());

    private static bool TryRead(Group group, out double? value)
    {
        value = Decimals.TryParse(Bytes(group.Value.Replace(',', '.')), out double number) ? number : null;
        return value.HasValue || group.ValueSpan.IsWhiteSpace();
    }

    private Outcome Give(Match match, IReadingSink sink)
    {
        GroupCollection groups = match.Groups;
        byte[] clock = Bytes(groups["time"].Value.Replace(":", "", StringComparison.Ordinal));
        double? time = Decimals.TryParseTimeOfDay(clock, out double seconds) ? seconds : null;
        if (!TryRead(groups["value"], out double? sent) || !TryRead(groups["sigma"], out double? sigma)) return Refusal.BadField;
        if (time is null && clock.Length > 0) return Refusal.BadField;

        // A range of zero is no reply, whatever offset would be added to it.
        if (sent is null || sent == options.Missing || (sent == 0 && code?.Least > 0)) return Refusal.NoData;

        double value = (sent.Value * options.Scale) + options.Offset;
        byte[] mark = Bytes(options.Mark ?? groups["mark"].Value);
        if (code is not null)
        {
            byte[] second = Bytes(options.SecondMark ?? groups["second"].Value);
            sigma *= Math.Abs(options.Scale);
            return code.Give(new LineReading { TimeOfDay = time, Mark = mark, SecondMark = second, Value = value, Sigma = sigma }, sink);
        }

        if (Math.Abs(value) > MostLanes) return Refusal.OutOfRange;
        sink.OnLane(new LaneReading { TimeOfDay = time, Pattern = mark, Lanes = value, RepeatLanes = options.RepeatLanes });
        return Outcome.Decoded;
    }
}

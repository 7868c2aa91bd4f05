using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Reports;

/// <summary>HTML or SVG under construction. Only the literal parts of an interpolated string are markup; every hole is escaped.</summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    [SuppressMessage("Performance", "CA1822", Justification = "The compiler passes this instance to the handler.")]
    public void Add([InterpolatedStringHandlerArgument("")] Handler content) => content.EndLine();

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    internal readonly struct Handler
    {
        private readonly StringBuilder text;

        public Handler(int literalLength, int formattedCount, Markup owner) => text = owner.text;

        public void EndLine() => text.Append('\n');

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(string value) => text.Append(WebUtility.HtmlEncode(Spelling.Printable(value)));

        public void AppendFormatted(double value) => text.Append(value.ToString("0.#", CultureInfo.InvariantCulture));

        public void AppendFormatted(Markup inner) => text.Append(inner.text);
    }
}

using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Reports;

/// <summary>
/// A report as one printable file, with no scripts and nothing loaded from outside. Every string given to it is shown as text.
/// </summary>
internal sealed class HtmlPage(string title, string subtitle = "")
{
    private readonly Markup body = new();

    public HtmlPage Heading(string text)
    {
        body.Add($"<h2>{text}</h2>");
        return this;
    }

    public HtmlPage Paragraph(string text)
    {
        body.Add($"<p>{text}</p>");
        return this;
    }

    /// <summary>A paragraph that the reader must not miss.</summary>
    public HtmlPage Warning(string text)
    {
        body.Add($"<p class='warning'>{text}</p>");
        return this;
    }

    /// <summary>A row of headline figures.</summary>
    public HtmlPage KeyFigures(params IEnumerable<(string Label, string Value)> figures)
    {
        body.Add($"<dl>");
        foreach ((string label, string value) in figures) body.Add($"<div><dt>{label}</dt><dd>{value}</dd></div>");
        body.Add($"</dl>");
        return this;
    }

    /// <summary>A table. A column whose cells all begin like numbers is set to the right.</summary>
    public HtmlPage Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        List<IReadOnlyList<string>> all = [.. rows];
        string[] kinds = [.. header.Select((_, i) => all.All(row => i >= row.Count || IsFigure(row[i])) ? "figure" : "text")];
        body.Add($"<div class='table'><table><thead><tr>");
        foreach ((string cell, string kind) in header.Zip(kinds)) body.Add($"<th class='{kind}'>{cell}</th>");
        body.Add($"</tr></thead><tbody>");
        foreach (IReadOnlyList<string> row in all)
        {
            body.Add($"<tr>");
            foreach ((string cell, string kind) in row.Zip(kinds)) body.Add($"<td class='{kind}'>{cell}</td>");
            body.Add($"</tr>");
        }

        body.Add($"</tbody></table></div>");
        return this;
    }

    public HtmlPage Figure(Plot plot, string caption)
    {
        body.Add($"<figure>{plot.Draw(caption)}<figcaption>{caption}</figcaption></figure>");
        return this;
    }

    /// <summary>Writes the page whole or not at all.</summary>
    public void Save(string path) => AtomicFile.WriteText(path, ToString());

    public override string ToString()
    {
        var page = new Markup();
        page.Add($$"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{title}}</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2733; background: #fff; max-width: 920px; margin: auto; padding: 24px }
            header { border-bottom: 3px solid #0b3c5d; margin-bottom: 20px }
            h1, h2 { color: #0b3c5d; line-height: 1.2; break-after: avoid }
            h1 { margin: 0 0 4px } h2 { font-size: 19px; margin: 32px 0 8px }
            h1, p, dd, td.text { overflow-wrap: break-word }
            header p, dt, figcaption, footer { color: #55626f; font-size: 13px }
            .warning { background: #fff4e0; border-left: 4px solid #d55e00; padding: 8px 12px }
            dl { display: flex; flex-wrap: wrap; gap: 10px }
            dl div { flex: 1 1 120px; background: #f0f5f9; border-radius: 6px; padding: 10px 14px }
            dd { margin: 0; font-size: 21px; font-weight: 600 }
            .table { overflow-x: auto; margin: 12px 0 }
            table { border-collapse: collapse; width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
            th, td { padding: 4px 8px; border-bottom: 1px solid #dde4ea; text-align: left }
            th { border-bottom: 2px solid #9fb0bf; vertical-align: bottom } .figure { text-align: right } td.figure { white-space: nowrap }
            figure { margin: 16px 0 } figure, tr, dl { break-inside: avoid }
            svg { width: 100%; height: auto; font-size: 12px } svg text { fill: #1c2733 }
            svg .label { paint-order: stroke; stroke: #fff; stroke-width: 3px; font-weight: 600 }
            .legend { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: 13px } .legend svg { width: 22px; margin-right: 5px }
            footer { margin-top: 32px; border-top: 1px solid #dde4ea; padding-top: 8px }
            @media print { body { padding: 0; font-size: 12px } table { font-size: 10px } .table { overflow: visible } }
            </style></head>
            <body><header><h1>{{title}}</h1><p>{{subtitle}}</p></header>
            <main>{{body}}</main>
            <footer>ShipNav {{typeof(HtmlPage).Assembly.GetName().Version!.ToString(3)}}</footer></body></html>
            """);
        return page.ToString();
    }

    private static bool IsFigure(string cell) => cell.TrimStart('-', '−', '–', '+', '±') is [] or [>= '0' and <= '9', ..];
}

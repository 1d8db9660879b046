package io.tributary.formats.report;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.RefusalTally;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays out the report. */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class ReportPage {
    private static final int MAX_SOURCES = 6;
    private static final int MAX_ID_CHARS = 80;
    private static final int MAX_REFUSED = 10;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Connected components · Tributary</title>
            <style>
            :root { color-scheme: light dark; --page: #f4f6f8; --card: #fff; --ink: #15222e; --soft: #5b6b79;
              --rule: #e1e7ec; --main: #0b7a8f; --second: #d9772b }
            @media (prefers-color-scheme: dark) { :root { --page: #0f161c; --card: #18222b; --ink: #e6edf3;
              --soft: #94a5b3; --rule: #2a3742; --main: #45b8cd; --second: #f0a05a } }
            * { box-sizing: border-box }
            body { margin: 0 auto; padding: 36px 24px; max-width: 1120px; background: var(--page); color: var(--ink);
              font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums }
            h1 { margin: 2px 0 4px; font-size: 30px; letter-spacing: -.02em }
            h2 { margin: 0; font-size: 16px }
            p { margin: 0; color: var(--soft); overflow-wrap: anywhere }
            .brand { color: var(--main); font-size: 12px; font-weight: 700; letter-spacing: .14em; text-transform: uppercase }
            .counts, .panels { display: grid; gap: 16px; margin: 16px 0 0 }
            .counts { margin-top: 24px; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr)) }
            .panels { grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)) }
            .counts div, section { padding: 18px 20px; background: var(--card); border: 1px solid var(--rule); border-radius: 10px }
            dt, section p, dd + dd { color: var(--soft); font-size: 13px; font-weight: 400 }
            dd { margin: 0; font-size: 28px; font-weight: 650 }
            svg { display: block; width: 100%; margin-top: 10px }
            text { fill: var(--soft); font-size: 12px; text-anchor: middle }
            text.y { text-anchor: end }
            text.value { fill: var(--ink); font-size: 11px }
            .grid { stroke: var(--rule) }
            .axis { stroke: var(--soft) }
            rect { fill: var(--main) }
            .main { color: var(--main) }
            .second { color: var(--second) }
            polygon { fill: currentColor; opacity: .12 }
            polyline { fill: none; stroke: currentColor; stroke-width: 2.2; stroke-linejoin: round }
            table { width: 100%; margin-top: 10px; border-collapse: collapse; font-size: 13px }
            th { color: var(--soft); font-weight: 500 }
            th, td { padding: 4px 0 4px 12px; text-align: right; white-space: nowrap }
            td { border-top: 1px solid var(--rule) }
            th:first-child, td:first-child { padding-left: 0; text-align: left; white-space: pre-wrap; overflow-wrap: anywhere }
            td:first-child, code { font-family: ui-monospace, monospace; font-size: 13px }
            td:last-child { width: 26% }
            td span { display: block; min-width: 2px; height: 8px; border-radius: 2px; background: var(--second) }
            </style>
            </head>
            <body>
            """;

    private ReportPage() {}

    static String html(
            List<String> sources,
            Curve stream,
            Stats counts,
            long[] sizes,
            List<Component<?>> largest,
            RefusalTally<?> refusals) {
        return HEAD
                + "<header><p class=\"brand\">Tributary</p><h1>Connected components</h1><p>" + sources(sources)
                + "</p></header>\n<main>\n<dl class=\"counts\">\n"
                + count("Vertices", counts.vertices(), "distinct ids")
                + count(
                        "Edges",
                        counts.edges(),
                        stream.changing() ? "live pairs, self-loops included" : "repeats and self-loops included")
                + count("Components", counts.components(), Html.count(sizes[0]) + " with a single vertex")
                + count(
                        "Largest component",
                        counts.largest(),
                        Html.percent(counts.largest(), counts.vertices()) + " of the vertices")
                + "</dl>\n<div class=\"panels\">\n"
                + (counts.vertices() == 0
                        ? panel(
                                "The graph is empty",
                                stream.isEmpty() ? "No edge or vertex was read." : "All that it held is gone.",
                                "")
                        : components(counts, sizes, largest))
                + refusals(refusals) + (stream.isEmpty() ? "" : curves(stream))
                + "</div>\n</main>\n</body>\n</html>\n";
    }

    private static String components(Stats counts, long[] sizes, List<Component<?>> largest) {
        return panel(
                        "Component sizes",
                        "Components in each class of sizes, on a logarithmic scale",
                        Charts.sizes(sizes))
                + panel(
                        "Largest components",
                        "Each is named by its smallest vertex",
                        table(
                                "Component",
                                "Vertices",
                                largest.stream()
                                        .map(component -> Map.entry(component.id(), component.size()))
                                        .toList(),
                                counts.vertices()));
    }

    private static String refusals(RefusalTally<?> tally) {
        long total =
                tally.byLimit().values().stream().mapToLong(Long::longValue).sum();
        if (total == 0) {
            return "";
        }
        return panel(
                        "Ids refused most often",
                        "An id that many people share is one to block",
                        table(
                                "Id",
                                "Refused edges",
                                List.copyOf(tally.mostRefused(MAX_REFUSED).entrySet()),
                                total))
                + panel(
                        "Refused edges",
                        "Each would have put too many ids in one component",
                        table(
                                "Limit",
                                "Refused edges",
                                List.copyOf(tally.byLimit().entrySet()),
                                total));
    }

    private static String curves(Curve stream) {
        return panel(
                        "Components along the stream",
                        stream.changing()
                                ? "New vertices add components, edges merge them, and deletions split or remove them"
                                : "New vertices add components, and edges between them merge them",
                        Charts.stream(stream, Stats::components, "Components", "main"))
                + panel(
                        "The largest component along the stream",
                        "A sudden jump can mean that a junk id joined strangers",
                        Charts.stream(stream, Stats::largest, "Vertices in the largest component", "second"));
    }

    private static String sources(List<String> names) {
        String shown = names.stream()
                .limit(MAX_SOURCES)
                .map(name -> "<code>" + Html.escape(name) + "</code>")
                .collect(Collectors.joining(", "));
        return names.size() > MAX_SOURCES ? shown + " and " + Html.count(names.size() - MAX_SOURCES) + " more" : shown;
    }

    private static String count(String name, long value, String remark) {
        return "<div><dt>" + name + "</dt><dd>" + Html.count(value) + "</dd><dd>" + remark + "</dd></div>\n";
    }

    private static String panel(String title, String remark, String content) {
        return "<section><h2>" + title + "</h2><p>" + remark + "</p>\n" + content + "</section>\n";
    }

    private static String table(String what, String unit, List<? extends Map.Entry<?, Long>> rows, long whole) {
        StringBuilder table = new StringBuilder(
                "<table>\n<tr><th>" + what + "</th><th>" + unit + "</th><th>Share</th><th></th></tr>\n");
        long most = rows.stream().mapToLong(Map.Entry::getValue).max().orElse(1);
        for (Map.Entry<?, Long> row : rows) {
            table.append("<tr><td>%s</td><td>%s</td><td>%s</td><td><span style=\"width:%s%%\"></span></td></tr>\n"
                    .formatted(
                            Html.escape(shortened(row.getKey().toString())),
                            Html.count(row.getValue()),
                            Html.percent(row.getValue(), whole),
                            Html.decimal(100.0 * row.getValue() / most)));
        }
        return table + "</table>";
    }

    private static String shortened(String id) {
        return id.codePointCount(0, id.length()) <= MAX_ID_CHARS
                ? id
                : id.substring(0, id.offsetByCodePoints(0, MAX_ID_CHARS)) + "…";
    }
}

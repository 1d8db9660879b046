package io.tributary.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A titled table that prints as aligned Markdown: a column of names, then columns of figures. */
public final class Table {
    private final String title;
    private final List<List<String>> rows = new ArrayList<>();

    /** A table with only its heading row. */
    public Table(String title, String corner, Stream<String> headings) {
        this.title = title;
        add(corner, headings);
    }

    /** Appends a row with one cell for each heading. */
    public void add(String name, Stream<String> cells) {
        rows.add(Stream.concat(Stream.of(name), cells).toList());
    }

    @Override
    public String toString() {
        int[] widths = IntStream.range(0, rows.get(0).size()).map(this::width).toArray();
        List<String> lines = rows.stream().map(row -> line(row, widths)).collect(Collectors.toList());
        List<String> rule = IntStream.range(0, widths.length)
                .mapToObj(column -> "-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"))
                .toList();
        lines.add(1, line(rule, widths));
        return title + "\n\n" + String.join("\n", lines) + "\n";
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).reduce(3, Math::max);
    }

    private static String line(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(column -> {
                    String padding =
                            " ".repeat(widths[column] - cells.get(column).length());
                    return column == 0 ? cells.get(column) + padding : padding + cells.get(column);
                })
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}

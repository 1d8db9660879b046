package io.tributary.formats.detect.rewrite;

import io.tributary.formats.detect.Probe;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A table with bars between its cells and a rule under its header, as psql, MySQL, Beeline, Spark, DuckDB and Markdown draw one. */
public final class Grid implements Rewriting {
    /** The block of box-drawing characters in UTF-8, and its upright bars. */
    private static final Pattern BOX = Pattern.compile("\u00E2[\u0094\u0095][\u0080-\u00BF]");

    private static final Pattern BOX_BAR = Pattern.compile("\u00E2\u0094[\u0082\u0083\u0086]|\u00E2\u0095\u0091");
    private static final Pattern RULE = Pattern.compile("[ +|:]*+[-=]{2}[-= +|:]*+");
    private static final Pattern TYPE = Pattern.compile(
            "(?i)varchar|uuid|u?int\\d*|(big|huge|small)?int(eger)?|double|float|boolean|date|timestamp.*|decimal.*|str|[iuf]\\d\\d?|---");
    private static final Pattern SHORTENED = Pattern.compile("(?i)only showing top \\d.*|.*\\(\\d+ shown\\).*");
    private static final Pattern FENCE = Pattern.compile("`{3,}|~{3,}");
    private static final String ELLIPSIS = "\u00E2\u0080\u00A6";
    private static final String ROWS_LEFT_OUT = "the print-out leaves rows out; export the table instead";
    private static final int LINES_ABOVE = 8;

    /** Spark cuts a longer cell to this length, with three dots at its end. */
    private static final int SPARK_WIDTH = 20;

    @Override
    public boolean apply(Probe probe) {
        List<String> lines =
                Lines.first(probe, LINES_ABOVE).stream().map(Grid::inAscii).toList();
        for (int header = 0; header + 1 < lines.size(); header++) {
            String line = lines.get(header);
            if (line.contains("|") && !isRule(line)) {
                boolean ruled = isRule(lines.get(header + 1)) || (header > 0 && isRule(lines.get(header - 1)));
                return ruled
                        && Lines.rewrite(
                                probe,
                                "a printed table",
                                new RowBuilder(line.strip().startsWith("|"), probe.warnings()));
            }
        }
        return false;
    }

    private static String inAscii(String line) {
        return line.indexOf('\u00E2') < 0
                ? line
                : BOX.matcher(BOX_BAR.matcher(line).replaceAll("|")).replaceAll("-");
    }

    private static boolean isRule(String line) {
        return RULE.matcher(line).matches();
    }

    private static final class RowBuilder implements Lines.Rule {
        private final boolean framed;
        private final Consumer<String> warnings;
        private int rows;
        private boolean underHeader;
        private boolean warned;

        RowBuilder(boolean framed, Consumer<String> warnings) {
            this.framed = framed;
            this.warnings = warnings;
        }

        @Override
        public String rewrite(String drawn) {
            String line = inAscii(drawn).strip();
            if (SHORTENED.matcher(line).matches()) {
                warn(ROWS_LEFT_OUT);
                return "";
            }
            if (isRule(line) || line.isEmpty()) {
                underHeader &= drawn.contains("\u00E2")
                        && drawn.contains("---"); // Polars has dashes between a name and its type
                return "";
            }
            if (!line.contains("|")) {
                return rows == 0
                                || Underlined.isChatter(line)
                                || FENCE.matcher(line).matches()
                        ? ""
                        : Lines.misfit(line);
            }
            List<String> cells = Arrays.stream((framed ? line.replaceAll("^\\||\\|$", "") : line).split("\\|", -1))
                    .map(String::strip)
                    .toList();
            if (rows++ == 0) {
                underHeader = true;
                return Lines.row(withoutTable(cells));
            }
            boolean types = underHeader && cells.stream().allMatch(TYPE.asMatchPredicate());
            if (cells.stream().allMatch(ELLIPSIS::equals)) {
                warn(ROWS_LEFT_OUT);
                return "";
            }
            return types || isFiller(cells) ? "" : Lines.row(checked(cells));
        }

        /** DuckDB's last row of counts, and its dots for rows that it leaves out. */
        private static boolean isFiller(List<String> cells) {
            return cells.stream()
                    .allMatch(cell -> cell.matches("\u00C2\u00B7|\\d+ rows?( +\\d+ columns?)?|\\d+ columns?"));
        }

        private List<String> checked(List<String> cells) {
            if (cells.stream()
                    .anyMatch(cell ->
                            (cell.length() == SPARK_WIDTH && cell.endsWith("...")) || cell.endsWith(ELLIPSIS))) {
                warn(
                        "the print-out cuts long cells short, which makes different ids equal; export the table, or print it with truncate=False");
            }
            return cells;
        }

        private void warn(String warning) {
            if (!warned) {
                warned = true;
                warnings.accept(warning);
            }
        }

        /** Hive puts the name of the table before that of each column. */
        private static List<String> withoutTable(List<String> names) {
            String table = names.get(0).substring(0, names.get(0).indexOf('.') + 1);
            return names.stream().allMatch(name -> name.startsWith(table))
                    ? names.stream().map(name -> name.substring(table.length())).toList()
                    : names;
        }
    }
}

package io.tributary.job.format;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats of graph collections that announce themselves: Matrix Market, DIMACS and KONECT. */
final class GraphFormats {
    private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)\\s+(\\w+)\\s*");
    private static final Pattern MATRIX_SIZE = Pattern.compile("\\d{1,18} \\d{1,18} \\d{1,18}");
    private static final Pattern DIMACS_PROBLEM =
            Pattern.compile("p (sp|edges?|col|max|min|asn|tw|cnf) \\d{1,18} \\d{1,18}");
    private static final String TWO_KINDS =
            ", so one number names two vertices; to read them as one all the same, pass --columns 1,2";

    private final TextFile file;
    private final Sample sample;
    private final ColumnFinder finder;
    private final boolean timed;

    GraphFormats(TextFile file, Sample sample, ColumnFinder finder, boolean timed) {
        this.file = file;
        this.sample = sample;
        this.finder = finder;
        this.timed = timed;
    }

    /** The layout of a file in one of the formats, with the cursor moved to its edges, or null for another file. */
    @Nullable
    Layout detect(String firstComment) {
        String banner = firstComment.toLowerCase(Locale.ROOT);
        if (banner.matches("%%? ?matrixmarket\\b.*")) {
            return matrixMarket(banner);
        }
        Matcher konect = KONECT.matcher(banner);
        if (konect.matches()) {
            return konect(konect.group(1), konect.group(2));
        }
        return sample.lines(Splitter.BLANKS).stream()
                .filter(line -> !line.field(0).equals("c"))
                .findFirst()
                .filter(line -> matches(DIMACS_PROBLEM, line))
                .map(line -> declaring(new Dimacs(), "DIMACS", line, number(line, 2), number(line, 3)))
                .orElse(null);
    }

    private Layout matrixMarket(String banner) {
        List<Sample.Line> lines = sample.lines(Splitter.BLANKS);
        if (!banner.contains("coordinate")) {
            throw refusal("it is a dense Matrix Market array and no edge list; write it in coordinate form");
        }
        if (lines.isEmpty() || !matches(MATRIX_SIZE, lines.get(0))) {
            throw refusal("the Matrix Market size line, ROWS COLUMNS ENTRIES, is missing");
        }
        Sample.Line size = lines.get(0);
        if (number(size, 0) != number(size, 1) && !finder.isBound()) {
            throw refusal("the matrix is not square: rows and columns are different things" + TWO_KINDS);
        }
        Dialect entries = new TableDialect(Splitter.BLANKS, Columns.ends(0, 1, Columns.NONE), TableDialect.ANY_WIDTH);
        return declaring(entries, "Matrix Market", size, Math.max(number(size, 0), number(size, 1)), number(size, 2));
    }

    private Layout konect(String structure, String weights) {
        if (structure.equals("bip") && !finder.isBound()) {
            throw refusal("it is a bipartite KONECT graph, whose sides are both numbered from 1" + TWO_KINDS);
        }
        Columns columns = finder.isBound() && !finder.needsHeader()
                ? finder.byPosition(2)
                : Columns.ends(0, 1, timed ? 3 : Columns.NONE);
        return new Layout(new Konect(columns, weights.equals("dynamic")), "KONECT; " + columns.describe(List.of()));
    }

    private Layout declaring(Dialect dialect, String format, Sample.Line size, long vertices, long edges) {
        if (timed) {
            throw refusal("--consistency event-time needs a time for each edge, and " + format + " has none");
        }
        if (vertices > Integer.MAX_VALUE) {
            throw refusal("it declares " + vertices + " vertices, which is more than a graph can hold");
        }
        file.text().skip(size.end());
        return new Layout(dialect, format + " with the vertices 1 to " + vertices, vertices, edges);
    }

    private BadInputException refusal(String cause) {
        return new BadInputException(file.name() + ": " + cause);
    }

    private static boolean matches(Pattern pattern, Sample.Line line) {
        return pattern.matcher(String.join(" ", line.fields())).matches();
    }

    private static long number(Sample.Line line, int field) {
        return Long.parseLong(line.field(field));
    }

    /** Lines of {@code SRC DST [WEIGHT [TIME]]}. In a dynamic network, the weight -1 removes the edge. */
    private record Konect(Columns columns, boolean dynamic) implements Dialect {
        @Override
        public char separator() {
            return Splitter.BLANKS;
        }

        @Override
        public Columns columns(Row row) throws BadRecord {
            if (dynamic && row.is(2, "-1")) {
                throw new BadRecord(BadRecord.DELETION);
            }
            return columns;
        }
    }

    /** Lines of {@code a SRC DST WEIGHT} or {@code e SRC DST}, and comments that start with {@code c}. */
    private static final class Dimacs implements Dialect {
        private static final Columns ENDS = Columns.ends(1, 2, Columns.NONE);

        @Override
        public char separator() {
            return Splitter.BLANKS;
        }

        @Override
        public Columns columns(Row row) throws BadRecord {
            if (!row.is(0, "a") && !row.is(0, "e")) {
                throw new BadRecord("a DIMACS line must start with a, e or c");
            }
            return ENDS;
        }

        @Override
        public boolean isComment(int first) {
            return first == 'c';
        }
    }
}

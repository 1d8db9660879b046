package io.tributary.formats.detect.graphs;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A graph of the DIMACS challenges, whose first line that is no comment is {@code p PROBLEM VERTICES EDGES}. */
public final class DimacsFormat implements TextFormat {
    private static final Pattern PROBLEM = Pattern.compile("p (sp|edges?|col|max|min|asn|tw|cnf) \\d{1,18} \\d{1,18}");

    @Override
    public @Nullable Layout detect(Probe probe) {
        if (probe.content() != Content.EDGES) {
            return null;
        }
        Sample.Line first = probe.sample().lines(Splitter.BLANKS).stream()
                .filter(line -> !line.field(0).equals("c"))
                .findFirst()
                .orElse(null);
        if (first == null || !NumberedVertices.matches(PROBLEM, first)) {
            return null;
        }
        long vertices = NumberedVertices.number(first, 2);
        long edges = NumberedVertices.number(first, 3);
        return NumberedVertices.declared(probe, new Lines(), "DIMACS", first, 1, vertices, edges);
    }

    /** Lines of {@code a SRC DST WEIGHT} or {@code e SRC DST}, and comments that start with {@code c}. */
    private static final class Lines implements Dialect {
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

package io.tributary.formats.detect.graphs;

import io.tributary.formats.Content;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.delimited.TableDialect;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.row.Columns;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matrix Market in coordinate form: a banner, a line of {@code ROWS COLUMNS ENTRIES}, and an edge for each entry. */
public final class MatrixMarketFormat implements TextFormat {
    private static final Pattern BANNER = Pattern.compile("%%? ?matrixmarket\\b.*");
    private static final Pattern SIZE = Pattern.compile("\\d{1,18} \\d{1,18} \\d{1,18}");

    @Override
    public @Nullable Layout detect(Probe probe) {
        String banner = probe.preamble().firstComment().toLowerCase(Locale.ROOT);
        if (probe.content() != Content.EDGES || !BANNER.matcher(banner).matches()) {
            return null;
        }
        List<Sample.Line> lines = probe.sample().lines(Splitter.BLANKS);
        if (!banner.contains("coordinate")) {
            throw probe.refusal("it is a dense Matrix Market array and no edge list; write it in coordinate form");
        }
        if (lines.isEmpty() || !NumberedVertices.matches(SIZE, lines.get(0))) {
            throw probe.refusal("the Matrix Market size line, ROWS COLUMNS ENTRIES, is missing");
        }
        Sample.Line size = lines.get(0);
        long rows = NumberedVertices.number(size, 0);
        long columns = NumberedVertices.number(size, 1);
        long entries = NumberedVertices.number(size, 2);
        if (rows != columns && !probe.finder().isBound()) {
            throw probe.refusal(
                    "the matrix is not square: rows and columns are different things" + NumberedVertices.TWO_KINDS);
        }
        Dialect dialect = new TableDialect(Splitter.BLANKS, Columns.ends(0, 1, Columns.NONE), TableDialect.ANY_WIDTH);
        return NumberedVertices.declared(probe, dialect, "Matrix Market", size, 1, Math.max(rows, columns), entries);
    }
}

package io.tributary.formats.detect.graphs;

import io.tributary.formats.Content;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.TextFormat;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A network of the KONECT collection, whose first comment gives its structure and the meaning of its weights. */
public final class KonectFormat implements TextFormat {
    private static final Pattern BANNER = Pattern.compile("%\\s*(sym|asym|bip)\\s+(\\w+)\\s*");

    @Override
    public @Nullable Layout detect(Probe probe) {
        Matcher banner = BANNER.matcher(probe.preamble().firstComment().toLowerCase(Locale.ROOT));
        if (probe.content() != Content.EDGES || !banner.matches()) {
            return null;
        }
        ColumnFinder finder = probe.finder();
        if (banner.group(1).equals("bip") && !finder.isBound()) {
            throw probe.refusal("it is a bipartite KONECT graph, whose sides are both numbered from 1"
                    + NumberedVertices.TWO_KINDS);
        }
        Columns columns = finder.links() != null || (finder.isBound() && !finder.needsHeader())
                ? finder.byPosition(2)
                : finder.withConditions(Columns.ends(0, 1, probe.options().timed() ? 3 : Columns.NONE));
        boolean dynamic = banner.group(2).equals("dynamic");
        return new Layout(new Lines(columns, dynamic ? columns.deleted() : columns), "KONECT; " + columns.describe());
    }

    /** Lines of {@code SRC DST [WEIGHT [TIME]]}. In a dynamic network, the weight -1 removes the edge. */
    private record Lines(Columns columns, Columns ofMinusOne) implements Dialect {
        @Override
        public char separator() {
            return Splitter.BLANKS;
        }

        @Override
        public Columns columns(Row row) {
            return row.is(2, "-1") ? ofMinusOne : columns;
        }
    }
}

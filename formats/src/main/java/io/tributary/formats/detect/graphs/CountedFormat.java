package io.tributary.formats.detect.graphs;

import io.tributary.formats.BadInputException;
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
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Pairs of numbers under a line with the count of vertices, and perhaps one with the count of edges, as textbooks have them. */
public final class CountedFormat implements TextFormat {
    private static final Pattern COUNT = Pattern.compile("\\d{1,10}");
    private static final Pattern PAIR = Pattern.compile("\\d{1,10} \\d{1,10}( \\S+)?");

    @Override
    public @Nullable Layout detect(Probe probe) {
        if (probe.content() != Content.EDGES
                || probe.finder().isGuided()
                || probe.options().header() != null) {
            return null;
        }
        List<Sample.Line> lines = probe.sample().lines(Splitter.BLANKS);
        int counts = (int) lines.stream()
                .takeWhile(line -> NumberedVertices.matches(COUNT, line))
                .count();
        List<Sample.Line> pairs = lines.subList(counts, lines.size());
        if (counts == 0
                || counts > 2
                || pairs.isEmpty()
                || !pairs.stream().allMatch(line -> NumberedVertices.matches(PAIR, line))) {
            return null;
        }
        long vertices = NumberedVertices.number(lines.get(0), 0);

        int first = firstVertex(pairs, vertices);
        boolean mayCountEdges = counts == 1 && vertices == pairs.size();
        if (first < 0 || mayCountEdges) {
            throw new BadInputException(
                    probe.file().name(),
                    lines.get(0).number(),
                    "the line looks like a count, but the ids do not show of what, or whether vertices are numbered from 0 or 1; to read only the pairs, remove it");
        }
        Dialect dialect = new TableDialect(Splitter.BLANKS, Columns.ends(0, 1, Columns.NONE), TableDialect.ANY_WIDTH);
        long edges = counts == 2 ? NumberedVertices.number(lines.get(1), 0) : -1;
        return NumberedVertices.declared(
                probe, dialect, "a list under a count", lines.get(counts - 1), first, vertices, edges);
    }

    /** The number of the first vertex, or -1 if the ids do not show it. */
    private static int firstVertex(List<Sample.Line> pairs, long vertices) {
        LongSummaryStatistics ids = pairs.stream()
                .flatMapToLong(
                        line -> LongStream.of(NumberedVertices.number(line, 0), NumberedVertices.number(line, 1)))
                .summaryStatistics();
        if (ids.getMin() == 0) {
            return ids.getMax() < vertices ? 0 : -1;
        }
        return ids.getMax() == vertices ? 1 : -1;
    }
}

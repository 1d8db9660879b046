package io.tributary.formats.detect.graphs;

import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.detect.Declaration;
import io.tributary.formats.detect.Layout;
import io.tributary.formats.detect.Probe;
import io.tributary.formats.detect.Sample;
import java.util.regex.Pattern;

/** What the formats share whose vertices are numbered. */
final class NumberedVertices {
    /** Ends the refusal of a graph with two sides that are each numbered so. */
    static final String TWO_KINDS =
            ", so one number names two vertices; to read them as one all the same, pass --columns 1,2";

    private NumberedVertices() {}

    /** The layout of a file without times that declares its counts on a line, with the cursor moved past that line. */
    static Layout declared(
            Probe probe, Dialect dialect, String format, Sample.Line size, int first, long vertices, long edges) {
        if (probe.finder().links() != null) {
            throw probe.refusal(
                    "--link does not apply to " + format + ", whose vertices are numbered and have no types");
        }
        if (!probe.options().selection().conditions().isEmpty()) {
            throw probe.refusal(
                    probe.options().selection().conditions().get(0).kind() + " does not apply to " + format);
        }
        if (probe.options().timed()) {
            throw probe.refusal(probe.options().changes().timeOption() + " needs a time for each edge, and " + format
                    + " has none");
        }
        if (vertices > Integer.MAX_VALUE) {
            throw probe.refusal("it declares " + vertices + " vertices, which is more than a graph can hold");
        }
        probe.file().text().skip(size.end());
        return new Layout(
                dialect,
                format + " with the vertices " + first + " to " + (first + vertices - 1),
                new Declaration(first, vertices, edges));
    }

    /** Whether the fields of a line, with one space between them, match a pattern. */
    static boolean matches(Pattern pattern, Sample.Line line) {
        return pattern.matcher(String.join(" ", line.fields())).matches();
    }

    static long number(Sample.Line line, int field) {
        return Long.parseLong(line.field(field));
    }
}

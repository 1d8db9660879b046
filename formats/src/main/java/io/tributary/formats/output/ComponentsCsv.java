package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.formats.delimited.Spaces;
import io.tributary.formats.text.Formulas;

/**
 * Writes the rows of {@code --components}. Under the {@link #HEADER}, every id reads back as it was, and none runs as a
 * formula in a spreadsheet.
 */
public final class ComponentsCsv {
    /** The first line of each file. It is how the reader knows to undo {@link Formulas#guard}. */
    public static final String HEADER = Formulas.GUARDED_HEADER;

    /** What this or another reader could take for a separator, a comment, JSON, a null or a byte-order mark. */
    private static final String SPECIAL = "\",;|#%{[\\\uFEFF";

    /** The row of one vertex, keyed by the vertex. */
    public Line row(Component<?> component) {
        String row = cell(component.vertex()) + ',' + cell(component.id()) + ',' + component.size();
        return new Line(component.vertex().toString().getBytes(UTF_8), row.getBytes(UTF_8));
    }

    private static String cell(Object id) {
        if (id instanceof Long) {
            return id.toString();
        }
        String cell = Formulas.guard(id.toString());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            boolean padding = (i == 0 || i == cell.length() - 1) && Spaces.isPadding(c);
            if (c < ' ' || padding || SPECIAL.indexOf(c) >= 0 || (c == '/' && i == 0)) {
                return '"' + cell.replace("\"", "\"\"") + '"';
            }
        }
        return cell;
    }
}

package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.tributary.core.Component;
import io.tributary.formats.delimited.Spaces;
import io.tributary.formats.text.Formulas;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes the rows of {@code --components}. Under the {@link #HEADER}, every id reads back as it was, and none runs as a
 * formula in a spreadsheet.
 */
public final class ComponentsCsv {
    /** The first line of each file. It is how the reader knows to undo {@link Formulas#guard}. */
    public static final String HEADER = Formulas.GUARDED_HEADER;

    /** What this or another reader could take for a separator, a comment, JSON, a null or a byte-order mark. */
    private static final String SPECIAL = "\",;|#%{[\\\uFEFF";

    /** 1 for each byte that may call for quotes. */
    private static final int[] UNUSUAL = IntStream.range(0, 256)
            .map(c -> c <= ' ' || c >= 0x7F || SPECIAL.indexOf(c) >= 0 ? 1 : 0)
            .toArray();

    private final byte[] size = new byte[20];

    /** The row of one vertex, keyed by the vertex. */
    public Line row(Component<?> component) {
        byte[] key = component.vertex().toString().getBytes(UTF_8);
        byte[] vertex = cell(component.vertex(), key);
        byte[] id = cell(component.id(), component.id().toString().getBytes(UTF_8));
        int digits = NumberOutput.outputLong(component.size(), size, 0);
        byte[] row = Arrays.copyOf(vertex, vertex.length + id.length + digits + 2);
        row[vertex.length] = ',';
        System.arraycopy(id, 0, row, vertex.length + 1, id.length);
        row[row.length - digits - 1] = ',';
        System.arraycopy(size, 0, row, row.length - digits, digits);
        return new Line(key, row);
    }

    /** Nearly every id starts with a letter or a digit and holds nothing special, and so is its own cell. */
    private static byte[] cell(Object id, byte[] utf8) {
        int special = utf8.length == 0 || !Character.isLetterOrDigit(utf8[0] & 0x7F) ? 1 : 0;
        for (byte c : utf8) {
            special |= UNUSUAL[c & 0xFF];
        }
        return special == 0 ? utf8 : cell(id).getBytes(UTF_8);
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

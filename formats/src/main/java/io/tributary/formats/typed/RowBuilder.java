package io.tributary.formats.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.bytes.Words;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Builds each record's row from the values that a decoder puts into its {@linkplain RowLayout slots}. Other slots are null. */
public final class RowBuilder {
    private static final int MAX_DIGITS = 20;

    private final Columns columns;
    private final List<String> paths;
    private final boolean[] wanted;
    private final boolean[] chained;
    private final int[] filled;
    private final Row row = new Row();

    /** For each list, the field with its last element so far. */
    private final int[] tails;

    private int[] chain;

    /** The first two bytes stand for a list and for an object. */
    private byte[] bytes = Arrays.copyOf("[{".getBytes(UTF_8), 256);

    private int size;
    private boolean overflown;

    /** Without {@code readsLists}, a list is never read, and is no id. */
    RowBuilder(Columns columns, List<String> paths, IntPredicate used, BitSet lists, boolean readsLists) {
        this.columns = columns;
        this.paths = paths;
        this.wanted = new boolean[paths.size()];
        this.chained = new boolean[paths.size()];
        this.tails = new int[paths.size()];
        this.chain = new int[paths.size()];
        Arrays.fill(chain, Columns.NONE);
        for (int slot = 0; slot < paths.size(); slot++) {
            boolean closed = lists.get(slot) && !readsLists;
            wanted[slot] = used.test(slot) && !closed;
            chained[slot] = lists.get(slot);
            row.add(0, closed ? 1 : 0, closed ? Row.Kind.OTHER : Row.Kind.NULL);
        }
        this.filled =
                IntStream.range(0, paths.size()).filter(slot -> wanted[slot]).toArray();
        clear();
    }

    public Columns columns() {
        return columns;
    }

    public List<String> paths() {
        return paths;
    }

    /** Whether a slot is to be filled. A negative one stands for a field that has none. */
    public boolean wants(int slot) {
        return slot >= 0 && wanted[slot];
    }

    /** Whether a value put there now would replace another. */
    public boolean isTaken(int slot) {
        return !chained[slot] && row.kind(slot) != Row.Kind.NULL;
    }

    /** Starts on a record. */
    public void clear() {
        size = 2;
        overflown = false;
        row.truncate(wanted.length);
        for (int slot : filled) {
            row.set(slot, 0, 0, Row.Kind.NULL);
            chain[slot] = Columns.NONE;
        }
    }

    /** The bytes that the record's fields have taken. */
    public int size() {
        return size;
    }

    /** The row as far as it has been filled. */
    public Row row() {
        row.lay(bytes, chain);
        return row;
    }

    /** Hands the record over, or refuses it if it is too large. */
    public void handTo(RecordHandler handler) {
        try {
            check();
            handler.accept(row(), columns);
        } catch (BadRecord bad) {
            handler.refuse(bad);
        }
    }

    /** Refuses a record that is too large. */
    public void check() throws BadRecord {
        if (overflown) {
            throw new BadRecord(
                    "the fields that are read hold more than the limit of 1 MiB, or of " + Columns.MAX + " elements");
        }
    }

    /** Puts bytes that should be UTF-8. */
    public void text(int slot, byte[] source, int from, int to) {
        put(
                slot,
                source,
                from,
                to,
                Words.afterPrintable(source, from, to) == to || Utf8.isValid(source, from, to)
                        ? Row.Kind.QUOTED
                        : Row.Kind.OTHER);
    }

    public void text(int slot, String text) {
        put(slot, text, Row.Kind.QUOTED);
    }

    public void number(int slot, long value) {
        if (reserve(MAX_DIGITS)) {
            int from = size;
            size = NumberOutput.outputLong(value, bytes, from);
            place(slot, from, size, Row.Kind.NUMBER);
        }
    }

    public void number(int slot, BigDecimal value) {
        put(slot, value.toPlainString(), Row.Kind.NUMBER);
    }

    /** Puts a float. A whole one that is too small to have been rounded is that integer, as pandas means it. */
    public void real(int slot, double value, boolean single) {
        if (value == Math.rint(value) && Math.abs(value) < (single ? 0x1p24 : 0x1p53)) {
            number(slot, (long) value);
        } else if (Double.isFinite(value)) {
            BigDecimal shortest = new BigDecimal(single ? Float.toString((float) value) : Double.toString(value));
            put(
                    slot,
                    value == Math.rint(value)
                            ? String.format(Locale.ROOT, single ? "%.8E" : "%.16E", value)
                                    .replaceFirst("\\.?0*E", "E")
                            : shortest.toString(),
                    Row.Kind.NUMBER);
        } else if (!Double.isNaN(value)) {
            other(slot, Double.toString(value));
        }
    }

    /** Puts a value that can be no id, such as a boolean. */
    public void other(int slot, String shown) {
        put(slot, shown, Row.Kind.OTHER);
    }

    /** Notes that an object is there. */
    public void object(int slot) {
        place(slot, 1, 2, Row.Kind.OTHER);
    }

    /** The fields that were read and are not null, as one JSON object under their paths. */
    public String toJson() {
        JsonBuffer json = new JsonBuffer().raw("{");
        Row fields = row();
        for (int slot : filled) {
            if (fields.kind(slot) != Row.Kind.NULL && !(fields.kind(slot) == Row.Kind.OTHER && fields.is(slot, "{"))) {
                json.raw(json.size() > 1 ? "," : "").string(paths.get(slot)).raw(chained[slot] ? ":[" : ":");
                for (int field = slot; field != Columns.NONE; field = chain[field]) {
                    json.raw(field == slot ? "" : ",");
                    if (fields.kind(field) == Row.Kind.NUMBER) {
                        json.raw(fields.text(field));
                    } else {
                        json.string(fields.text(field));
                    }
                }
                json.raw(chained[slot] ? "]" : "");
            }
        }
        return new String(json.raw("}").toBytes(), UTF_8);
    }

    /** The start of that, for a reject. */
    public String excerpt() {
        byte[] json = toJson().getBytes(UTF_8);
        return Utf8.excerpt(json, 0, json.length);
    }

    private void put(int slot, String text, Row.Kind kind) {
        byte[] utf8 = text.getBytes(UTF_8);
        put(slot, utf8, 0, utf8.length, kind);
    }

    private void put(int slot, byte[] source, int from, int to, Row.Kind kind) {
        if (reserve(to - from)) {
            System.arraycopy(source, from, bytes, size, to - from);
            size += to - from;
            place(slot, size - (to - from), size, kind);
        }
    }

    private boolean reserve(int count) {
        if (count > bytes.length - size) {
            overflown |= count > Text.MAX_RECORD - size;
            bytes = overflown ? bytes : Arrays.copyOf(bytes, Math.min(Text.MAX_RECORD, 2 * (size + count)));
        }
        return !overflown;
    }

    private void place(int slot, int from, int to, Row.Kind kind) {
        if (!chained[slot] || row.kind(slot) == Row.Kind.NULL) {
            row.set(slot, from, to, kind);
            tails[slot] = slot;
        } else if (row.size() == wanted.length + Columns.MAX) {
            overflown = true;
        } else {
            int field = row.size();
            row.add(from, to, kind);
            chain = field < chain.length ? chain : Arrays.copyOf(chain, 2 * field);
            chain[field] = Columns.NONE;
            chain[tails[slot]] = field;
            tails[slot] = field;
        }
    }
}

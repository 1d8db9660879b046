package io.tributary.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.IdType;
import io.tributary.core.TextEdges;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Links;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Ids;
import io.tributary.formats.row.LinkColumns;
import io.tributary.formats.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The typed ids of one event after another, end to end in a reused array. */
final class EventIds {
    private final Links links;
    private final Ids<?> checks;
    private final byte[][] prefixes;
    private final boolean[] folded;
    private byte[] bytes = new byte[256];
    private int[] bounds = new int[8];
    private int count;

    EventIds(Links links, Ids<?> checks) {
        this.links = links;
        this.checks = checks;
        this.prefixes = links.fields().stream()
                .map(field -> (field.type() + ":").getBytes(UTF_8))
                .toArray(byte[][]::new);
        this.folded = new boolean[prefixes.length];
        for (int link = 0; link < folded.length; link++) {
            folded[link] = links.types().isLowerCase(links.fields().get(link).type());
        }
    }

    /** Reads the ids in some places of a row, and returns whether there are any. */
    boolean read(Row row, int[][] places, Columns columns) throws BadRecord {
        count = 0;
        for (int link = 0; link < places.length; link++) {
            int before = count;
            for (int field : places[link]) {
                if (field == LinkColumns.EVERY) {
                    addEvery(row, link, columns);
                } else {
                    addList(row, field, link);
                }
            }
            if (count - before > Links.MAX_IDS) {
                throw new BadRecord(BadRecord.quote(links.fields().get(link).name()) + " holds " + (count - before)
                        + " ids; the limit for an array is 1,000");
            }
        }
        return count > 0;
    }

    private void addList(Row row, int first, int link) throws BadRecord {
        for (int field = first; field != Columns.NONE; field = row.next(field)) {
            add(row, field, link);
        }
    }

    private static boolean isTested(int field, Columns columns) {
        for (int tested : columns.parts().tested()) {
            if (tested == field) {
                return true;
            }
        }
        return false;
    }

    private void addEvery(Row row, int link, Columns columns) throws BadRecord {
        for (int field = 0; field < row.size(); field++) {
            if (field != columns.time() && !columns.change().claims(field) && !isTested(field, columns)) {
                add(row, field, link);
            }
        }
    }

    private void add(Row row, int field, int link) throws BadRecord {
        if (row.isEmpty(field) || Ids.isVacant(row, field)) {
            return;
        }
        checks.checkText(row, field, links.fields().get(link).name());
        byte[] prefix = prefixes[link];
        int start = bounds[count];
        int value = append(prefix, 0, prefix.length, start);
        int end = append(row.bytes(), row.from(field), row.length(field), value);
        if (folded[link] && !lowerAscii(value, end)) {
            byte[] lower = row.text(field).toLowerCase(Locale.ROOT).getBytes(UTF_8);
            end = append(lower, 0, lower.length, value);
        }
        if (end - start > IdType.MAX_TEXT_BYTES) {
            throw new BadRecord(links.fields().get(link).name() + " has " + (end - start)
                    + " bytes with its type; the limit for an id is 4 KiB");
        }
        if (++count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * count);
        }
        bounds[count] = end;
    }

    private int append(byte[] source, int from, int length, int at) {
        if (length > bytes.length - at) {
            bytes = Arrays.copyOf(bytes, 2 * (at + length));
        }
        System.arraycopy(source, from, bytes, at, length);
        return at + length;
    }

    /** Puts the letters of ASCII in lower case, and returns whether there is nothing but ASCII. */
    private boolean lowerAscii(int from, int to) {
        int all = 0;
        for (int i = from; i < to; i++) {
            int c = bytes[i];
            all |= c;
            bytes[i] = (byte) (c | (((('A' - 1 - c) & (c - 'Z' - 1)) >> 31) & ('a' - 'A')));
        }
        return all >= 0;
    }

    /** Appends the event that was read. */
    void addTo(TextEdges batch) {
        batch.addEventUtf8(bytes, bounds, count);
    }

    List<String> toList() {
        return IntStream.range(0, count)
                .mapToObj(id -> new String(bytes, bounds[id], bounds[id + 1] - bounds[id], UTF_8))
                .toList();
    }
}

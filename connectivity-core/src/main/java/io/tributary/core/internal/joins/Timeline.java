package io.tributary.core.internal.joins;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The graph's counts at each distinct time. Every column only grows, so any of them can be searched.
 *
 * <p>Rows are packed in blocks, as differences from the row before (from zeros for a block's first), in unsigned
 * LEB128: the time; the edges times 8 plus three flags; then, if flagged with 1, 2 and 4, the vertices, the joins and
 * the largest size. A row takes 3 to 7 bytes as a rule. Snapshots hold these blocks as they are.
 */
public final class Timeline {
    private static final int BLOCK_ROWS = 64;
    private static final int MAX_ROW_BYTES = 35;
    private static final int BLOCK_OVERHEAD = 24;

    private final List<byte[]> blocks = new ArrayList<>();
    private final List<Row> open = new ArrayList<>();
    private long bytesHeld;

    /** The counts once every edge up to {@code time} is in. */
    public record Row(long time, long edges, int vertices, int joins, int largest) {
        static final Row BEFORE_ALL = new Row(Long.MIN_VALUE, 0, 0, 0, 0);
        private static final Row ZEROS = new Row(0, 0, 0, 0, 0);
    }

    /** A timeline from what {@link #blocks} gave. */
    public Timeline(List<byte[]> saved) {
        for (int i = 0; i < saved.size() - 1; i++) {
            seal(saved.get(i));
        }
        if (!saved.isEmpty()) {
            open.addAll(decode(saved.get(saved.size() - 1)));
        }
    }

    /** All rows, packed. Later rows do not change the result. */
    public List<byte[]> blocks() {
        List<byte[]> all = new ArrayList<>(blocks);
        if (!open.isEmpty()) {
            all.add(encode(open));
        }
        return all;
    }

    Row last() {
        return open.isEmpty() ? Row.BEFORE_ALL : open.get(open.size() - 1);
    }

    /** Appends a row, or replaces the last if their times are equal. */
    void put(Row row) {
        if (!open.isEmpty() && last().time == row.time) {
            open.remove(open.size() - 1);
        } else if (open.size() == BLOCK_ROWS) {
            seal(encode(open));
            open.clear();
        }
        open.add(row);
    }

    /** The counts as of a time. */
    Row at(long time) {
        Row found = Row.BEFORE_ALL;
        for (Row row : rows(lastBlockBefore(candidate -> candidate.time > time))) {
            found = row.time <= time ? row : found;
        }
        return found;
    }

    /** The time of the first row that passes a test which the last row passes. */
    long firstTime(Predicate<Row> reached) {
        for (int block = lastBlockBefore(reached); ; block++) {
            for (Row row : rows(block)) {
                if (reached.test(row)) {
                    return row.time;
                }
            }
        }
    }

    long bytesHeld() {
        return bytesHeld;
    }

    /** The last block whose first row fails the test, or the first block. The open rows count as the last block. */
    private int lastBlockBefore(Predicate<Row> reached) {
        if (open.isEmpty() || !reached.test(open.get(0))) {
            return blocks.size();
        }
        int low = 0;
        int high = blocks.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (reached.test(readRow(ByteBuffer.wrap(blocks.get(middle)), Row.ZEROS))) {
                high = middle - 1;
            } else {
                low = middle;
            }
        }
        return low;
    }

    private List<Row> rows(int block) {
        return block == blocks.size() ? open : decode(blocks.get(block));
    }

    private void seal(byte[] block) {
        blocks.add(block);
        bytesHeld += block.length + BLOCK_OVERHEAD;
    }

    private static byte[] encode(List<Row> rows) {
        ByteBuffer out = ByteBuffer.allocate(rows.size() * MAX_ROW_BYTES);
        Row before = Row.ZEROS;
        for (Row row : rows) {
            int[] rises = {row.vertices - before.vertices, row.joins - before.joins, row.largest - before.largest};
            int flags = Integer.signum(rises[0]) | Integer.signum(rises[1]) << 1 | Integer.signum(rises[2]) << 2;
            write(out, row.time - before.time);
            write(out, (row.edges - before.edges) << 3 | flags);
            for (int rise : rises) {
                if (rise != 0) {
                    write(out, rise);
                }
            }
            before = row;
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static List<Row> decode(byte[] block) {
        ByteBuffer in = ByteBuffer.wrap(block);
        List<Row> rows = new ArrayList<>(BLOCK_ROWS);
        Row row = Row.ZEROS;
        while (in.hasRemaining()) {
            row = readRow(in, row);
            rows.add(row);
        }
        return rows;
    }

    private static Row readRow(ByteBuffer in, Row before) {
        long time = before.time + read(in);
        long flagged = read(in);
        return new Row(
                time,
                before.edges + (flagged >>> 3),
                before.vertices + ((flagged & 1) == 0 ? 0 : (int) read(in)),
                before.joins + ((flagged & 2) == 0 ? 0 : (int) read(in)),
                before.largest + ((flagged & 4) == 0 ? 0 : (int) read(in)));
    }

    private static void write(ByteBuffer out, long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    private static long read(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }
}

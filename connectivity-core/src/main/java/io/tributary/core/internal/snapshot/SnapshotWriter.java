package io.tributary.core.internal.snapshot;

import io.tributary.core.internal.ids.IdStore;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * Cuts sections into pages, each of which is encoded only when it is asked for. So whatever it is given must never change
 * again. No item straddles two pages.
 *
 * <pre>
 * section 0, the manifest: u8 id type (0 int64, 1 text), u8 flags, i32 vertices, i64 total, i32 items
 * section 1, the ids:      for each vertex, an i64, or a u16 length and UTF-8 bytes
 * </pre>
 *
 * The engine says what the total and the items are.
 */
public final class SnapshotWriter {
    static final int MANIFEST = 0;
    static final int IDS = 1;

    private final long snapshotId = ThreadLocalRandom.current().nextLong();
    private final List<Supplier<Page>> pages = new ArrayList<>();
    private boolean text;
    private int flags;
    private int vertices;
    private long total;
    private int items;

    /** Puts an item's bytes at the buffer's position, without moving it. */
    private interface ItemWriter {
        void write(int item, ByteBuffer out);
    }

    public SnapshotWriter() {
        add(
                MANIFEST,
                18,
                out -> out.put((byte) (text ? 1 : 0))
                        .put((byte) flags)
                        .putInt(vertices)
                        .putLong(total)
                        .putInt(items));
    }

    /** The pages, once all has been written. */
    public List<Supplier<Page>> pages() {
        return pages;
    }

    public SnapshotWriter flag(int flag) {
        flags |= flag;
        return this;
    }

    public SnapshotWriter total(long value) {
        total = value;
        return this;
    }

    public SnapshotWriter items(int count) {
        items = count;
        return this;
    }

    /** Writes that many vertices, whose numbers in the store a function gives. */
    public void vertices(IdStore store, int count, IntUnaryOperator numbers) {
        text = store.isText();
        vertices = count;
        ids(IDS, store, count, numbers);
    }

    /** How many vertices have been written. */
    public int vertices() {
        return vertices;
    }

    public void ints(int section, int[] values) {
        ints(section, values, values.length);
    }

    /** A page holds an even number, so that pairs stay whole. */
    public void ints(int section, int[] values, int count) {
        int perPage = Page.PAYLOAD_BYTES / Integer.BYTES;
        for (int start = 0; start < count; start += perPage) {
            int from = start;
            int length = Math.min(perPage, count - from);
            add(section, Integer.BYTES * length, out -> out.asIntBuffer().put(values, from, length));
        }
    }

    public void longs(int section, long[] values) {
        longs(section, values.length, item -> values[item]);
    }

    private void longs(int section, int count, IntToLongFunction values) {
        int perPage = Page.PAYLOAD_BYTES / Long.BYTES;
        for (int start = 0; start < count; start += perPage) {
            int from = start;
            add(section, Long.BYTES * Math.min(perPage, count - from), out -> {
                for (int item = from; out.hasRemaining(); item++) {
                    out.putLong(values.applyAsLong(item));
                }
            });
        }
    }

    /** Writes that many ids of a store, whose numbers there a function gives. */
    public void ids(int section, IdStore store, int count, IntUnaryOperator numbers) {
        IdStore ids = store.view();
        if (ids.isText()) {
            strings(
                    section,
                    count,
                    item -> ids.length(numbers.applyAsInt(item)),
                    (item, out) ->
                            ids.copyUtf8(numbers.applyAsInt(item), out.array(), out.arrayOffset() + out.position()));
        } else {
            longs(section, count, item -> ids.getLong(numbers.applyAsInt(item)));
        }
    }

    /** Writes each block as a u16 length and its bytes. */
    public void blocks(int section, List<byte[]> blocks) {
        strings(
                section,
                blocks.size(),
                block -> blocks.get(block).length,
                (block, out) -> out.put(out.position(), blocks.get(block)));
    }

    private void strings(int section, int count, IntUnaryOperator lengths, ItemWriter writer) {
        int next = 0;
        while (next < count) {
            int from = next;
            int bytes = 0;
            while (next < count && bytes < Page.PAYLOAD_BYTES) {
                bytes += Short.BYTES + lengths.applyAsInt(next++);
            }
            add(section, bytes, out -> {
                for (int item = from; out.hasRemaining(); item++) {
                    int length = lengths.applyAsInt(item);
                    writer.write(item, out.putShort((short) length));
                    out.position(out.position() + length);
                }
            });
        }
    }

    private void add(int section, int bytes, Consumer<ByteBuffer> encoder) {
        int index = pages.size();
        pages.add(() -> {
            ByteBuffer payload = Page.buffer(bytes);
            encoder.accept(payload);
            return new Page(section, index, pages.size(), snapshotId, payload);
        });
    }
}

package io.tributary.core.internal.snapshot;

import io.tributary.core.SnapshotException;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdTable;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads the pages of a {@link SnapshotWriter}, and holds their manifest. A section that is not there is empty. */
public record SnapshotReader(
        List<Supplier<Page>> pages, boolean isText, int flags, int vertices, long total, int items) {
    /** The flag of a graph that changes. */
    public static final int CHANGING = 8;

    /** The flag of a shard that is more than a growing graph. */
    public static final int SHARD = 32;

    public static SnapshotReader of(List<Supplier<Page>> pages) {
        ByteBuffer in = pages.get(SnapshotWriter.MANIFEST).get().open();
        return new SnapshotReader(pages, in.get() == 1, in.get(), in.getInt(), in.getLong(), in.getInt());
    }

    /** Refuses a snapshot that does not fit, with the rest of a sentence about "the saved graph". */
    public void require(boolean fits, String otherwise) {
        if (!fits) {
            throw new SnapshotException("the saved graph " + otherwise);
        }
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Fills an empty table with the vertices. */
    public void readVertices(IdTable table) {
        readIds(SnapshotWriter.IDS, table, vertices);
    }

    /** Fills an empty table with the ids of a section, which must be that many. */
    public void readIds(int section, IdTable table, int count) {
        IdList ids = new IdList(table.store().isText());
        table.reserve(count);
        forEachPage(section, in -> {
            ids.truncate(0);
            while (in.hasRemaining()) {
                if (table.store().isText()) {
                    int length = in.getShort();
                    ids.addUtf8(in.array(), in.arrayOffset() + in.position(), length);
                    in.position(in.position() + length);
                } else {
                    ids.addLong(in.getLong());
                }
            }
            table.add(ids, new int[ids.size()]);
        });
        if (table.size() != count) {
            throw new SnapshotException("the snapshot has " + table.size() + " distinct ids, not " + count);
        }
    }

    public int[] ints(int section, int count) {
        int[] values = ints(section);
        if (values.length != count) {
            throw new SnapshotException(
                    "section " + section + " of the snapshot has " + values.length + " values, not " + count);
        }
        return values;
    }

    public int[] ints(int section) {
        IntBuffer out = IntBuffer.allocate(count(section, Integer.BYTES));
        forEachPage(section, in -> out.put(in.asIntBuffer()));
        return out.array();
    }

    /** An array for each page of a section, which may be too long for one. */
    public List<int[]> intsByPage(int section) {
        List<int[]> arrays = new ArrayList<>();
        forEachPage(
                section,
                in -> arrays.add(IntBuffer.allocate(in.remaining() / Integer.BYTES)
                        .put(in.asIntBuffer())
                        .array()));
        return arrays;
    }

    public long[] longs(int section) {
        LongBuffer out = LongBuffer.allocate(count(section, Long.BYTES));
        forEachPage(section, in -> out.put(in.asLongBuffer()));
        return out.array();
    }

    public List<byte[]> blocks(int section) {
        List<byte[]> blocks = new ArrayList<>();
        forEachPage(section, in -> {
            while (in.hasRemaining()) {
                byte[] block = new byte[in.getShort()];
                in.get(block);
                blocks.add(block);
            }
        });
        return blocks;
    }

    private int count(int section, int bytesEach) {
        int[] count = {0};
        forEachPage(section, in -> count[0] += in.remaining() / bytesEach);
        return count[0];
    }

    private void forEachPage(int section, Consumer<ByteBuffer> reader) {
        pages.stream()
                .map(Supplier::get)
                .filter(page -> page.section() == section)
                .map(Page::open)
                .forEach(reader);
    }
}

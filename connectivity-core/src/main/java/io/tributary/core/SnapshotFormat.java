package io.tributary.core;

import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.Timeline;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * What the {@linkplain Page pages} of format version 1 hold. Sections come in this order, each over as many pages as
 * it needs, and no item straddles two pages.
 *
 * <pre>
 * 0 manifest  u8 id type (0 int64, 1 text), u8 flags (1 paths, 2 history), i32 vertices, i64 edges, i32 logged joins
 * 1 ids       for each vertex: i64, or u16 length and UTF-8 bytes
 * 2 cells     for each vertex, i32: a vertex of its component with a smaller id, or else the size, negated
 * 3 paths     for each vertex, i32: its neighbour towards the root of its spanning tree, or -1
 * 4 joins     for each join in time order, two i32: the losing and the winning root under union by size
 * 5 timeline  blocks of {@link Timeline}: u16 length and bytes
 * </pre>
 */
final class SnapshotFormat {
    private static final int MANIFEST = 0;
    private static final int IDS = 1;
    private static final int CELLS = 2;
    private static final int PATHS = 3;
    private static final int JOINS = 4;
    private static final int TIMELINE = 5;
    private static final int HAS_PATHS = 1;
    private static final int HAS_HISTORY = 2;

    private SnapshotFormat() {}

    /** Copies the arrays that will change, shares the ones that only grow, and leaves all encoding for later. */
    static Snapshot write(Graph graph) {
        Writer writer = new Writer();
        int vertices = graph.table.size();
        IdStore ids = graph.table.store().view();
        SpanningForest paths = graph.paths;
        History history = graph.history;
        int joins = history == null ? 0 : history.forest().joins();
        ByteBuffer manifest = Page.buffer(18)
                .put((byte) (ids.isText() ? 1 : 0))
                .put((byte) ((paths == null ? 0 : HAS_PATHS) | (history == null ? 0 : HAS_HISTORY)))
                .putInt(vertices)
                .putLong(graph.edges)
                .putInt(joins);
        writer.add(MANIFEST, manifest.capacity(), out -> out.put(0, manifest, 0, manifest.capacity()));
        if (ids.isText()) {
            writer.strings(
                    IDS,
                    vertices,
                    ids::length,
                    (vertex, out) -> ids.copyUtf8(vertex, out.array(), out.arrayOffset() + out.position()));
        } else {
            writer.longs(IDS, ids, vertices);
        }
        writer.ints(CELLS, graph.sets.copyCells(), vertices);
        if (paths != null) {
            writer.ints(PATHS, paths.copy(vertices), vertices);
        }
        if (history != null) {
            writer.ints(JOINS, history.forest().log(), 2 * joins);
            List<byte[]> blocks = history.timeline().blocks();
            writer.strings(
                    TIMELINE,
                    blocks.size(),
                    block -> blocks.get(block).length,
                    (block, out) -> out.put(out.position(), blocks.get(block)));
        }
        return new Snapshot(writer.pages);
    }

    /** Fills an empty graph. It gains paths and history if the snapshot has them. */
    static void read(Snapshot snapshot, Graph graph) {
        ByteBuffer manifest = snapshot.parsed(0).open();
        boolean text = manifest.get() == 1;
        int flags = manifest.get();
        int vertices = manifest.getInt();
        graph.edges = manifest.getLong();
        int joins = manifest.getInt();
        checkFits(graph, text, flags);

        graph.restoring = vertices;
        readIds(snapshot, graph.table, vertices);
        graph.sets.load(readInts(snapshot, CELLS, vertices));
        if ((flags & HAS_PATHS) != 0) {
            graph.paths = new SpanningForest(readInts(snapshot, PATHS, vertices));
        }
        if ((flags & HAS_HISTORY) != 0) {
            List<byte[]> blocks = new ArrayList<>();
            forEachPage(snapshot, TIMELINE, in -> {
                while (in.hasRemaining()) {
                    byte[] block = new byte[in.getShort()];
                    in.get(block);
                    blocks.add(block);
                }
            });
            graph.history =
                    new History(graph.table.store(), readInts(snapshot, JOINS, 2 * joins), new Timeline(blocks));
        }
    }

    private static void checkFits(Graph graph, boolean text, int flags) {
        if (text != graph.table.store().isText()) {
            throw new SnapshotException("the saved graph has " + (text ? "text ids, not int64" : "int64 ids, not text")
                    + "; restore it with the id type that it was built with");
        }
        if (graph.paths != null && (flags & HAS_PATHS) == 0) {
            throw new SnapshotException(
                    "the saved graph was built without paths; leave them off, or rebuild it from its edges");
        }
        if (graph.history != null && (flags & HAS_HISTORY) == 0) {
            throw new SnapshotException("the saved graph was built without history (event time);"
                    + " leave that off, or rebuild it from its edges");
        }
    }

    private static void readIds(Snapshot snapshot, IdTable table, int vertices) {
        boolean text = table.store().isText();
        IdList ids = new IdList(text);
        table.reserve(vertices);
        forEachPage(snapshot, IDS, in -> {
            ids.truncate(0);
            while (in.hasRemaining()) {
                if (text) {
                    int length = in.getShort();
                    ids.addUtf8(in.array(), in.arrayOffset() + in.position(), length);
                    in.position(in.position() + length);
                } else {
                    ids.addLong(in.getLong());
                }
            }
            table.add(ids, new int[ids.size()]);
        });
        if (table.size() != vertices) {
            throw new SnapshotException("the snapshot has " + table.size() + " distinct ids, not " + vertices);
        }
    }

    private static int[] readInts(Snapshot snapshot, int section, int count) {
        int[] values = new int[count];
        IntBuffer out = IntBuffer.wrap(values);
        forEachPage(snapshot, section, in -> out.put(in.asIntBuffer()));
        if (out.hasRemaining()) {
            throw new SnapshotException("section " + section + " of the snapshot lacks " + out.remaining() + " values");
        }
        return values;
    }

    private static void forEachPage(Snapshot snapshot, int section, Consumer<ByteBuffer> reader) {
        for (int index = 0; index < snapshot.pageCount(); index++) {
            Page page = snapshot.parsed(index);
            if (page.section() == section) {
                reader.accept(page.open());
            }
        }
    }

    /** Puts an item's bytes at the buffer's position, without moving it. */
    private interface ItemWriter {
        void write(int item, ByteBuffer out);
    }

    /** Cuts sections into pages, each of which is encoded only when it is asked for. */
    private static final class Writer {
        private final long snapshotId = ThreadLocalRandom.current().nextLong();
        private final List<Supplier<Page>> pages = new ArrayList<>();

        void add(int section, int bytes, Consumer<ByteBuffer> encoder) {
            int index = pages.size();
            pages.add(() -> {
                ByteBuffer payload = Page.buffer(bytes);
                encoder.accept(payload);
                return new Page(section, index, pages.size(), snapshotId, payload);
            });
        }

        void ints(int section, int[] values, int count) {
            int perPage = Page.PAYLOAD_BYTES / Integer.BYTES;
            for (int start = 0; start < count; start += perPage) {
                int from = start;
                int length = Math.min(perPage, count - from);
                add(section, Integer.BYTES * length, out -> out.asIntBuffer().put(values, from, length));
            }
        }

        void longs(int section, IdStore ids, int count) {
            int perPage = Page.PAYLOAD_BYTES / Long.BYTES;
            for (int start = 0; start < count; start += perPage) {
                int from = start;
                add(section, Long.BYTES * Math.min(perPage, count - from), out -> {
                    for (int vertex = from; out.hasRemaining(); vertex++) {
                        out.putLong(ids.getLong(vertex));
                    }
                });
            }
        }

        void strings(int section, int count, IntUnaryOperator lengths, ItemWriter items) {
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
                        items.write(item, out.putShort((short) length));
                        out.position(out.position() + length);
                    }
                });
            }
        }
    }
}

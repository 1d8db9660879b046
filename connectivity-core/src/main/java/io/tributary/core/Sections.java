package io.tributary.core;

import io.tributary.core.internal.Page;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** How the sections of a snapshot are cut into {@linkplain Page pages}, and put together again. No item straddles two. */
final class Sections {
    private Sections() {}

    static void forEachPage(Snapshot snapshot, int section, Consumer<ByteBuffer> reader) {
        for (int index = 0; index < snapshot.pageCount(); index++) {
            Page page = snapshot.parsed(index);
            if (page.section() == section) {
                reader.accept(page.open());
            }
        }
    }

    /** Fills an empty table with the ids of a section, which must be that many. */
    static void readIds(Snapshot snapshot, int section, IdTable table, int count) {
        boolean text = table.store().isText();
        IdList ids = new IdList(text);
        table.reserve(count);
        forEachPage(snapshot, section, in -> {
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
        if (table.size() != count) {
            throw new SnapshotException("the snapshot has " + table.size() + " distinct ids, not " + count);
        }
    }

    static int[] readInts(Snapshot snapshot, int section, int count) {
        int[] values = readInts(snapshot, section);
        if (values.length != count) {
            throw new SnapshotException(
                    "section " + section + " of the snapshot has " + values.length + " values, not " + count);
        }
        return values;
    }

    static int[] readInts(Snapshot snapshot, int section) {
        IntBuffer out = IntBuffer.allocate(count(snapshot, section, Integer.BYTES));
        forEachPage(snapshot, section, in -> out.put(in.asIntBuffer()));
        return out.array();
    }

    static long[] readLongs(Snapshot snapshot, int section) {
        LongBuffer out = LongBuffer.allocate(count(snapshot, section, Long.BYTES));
        forEachPage(snapshot, section, in -> out.put(in.asLongBuffer()));
        return out.array();
    }

    static List<byte[]> readBlocks(Snapshot snapshot, int section) {
        List<byte[]> blocks = new ArrayList<>();
        forEachPage(snapshot, section, in -> {
            while (in.hasRemaining()) {
                byte[] block = new byte[in.getShort()];
                in.get(block);
                blocks.add(block);
            }
        });
        return blocks;
    }

    private static int count(Snapshot snapshot, int section, int bytesEach) {
        int[] count = {0};
        forEachPage(snapshot, section, in -> count[0] += in.remaining() / bytesEach);
        return count[0];
    }

    /** Puts an item's bytes at the buffer's position, without moving it. */
    interface ItemWriter {
        void write(int item, ByteBuffer out);
    }

    /** Makes pages, each of which is encoded only when it is asked for. */
    static final class Writer {
        private final long snapshotId = ThreadLocalRandom.current().nextLong();
        private final List<Supplier<Page>> pages = new ArrayList<>();

        Snapshot finish() {
            return new Snapshot(pages);
        }

        void add(int section, int bytes, Consumer<ByteBuffer> encoder) {
            int index = pages.size();
            pages.add(() -> {
                ByteBuffer payload = Page.buffer(bytes);
                encoder.accept(payload);
                return new Page(section, index, pages.size(), snapshotId, payload);
            });
        }

        /** A page holds an even number, so that pairs stay whole. */
        void ints(int section, int[] values, int count) {
            int perPage = Page.PAYLOAD_BYTES / Integer.BYTES;
            for (int start = 0; start < count; start += perPage) {
                int from = start;
                int length = Math.min(perPage, count - from);
                add(section, Integer.BYTES * length, out -> out.asIntBuffer().put(values, from, length));
            }
        }

        void longs(int section, int count, IntToLongFunction values) {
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
        void ids(int section, IdStore store, int count, IntUnaryOperator numbers) {
            IdStore ids = store.view();
            if (ids.isText()) {
                strings(
                        section,
                        count,
                        item -> ids.length(numbers.applyAsInt(item)),
                        (item, out) -> ids.copyUtf8(
                                numbers.applyAsInt(item), out.array(), out.arrayOffset() + out.position()));
            } else {
                longs(section, count, item -> ids.getLong(numbers.applyAsInt(item)));
            }
        }

        void blocks(int section, List<byte[]> blocks) {
            strings(
                    section,
                    blocks.size(),
                    block -> blocks.get(block).length,
                    (block, out) -> out.put(out.position(), blocks.get(block)));
        }

        private void strings(int section, int count, IntUnaryOperator lengths, ItemWriter items) {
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

package io.tributary.core.internal.ids;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/**
 * The columns of a batch, which are copied, cut and encoded together. What a record is to carry beyond these is one more
 * {@link BatchColumn}.
 *
 * <pre>
 * encoding (u8) | is text (u8) | in encoding 2, the changes | ends | times | declared; little-endian
 * </pre>
 */
public final class Entries {
    private static final byte PLAIN_ENCODING = 1;
    private static final byte ENCODING_WITH_CHANGES = 2;

    private final IdList ends;
    private final BitSet declared = new BitSet(0);
    private final TimeColumn times = new TimeColumn();
    private final Changes changes = new Changes();

    /** In the order of their bytes. */
    private final BatchColumn<?>[] columns;

    /** An empty batch, which keeps its ids in an empty list. */
    public Entries(IdList ends) {
        this.ends = ends;
        this.columns = new BatchColumn<?>[] {changes, new Ends(ends), times, new Declared(declared)};
    }

    /** Two ids for each entry. */
    public IdList ends() {
        return ends;
    }

    /** The entries that are a vertex and no edge. Such an entry has that vertex as both its ends. */
    public BitSet declared() {
        return declared;
    }

    public TimeColumn times() {
        return times;
    }

    public Changes changes() {
        return changes;
    }

    public int size() {
        return ends.size() >> 1;
    }

    @SuppressWarnings("unchecked") // all batches have the same classes of columns, in the same order
    public void addAll(Entries other, int from, int to) {
        int at = size();
        for (int column = 0; column < columns.length; column++) {
            ((BatchColumn<Object>) columns[column]).addAll(at, other.columns[column], from, to);
        }
    }

    public void truncate(int count) {
        for (BatchColumn<?> column : columns) {
            column.truncate(count);
        }
    }

    public byte[] toBytes() {
        byte encoding = changes.isEmpty() ? PLAIN_ENCODING : ENCODING_WITH_CHANGES;
        long length =
                2 + columnsOf(encoding).mapToLong(BatchColumn::encodedSize).sum();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
        out.put(encoding).put((byte) (ends.text ? 1 : 0));
        columnsOf(encoding).forEach(column -> column.encode(out));
        return out.array();
    }

    public void addBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        byte encoding = in.get();
        if ((encoding != PLAIN_ENCODING && encoding != ENCODING_WITH_CHANGES) || (in.get() == 1) != ends.text) {
            throw new IllegalArgumentException(
                    "these bytes are not a batch of " + (ends.text ? "text" : "int64") + " ids in encoding 1 or 2");
        }
        int at = size();
        columnsOf(encoding).forEach(column -> column.decode(at, in));
    }

    private Stream<BatchColumn<?>> columnsOf(byte encoding) {
        return Arrays.stream(columns, encoding == PLAIN_ENCODING ? 1 : 0, columns.length);
    }

    private record Ends(IdList ids) implements BatchColumn<Ends> {
        @Override
        public void addAll(int at, Ends other, int from, int to) {
            ids.addAll(other.ids, 2 * from, 2 * to);
        }

        @Override
        public void truncate(int count) {
            ids.truncate(2 * count);
        }

        @Override
        public long encodedSize() {
            return ids.encodedSize();
        }

        @Override
        public void encode(ByteBuffer out) {
            ids.encode(out);
        }

        @Override
        public void decode(int at, ByteBuffer in) {
            ids.decode(in);
        }
    }

    /** Its bytes are a count and that many words of bits. */
    private record Declared(BitSet bits) implements BatchColumn<Declared> {
        @Override
        public void addAll(int at, Declared other, int from, int to) {
            for (int entry = other.bits.nextSetBit(from);
                    entry >= 0 && entry < to;
                    entry = other.bits.nextSetBit(entry + 1)) {
                bits.set(at + entry - from);
            }
        }

        @Override
        public void truncate(int count) {
            bits.clear(count, Math.max(count, bits.length()));
        }

        @Override
        public long encodedSize() {
            return Integer.BYTES + Long.BYTES * ((bits.length() + Long.SIZE - 1L) / Long.SIZE);
        }

        @Override
        public void encode(ByteBuffer out) {
            long[] words = bits.toLongArray();
            IdList.putLongs(out.putInt(words.length), words, words.length);
        }

        @Override
        public void decode(int at, ByteBuffer in) {
            int length = Long.BYTES * in.getInt();
            BitSet.valueOf(in.slice(in.position(), length)).stream().forEach(entry -> bits.set(at + entry));
            in.position(in.position() + length);
        }
    }
}

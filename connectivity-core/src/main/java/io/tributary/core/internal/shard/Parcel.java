package io.tributary.core.internal.shard;

import io.tributary.core.Stats;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.snapshot.Page;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * What one shard hands to the next. Its bytes are never saved, so they have no version.
 *
 * @param kind what it holds
 * @param settled whether it has passed the open shard, after which no shard reads it
 * @param stats the counts of the shards that it has passed
 * @param parts in how many steps those have applied its minibatch
 * @param subjects the ids that its ends stood for when it set out
 * @param note the sender's own bytes
 * @param ends its encoded {@link Ends}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Parcel(Kind kind, boolean settled, Stats stats, int parts, byte[] subjects, byte[] note, ByteBuffer ends) {
    static final byte[] NOTHING = {};

    private static final int HEADER_BYTES = 2 + 4 * Long.BYTES + 3 * Integer.BYTES;
    private static final List<Kind> KINDS = List.of(Kind.values());

    enum Kind {
        /** Some edges of a minibatch. */
        EDGES,
        /** Some merges of a minibatch: the two ids of each, weighted by the size before and the size after. */
        MERGES,
        /** The end of a minibatch. */
        END,
        /** The end of a minibatch whose merges are wanted. */
        END_WITH_MERGES,
        /** Ids whose components are asked for. */
        QUESTION,
        /** Vertices of the listing. */
        VERTICES,
        /** Asks each shard to list its vertices. */
        LIST
    }

    /** A parcel that has passed no shard. */
    static Parcel of(Kind kind, byte[] subjects, byte[] note) {
        return new Parcel(kind, false, new Stats(0, 0, 0, 0), 0, subjects, note, Page.buffer(0));
    }

    static Parcel of(Kind kind) {
        return of(kind, NOTHING, NOTHING);
    }

    static boolean isSettled(byte[] bytes) {
        return bytes[0] != 0;
    }

    static Parcel read(byte[] bytes) {
        ByteBuffer in = wrap(bytes);
        boolean settled = in.get() != 0;
        Kind kind = KINDS.get(in.get());
        Stats stats = new Stats(in.getLong(), in.getLong(), in.getLong(), in.getLong());
        return new Parcel(kind, settled, stats, in.getInt(), readBytes(in), readBytes(in), in);
    }

    static byte[] encode(IdList ids) {
        byte[] bytes = new byte[Math.toIntExact(ids.encodedSize())];
        ids.encode(wrap(bytes));
        return bytes;
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** This parcel once it has passed a shard with these counts. Sizes compose, so the largest is a maximum. */
    Parcel past(Stats shard, int steps, boolean open) {
        Stats sum = new Stats(
                stats.vertices() + shard.vertices(),
                stats.edges() + shard.edges(),
                stats.components() + shard.components(),
                Math.max(stats.largest(), shard.largest()));
        return new Parcel(kind, open, sum, parts + steps, subjects, note, ends);
    }

    @SuppressWarnings("EnumOrdinal") // never saved
    byte[] with(Ends content) {
        byte[] bytes = new byte[Math.toIntExact(content.encodedSize() + HEADER_BYTES + subjects.length + note.length)];
        ByteBuffer out = wrap(bytes);
        out.put((byte) (settled || kind == Kind.MERGES ? 1 : 0)).put((byte) kind.ordinal());
        out.putLong(stats.vertices())
                .putLong(stats.edges())
                .putLong(stats.components())
                .putLong(stats.largest());
        out.putInt(parts)
                .putInt(subjects.length)
                .put(subjects)
                .putInt(note.length)
                .put(note);
        content.encode(out);
        return bytes;
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }
}

package io.tributary.core.internal.ids;

import java.nio.ByteBuffer;

/**
 * One thing that each entry of a batch carries. Its bytes are saved state.
 *
 * @param <C> the column's own class
 */
interface BatchColumn<C> {
    /** Gives the entries from {@code at} on what the entries {@code [from, to)} of another batch have. */
    void addAll(int at, C other, int from, int to);

    /** Keeps only the first {@code count} entries. */
    void truncate(int count);

    long encodedSize();

    void encode(ByteBuffer out);

    /** Reads what {@link #encode} wrote, for the entries from {@code at} on. */
    void decode(int at, ByteBuffer in);
}

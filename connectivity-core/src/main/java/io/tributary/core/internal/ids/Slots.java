package io.tributary.core.internal.ids;

import io.tributary.core.internal.Workers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The hash table's array, probed linearly. A slot is 0 if empty; otherwise its high half is the id's <em>tag</em>,
 * 32 bits of its hash, and its low half the vertex plus one or, while a round is open, a claim: the complement of
 * the id's place in the batch. A tag's top bits are its home slot, so the table grows without reading any id.
 */
final class Slots {
    /** The longest array whose length is a power of two. */
    static final int MAX_LENGTH = 1 << 30;

    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int GRAIN = 1 << 16;

    private Slots() {}

    static long entry(int tag, int vertex) {
        return (long) tag << 32 | (vertex + 1);
    }

    static long claim(int tag, int index) {
        return (long) tag << 32 | (~index & 0xFFFFFFFFL);
    }

    static int tag(long slot) {
        return (int) (slot >>> 32);
    }

    static boolean isClaim(long slot) {
        return (int) slot < 0;
    }

    static int vertex(long slot) {
        return (int) slot - 1;
    }

    static int claimant(long slot) {
        return ~(int) slot;
    }

    static int home(long[] slots, int tag) {
        return tag >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    static int next(long[] slots, int position) {
        return (position + 1) & (slots.length - 1);
    }

    static long read(long[] slots, int position) {
        return (long) SLOT.getOpaque(slots, position);
    }

    static boolean replace(long[] slots, int position, long expected, long value) {
        return SLOT.compareAndSet(slots, position, expected, value);
    }

    /**
     * Moves every entry to a longer table. A run of full slots lands within its own stretch of the new table, so
     * workers that take whole runs never meet and need no atomic step.
     */
    static long[] resize(long[] old, int length, Workers workers) {
        long[] slots = new long[length];
        int mask = old.length - 1;
        workers.forEach(old.length, GRAIN, (worker, from, to) -> {
            int position = from;
            while (position < to && old[position] != 0) {
                position++; // this run belongs to the chunk that has the empty slot before it
            }
            if (position == to) {
                return;
            }
            for (; position < to || old[position & mask] != 0; position++) {
                long slot = old[position & mask];
                if (slot != 0) {
                    int target = home(slots, tag(slot));
                    while (slots[target] != 0) {
                        target = next(slots, target);
                    }
                    slots[target] = slot;
                }
            }
        });
        return slots;
    }
}

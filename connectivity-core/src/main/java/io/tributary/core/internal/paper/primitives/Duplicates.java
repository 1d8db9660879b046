package io.tributary.core.internal.paper.primitives;

import java.util.Arrays;

/**
 * The paper's {@code removeDup}, for values below a bound.
 *
 * <p>Every position writes its own number into a table at its value. Whichever write lands last elects that position
 * for the value, as on a machine with arbitrary concurrent writes. A call reads only cells that it has just written,
 * so the table is never cleared and a call costs nothing for the values that it does not name.
 */
public final class Duplicates {
    private static final int RECENT = 256;

    private final Sequences sequences;
    private int[] elected = new int[0];

    /** A sequence with its values renamed to 0, 1, 2 and so on: value {@code i} was {@code distinct[names[i]]}. */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never compared
    public record Renaming(int[] names, int[] distinct) {}

    public Duplicates(Sequences sequences) {
        this.sequences = sequences;
    }

    /** Makes room for values below {@code bound}. */
    public void reserve(int bound) {
        if (bound > elected.length) {
            elected = new int[bound];
        }
    }

    /** Each of the first {@code count} values once, in no promised order. */
    public int[] removeDup(int[] values, int count) {
        elect(values, count);
        return sequences.filter(count, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                if (elected[values[i]] == i) {
                    out.add(values[i]);
                }
            }
        });
    }

    /** Removes duplicates, and tells where each value went. */
    public Renaming rename(int[] values) {
        elect(values, values.length);
        int[] names = new int[values.length];
        int[] rank = new int[values.length];
        sequences.forEach(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                names[i] = elected[values[i]];
            }
            for (int i = from; i < to; i++) {
                rank[i] = names[i] == i ? 1 : 0;
            }
        });
        int[] distinct = new int[sequences.prefixSum(rank)];
        sequences.forEach(values.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                int winner = names[i];
                names[i] = rank[winner];
                if (winner == i) {
                    distinct[rank[i]] = values[i];
                }
            }
        });
        return new Renaming(names, distinct);
    }

    /** A chunk skips values that it wrote lately, or workers would fight over the cell of a giant component's root. */
    private void elect(int[] values, int count) {
        sequences.forEach(count, (from, to) -> {
            int[] recent = new int[Math.min(RECENT, Integer.highestOneBit(to - from))];
            Arrays.fill(recent, -1);
            for (int i = from; i < to; i++) {
                int value = values[i];
                int slot = value & (recent.length - 1);
                if (recent[slot] != value) {
                    recent[slot] = value;
                    elected[value] = i;
                }
            }
        });
    }

    public long bytesHeld() {
        return (long) Integer.BYTES * elected.length;
    }
}

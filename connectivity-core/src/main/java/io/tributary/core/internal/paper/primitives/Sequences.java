package io.tributary.core.internal.paper.primitives;

import io.tributary.core.internal.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Loop, prefix sum, filter and pack. One thread calls at a time, and calls do not nest.
 *
 * <p>Callbacks take a range and not an element: the loop inside is then compiled for its one use, where a callback
 * for each element would be a virtual call that no compiler could inline.
 */
public final class Sequences {
    /** Elements that a worker takes at a time. A sequence up to this length stays on the caller's thread. */
    public static final int GRAIN = 4096;

    private final Workers workers;
    private long work;

    /** The body of a loop over {@code [from, to)}. */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    /** Appends to {@code out} whatever the elements {@code [from, to)} yield. */
    @FunctionalInterface
    public interface Selector {
        void select(int from, int to, IntArrayList out);
    }

    /** Appends to {@code out} whatever the elements {@code [from, to)} of one item's list yield. */
    @FunctionalInterface
    public interface Expander {
        void expand(int item, int from, int to, IntArrayList out);
    }

    @FunctionalInterface
    private interface Slice {
        void run(int item, int from, int to);
    }

    public Sequences(Workers workers) {
        this.workers = workers;
    }

    /** The summed lengths of all loops so far: work as the paper counts it, but for the steps of finds. */
    public long work() {
        return work;
    }

    /** Runs {@code body} over {@code [0, count)} in parallel. */
    public void forEach(int count, Range body) {
        forEach(count, GRAIN, body);
    }

    void forEach(int count, int grain, Range body) {
        work += count;
        workers.forEach(count, grain, (worker, from, to) -> body.run(from, to));
    }

    /** The sequence 0, 1, ..., {@code count - 1}. */
    public int[] identity(int count) {
        int[] values = new int[count];
        forEach(count, (from, to) -> {
            for (int i = from; i < to; i++) {
                values[i] = i;
            }
        });
        return values;
    }

    /** The most that {@code maxOfRange} returns for the chunks of {@code [0, count)}, or 0 if there are none. */
    public int max(int count, IntBinaryOperator maxOfRange) {
        if (count <= GRAIN) {
            return count == 0 ? 0 : maxOfRange.applyAsInt(0, count);
        }
        int[] maxima = new int[Workers.chunks(count, GRAIN)];
        forEach(count, (from, to) -> maxima[from / GRAIN] = maxOfRange.applyAsInt(from, to));
        return max(
                maxima.length,
                (from, to) -> Arrays.stream(maxima, from, to).max().orElseThrow());
    }

    /**
     * Replaces each value by the sum of those before it, and returns the sum of all.
     *
     * @throws ArithmeticException if that does not fit an {@code int}
     */
    public int prefixSum(int[] values) {
        if (values.length <= GRAIN) {
            work += values.length;
            return scan(values, 0, values.length, 0);
        }
        int[] sums = new int[Workers.chunks(values.length, GRAIN)];
        forEach(values.length, (from, to) -> {
            long sum = 0;
            for (int i = from; i < to; i++) {
                sum += values[i];
            }
            sums[from / GRAIN] = Math.toIntExact(sum);
        });
        int total = prefixSum(sums);
        forEach(values.length, (from, to) -> scan(values, from, to, sums[from / GRAIN]));
        return total;
    }

    private static int scan(int[] values, int from, int to, int start) {
        int sum = start;
        for (int i = from; i < to; i++) {
            int value = values[i];
            values[i] = sum;
            sum = Math.addExact(sum, value);
        }
        return sum;
    }

    /** The paper's {@code <f(x) : condition(x)>}, in order. Each element is offered once, so selecting may act. */
    public int[] filter(int count, Selector selector) {
        IntArrayList[] pieces = new IntArrayList[Workers.chunks(count, GRAIN)];
        forEach(count, (from, to) -> {
            IntArrayList out = new IntArrayList(to - from);
            selector.select(from, to, out);
            pieces[from / GRAIN] = out;
        });
        return pieces.length == 1 ? pieces[0].toIntArray() : pack(Arrays.asList(pieces));
    }

    /** The pieces end to end. */
    public int[] pack(List<IntArrayList> pieces) {
        int[] lengths = new int[pieces.size()];
        forEach(lengths.length, (from, to) -> {
            for (int piece = from; piece < to; piece++) {
                lengths[piece] = pieces.get(piece).size();
            }
        });
        int[] starts = layOut(lengths);
        int slots = starts[lengths.length];
        int[] packed = new int[slots - lengths.length];
        Slice copy = (piece, from, to) ->
                pieces.get(piece).getElements(from, packed, starts[piece] - piece + from, to - from);
        forEach(slots, (from, to) -> slices(starts, from, to, copy));
        return packed;
    }

    /**
     * A filter over lists of the given lengths, end to end. Work is shared by element and not by list, so one long
     * list, such as the neighbours of a star's centre, keeps every worker busy.
     */
    public int[] expand(int[] lengths, Expander expander) {
        int[] starts = layOut(lengths);
        return filter(
                starts[lengths.length],
                (from, to, out) -> slices(starts, from, to, (item, lo, hi) -> expander.expand(item, lo, hi, out)));
    }

    /** Where each list starts, and the last ends, if each takes a spare slot: so empty lists are shared out too. */
    private int[] layOut(int[] lengths) {
        int[] starts = new int[lengths.length + 1];
        forEach(lengths.length, (from, to) -> {
            for (int item = from; item < to; item++) {
                starts[item] = lengths[item] + 1;
            }
        });
        prefixSum(starts);
        return starts;
    }

    /** Visits the part of each list that lies in the slots {@code [from, to)}. */
    private static void slices(int[] starts, int from, int to, Slice slice) {
        int found = Arrays.binarySearch(starts, from);
        for (int item = found >= 0 ? found : -found - 2; starts[item] < to; item++) {
            int first = Math.max(from, starts[item]);
            int end = Math.min(to, starts[item + 1] - 1);
            if (first < end) {
                slice.run(item, first - starts[item], end - starts[item]);
            }
        }
    }
}

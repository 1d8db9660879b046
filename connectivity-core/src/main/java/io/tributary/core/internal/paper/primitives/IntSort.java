package io.tributary.core.internal.paper.primitives;

import io.tributary.core.internal.Workers;

/**
 * The paper's {@code intSort}, as a stable radix sort from the lowest digit. An {@code int} key has at most three
 * digits, and a digit has no more values than twice the range of the keys, so the work is linear in length and range.
 */
final class IntSort {
    private static final int MAX_DIGIT_BITS = 11;

    /** Long enough that a chunk's counters are few beside its pairs. */
    private static final int GRAIN = 8 << MAX_DIGIT_BITS;

    private IntSort() {}

    /** The pairs in order of their first halves, which are in {@code [0, keys)}. The input is not changed. */
    static int[] sort(Sequences sequences, int[] pairs, int keys) {
        int keyBits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, keys - 1));
        int passes = Workers.chunks(keyBits, MAX_DIGIT_BITS);
        int digitBits = Workers.chunks(keyBits, passes);
        int[] sorted = pairs;
        for (int pass = 0; pass < passes; pass++) {
            sorted = byDigit(sequences, sorted, pass * digitBits, 1 << digitBits);
        }
        return sorted;
    }

    /** A counting sort. Counts are laid out by digit and then by chunk, so their prefix sums are the destinations. */
    private static int[] byDigit(Sequences sequences, int[] pairs, int shift, int digits) {
        int count = pairs.length / 2;
        int chunks = Workers.chunks(count, GRAIN);
        int[] table = new int[digits * chunks];
        sequences.forEach(count, GRAIN, (from, to) -> {
            int[] counts = new int[digits];
            for (int i = from; i < to; i++) {
                counts[(pairs[2 * i] >>> shift) & (digits - 1)]++;
            }
            for (int digit = 0; digit < digits; digit++) {
                table[digit * chunks + from / GRAIN] = counts[digit];
            }
        });
        sequences.prefixSum(table);
        int[] sorted = new int[pairs.length];
        sequences.forEach(count, GRAIN, (from, to) -> {
            int[] next = new int[digits];
            for (int digit = 0; digit < digits; digit++) {
                next[digit] = table[digit * chunks + from / GRAIN];
            }
            for (int i = from; i < to; i++) {
                int place = next[(pairs[2 * i] >>> shift) & (digits - 1)]++;
                sorted[2 * place] = pairs[2 * i];
                sorted[2 * place + 1] = pairs[2 * i + 1];
            }
        });
        return sorted;
    }
}

package io.tributary.core.internal.changing;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.function.IntUnaryOperator;

/** Counts the components by size, so that the largest is known though sizes also fall. */
final class SizeHistogram {
    private static final int LARGE = 1024;

    private final int[] small = new int[LARGE];
    private final IntOpenHashSet large = new IntOpenHashSet();
    private int components;
    private int vertices;

    /** Moves a root's component from one size to another. A size of 0 stands for a component that is not there. */
    void resized(int root, int from, int to) {
        vertices += to - from;
        components += Integer.signum(to) - Integer.signum(from);
        if (from < LARGE) {
            small[from]--;
        } else if (to < LARGE) {
            large.remove(root);
        }
        if (to < LARGE) {
            small[to]++;
        } else if (from < LARGE) {
            large.add(root);
        }
    }

    int components() {
        return components;
    }

    int vertices() {
        return vertices;
    }

    int largest(IntUnaryOperator sizeOfRoot) {
        int size = LARGE - 1;
        while (large.isEmpty() && size > 0 && small[size] == 0) {
            size--;
        }
        return large.intStream().map(sizeOfRoot).max().orElse(size);
    }
}

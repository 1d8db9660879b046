package io.tributary.testing;

import java.util.Arrays;

/** Breadth-first search over arrays, for graphs too large for {@link Oracle}. */
public final class DenseOracle {
    public final int[] labels;
    public final int[] sizes;
    public int components;
    public int largest;

    public DenseOracle(int vertices, int[] ends, int edges) {
        int[] first = new int[vertices];
        int[] next = new int[2 * edges];
        Arrays.fill(first, -1);
        for (int end = 0; end < 2 * edges; end++) {
            next[end] = first[ends[end]];
            first[ends[end]] = end;
        }
        labels = new int[vertices];
        sizes = new int[vertices];
        Arrays.fill(labels, -1);
        int[] queue = new int[vertices];
        for (int start = 0; start < vertices; start++) {
            if (labels[start] >= 0) {
                continue;
            }
            int size = 0;
            queue[size++] = start;
            labels[start] = start;
            for (int head = 0; head < size; head++) {
                for (int end = first[queue[head]]; end >= 0; end = next[end]) {
                    if (labels[ends[end ^ 1]] < 0) {
                        labels[ends[end ^ 1]] = start;
                        queue[size++] = ends[end ^ 1];
                    }
                }
            }
            for (int i = 0; i < size; i++) {
                sizes[queue[i]] = size;
            }
            components++;
            largest = Math.max(largest, size);
        }
    }
}

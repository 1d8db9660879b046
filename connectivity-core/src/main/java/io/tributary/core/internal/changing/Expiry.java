package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;

/** A binary heap of holds by time, in primitive arrays. */
final class Expiry {
    /** Two for each entry: its time and its hold. */
    private long[] heap = new long[0];

    private int size;

    int size() {
        return size;
    }

    boolean hasUpTo(long time) {
        return size > 0 && heap[0] <= time;
    }

    void add(long time, long hold) {
        heap = Capacity.ensure(heap, 2L * size + 2);
        int place = size++;
        for (; place > 0 && heap[2 * ((place - 1) >> 1)] > time; place = (place - 1) >> 1) {
            move((place - 1) >> 1, place);
        }
        heap[2 * place] = time;
        heap[2 * place + 1] = hold;
    }

    /** Removes the earliest, and returns its hold. */
    long take() {
        long hold = heap[1];
        int last = --size;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && heap[2 * child + 2] < heap[2 * child] ? 1 : 0;
            if (heap[2 * child] >= heap[2 * last]) {
                break;
            }
            move(child, place);
            place = child;
        }
        move(last, place);
        return hold;
    }

    private void move(int from, int to) {
        heap[2 * to] = heap[2 * from];
        heap[2 * to + 1] = heap[2 * from + 1];
    }

    long bytesHeld() {
        return (long) Long.BYTES * heap.length;
    }
}

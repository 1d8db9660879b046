package io.tributary.core.internal.changing;

import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A large component's smallest vertices, kept for when its label leaves. Without them, a window over rising ids would
 * scan the whole component in every minibatch. The heap has every member up to a bound, and may have former members.
 */
final class Candidates {
    /** A scan keeps this share of the members, so it is paid for by that many departures. */
    private static final int SHARE = 16;

    private static final int SAMPLES = 256;

    private final IdStore ids;
    private final int bound;
    private final IntHeapPriorityQueue heap;

    Candidates(IdStore ids, IntList members) {
        int[] sample = new int[SAMPLES];
        Arrays.setAll(sample, i -> members.getInt((int) ((long) i * members.size() / SAMPLES)));
        IntArrays.quickSort(sample, ids::compare);
        this.ids = ids;
        this.bound = sample[SAMPLES / SHARE];
        this.heap = new IntHeapPriorityQueue(
                members.intStream().filter(this::covers).toArray(), ids::compare);
    }

    /** Whether a vertex belongs here if it is a member. */
    boolean covers(int vertex) {
        return ids.smaller(vertex, bound) == vertex;
    }

    /** Keeps a new member of the component if it is within the bound. */
    void offer(int vertex) {
        if (covers(vertex)) {
            heap.enqueue(vertex);
        }
    }

    /** The smallest member, or -1 if none is left up to the bound. */
    int smallest(IntPredicate isMember) {
        while (!heap.isEmpty() && !isMember.test(heap.firstInt())) {
            heap.dequeueInt();
        }
        return heap.isEmpty() ? -1 : heap.firstInt();
    }

    int size() {
        return heap.size();
    }
}

package io.tributary.core.internal.paper;

import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Groups;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.function.IntBinaryOperator;

/**
 * Parallel-Join (Algorithm 3): joins {@code k} distinct roots in {@code k - 1} unions and ceil(log2 k) levels, by
 * joining each half and then the two results. Halves share no tree, so no union needs a lock.
 *
 * @param union joins two roots and returns the root of both
 */
record ParallelJoin(Workers workers, Sequences sequences, IntBinaryOperator union) {
    /** Joins the roots of each group, all groups in parallel, and returns the one root that is left of each. */
    int[] joinEach(Groups components) {
        // Work is shared by position and not by group, since groups differ in size.
        return sequences.filter(components.positions(), (from, to, out) -> {
            for (int position = from; position < to; position++) {
                if (components.startsGroup(position)) {
                    out.add(join(components, position, components.size(components.keyAt(position))));
                }
            }
        });
    }

    private int join(Groups roots, int first, int count) {
        if (count == 1) {
            return roots.valueAt(first);
        }
        int half = count / 2;
        if (count <= Sequences.GRAIN) {
            return union.applyAsInt(join(roots, first, half), join(roots, first + half, count - half));
        }
        int[] halves = new int[2];
        workers.both(
                () -> halves[0] = join(roots, first, half), () -> halves[1] = join(roots, first + half, count - half));
        return union.applyAsInt(halves[0], halves[1]);
    }
}

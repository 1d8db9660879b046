package io.tributary.core.internal.growing;

import io.tributary.core.internal.TunedUnionFind;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.joins.Crossings;
import io.tributary.core.internal.limits.LimitCheck;
import io.tributary.core.internal.limits.Trial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Applies limits to a batch as if its edges came one at a time, without taking them so.
 *
 * <p>All crossings are first joined on the side, in parallel. A group that then keeps every limit keeps it at each step
 * on the way, and groups do not touch one another. So only the edges of a group that is too heavy go through a {@link
 * Trial}, in order.
 */
final class Screening {
    private static final int GRAIN = 1 << 12;
    private static final VarHandle SUM = MethodHandles.arrayElementVarHandle(int[].class);

    private Screening() {}

    /** Drops the crossings that are refused, and returns their entries. */
    static BitSet refuse(Crossings crossings, int[] ends, LimitCheck limits, Workers workers) {
        IntPredicate suspect =
                crossings.count() < GRAIN ? part -> true : partsOfHeavyGroups(crossings, limits, workers);
        Trial trial = new Trial(limits);
        BitSet refused = new BitSet();
        for (int crossing = 0; crossing < crossings.count(); crossing++) {
            int entry = crossings.entry(crossing);
            if (suspect.test(crossings.parts()[2 * crossing])
                    && trial.add(ends[2 * entry], ends[2 * entry + 1]) == Trial.Verdict.REFUSED) {
                crossings.drop(crossing);
                refused.set(entry);
            }
        }
        return refused;
    }

    private static IntPredicate partsOfHeavyGroups(Crossings crossings, LimitCheck limits, Workers workers) {
        int[] labels = crossings.labelOfPart();
        UnionFind joined = new TunedUnionFind(workers, VertexOrder.NATURAL);
        joined.growTo(labels.length);
        joined.bulkUpdate(crossings.parts(), crossings.count());
        int[] groups = new int[labels.length];
        joined.bulkLabel(IntStream.range(0, labels.length).toArray(), labels.length, groups);

        int[][] sums = new int[limits.count()][labels.length];
        boolean[] heavy = new boolean[labels.length]; // only ever set, so threads may race
        workers.forEach(labels.length, GRAIN, (worker, from, to) -> {
            for (int part = from; part < to; part++) {
                for (int limit = 0; limit < sums.length && !heavy[groups[part]]; limit++) {
                    int weight = limits.weigh(labels[part], limit);
                    if (weight > 0
                            && (int) SUM.getAndAdd(sums[limit], groups[part], weight) + weight > limits.most(limit)) {
                        heavy[groups[part]] = true;
                    }
                }
            }
        });
        return part -> heavy[groups[part]];
    }
}

package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.changing.ChangingGraph;
import io.tributary.core.internal.growing.GrowingGraph;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.joins.Merges;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** Takes a graph's batches to its engine: folded, without blocked ids, and checked before anything is changed. */
final class Updates<V> {
    final Lookups<V> graph;
    private final IdentityTypes types;
    private final Blocklist<V> blocklist;

    Updates(Lookups<V> graph, IdentityTypes types, Blocklist<V> blocklist) {
        this.graph = graph;
        this.types = types;
        this.blocklist = blocklist.inEveryType(types);
    }

    /** The batch as the engine is to see it. */
    EdgeBatch<V> admit(EdgeBatch<V> given) {
        int broken = given.changes.firstBrokenKeyDeletion();
        if (broken >= 0) {
            throw new IllegalArgumentException(
                    "entry " + broken
                            + " is from addKeyDeletion(), and has no key or is no deletion; follow that call with keyed() alone");
        }
        EdgeBatch<V> batch = blocklist.filter(given.folded(types));
        if (graph.engine instanceof ChangingGraph changing) {
            if (changing.hasWindow()) {
                requireTimes(batch, true, "has a window");
            }
            return batch;
        }
        requireInserts(batch);
        if (((GrowingGraph) graph.engine).history == null) {
            return batch;
        }
        requireTimes(batch, false, "keeps history");
        return batch.inTimeOrder();
    }

    static void requireInserts(EdgeBatch<?> batch) {
        Changes changes = batch.changes;
        for (int entry = 0; !changes.isEmpty() && entry < batch.size(); entry++) {
            if (changes.op(entry) != Changes.INSERT || changes.hasKey(entry)) {
                throw new IllegalArgumentException("entry " + entry
                        + " has a key or is no insert, and this graph only grows; build it with deletions()");
            }
        }
    }

    private static void requireTimes(EdgeBatch<?> batch, boolean ofVertices, String why) {
        for (int entry = 0; entry < batch.size(); entry++) {
            if (batch.time(entry) == EdgeBatch.NO_TIME
                    && (ofVertices || !batch.isVertex(entry))
                    && batch.op(entry) == EdgeBatch.Op.INSERT) {
                throw new IllegalArgumentException("the edge from " + batch.src(entry) + " to " + batch.dst(entry)
                        + " has no time, and this graph " + why + "; use EdgeBatch.at()");
            }
        }
    }

    /** Applies a batch that was admitted, and returns the entry and the vertex of each id that a block left out. */
    IntList apply(EdgeBatch<V> batch) {
        if (graph.engine instanceof ChangingGraph changing) {
            return changing.update(batch.entries());
        }
        ((GrowingGraph) graph.engine).update(batch.entries(), false);
        return IntList.of();
    }

    void report(EdgeBatch<V> batch, IntList blocked, Connectivity.BlockListener<? super V> listener) {
        for (int i = 0; i < blocked.size(); i += 2) {
            listener.leftOut(
                    batch.src(blocked.getInt(i)), batch.dst(blocked.getInt(i)), graph.id(blocked.getInt(i + 1)));
        }
    }

    void report(Merges merges, Consumer<? super Merge<V>> listener) {
        for (int i = 0; i < merges.count(); i++) {
            if (i % Lookups.BLOCK == 0) {
                int end = Math.min(merges.count(), i + Lookups.BLOCK);
                graph.engine.table().store().prefetch(merges.ceased(), i, end);
                graph.engine.table().store().prefetch(merges.into(), i, end);
            }
            int into = merges.into()[i];
            listener.accept(new Merge<>(
                    graph.id(merges.ceased()[i]), graph.id(into), merges.sizes()[i], graph.engine.size(into)));
        }
    }
}

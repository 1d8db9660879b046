package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.changing.ChangingGraph;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.growing.GrowingGraph;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.ids.Ranks;
import io.tributary.core.internal.joins.Merges;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** Takes a graph's batches to its engine, folded, without blocked ids and checked before anything is changed, and reports on them. */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class Updates<V> {
    final Lookups<V> graph;
    final Workers workers;
    private final IdentityTypes types;
    private final Blocklist<V> blocklist;
    private final EdgeBatch<V> single;
    private final boolean changing;
    private final boolean windowed;

    Updates(GraphSpec<V> spec) {
        SpecValidator.check(spec, Face.ENGINE);
        this.types = spec.get(EngineOptions.TYPES);
        this.blocklist = EngineOptions.blocklist(spec);
        this.single = spec.type().newBatch();
        this.changing = spec.kind() == GraphKind.CHANGING;
        this.windowed = spec.has(EngineOptions.WINDOW);
        this.workers = new Workers(EngineOptions.threads(spec));
        IdTable table = new IdTable(spec.type().isText(), new Ranks(types), workers);
        Algorithm algorithm = spec.get(EngineOptions.ALGORITHM);
        Engine engine = changing
                ? new ChangingGraph(spec, workers, table, order -> algorithm.create(workers, order))
                : new GrowingGraph(spec, workers, table, algorithm.create(workers, table.store()));
        this.graph = new Lookups<>(spec.type(), Rules.of(spec), engine);
    }

    /** Fills the empty engine, and returns it. */
    Engine load(Snapshot snapshot) {
        SnapshotReader in = snapshot.readerFor(graph.type, types);
        in.require(
                !in.has(SnapshotReader.SHARD), "is spread over shards; restore it with at least as many as are in use");
        graph.engine.load(in);
        return graph.engine;
    }

    /** An empty batch, which is used again for each lone edge. */
    EdgeBatch<V> single() {
        single.clear();
        return single;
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
        if (!changing) {
            requireInserts(batch);
        }
        if (windowed) {
            requireTimes(batch, true, "has a window");
        }
        if (graph.engine.history() == null) {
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

package io.tributary.flink.internal.state;

import io.tributary.core.Connectivity;
import io.tributary.core.Snapshot;
import io.tributary.core.SnapshotException;
import io.tributary.core.Stats;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.wire.QueryBlock;
import io.tributary.flink.internal.wire.Wire;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A replica's operator state.
 *
 * <p>At a barrier all replicas have seen the same edges, so replica 0 alone writes the graph and the progress, to
 * union state, and every replica of any later parallelism reads all of it. Waiting queries are plain list state: any
 * replica can answer any of them. Flink keeps restored items until they are cleared, so each take clears.
 */
public final class GraphState<V> {
    private static final Logger LOG = LoggerFactory.getLogger(GraphState.class);

    private final SavedPages pages;
    private final ListState<Progress> progress;
    private final ListState<Stats> listed;
    private final ListState<QueryBlock<V>> waiting;

    public GraphState(OperatorStateStore store) throws Exception {
        pages = new SavedPages(store.getUnionListState(SavedPages.descriptor()));
        progress = store.getUnionListState(new ListStateDescriptor<>("progress", Wire.PROGRESS.<Progress>type()));
        listed = store.getUnionListState(new ListStateDescriptor<>("listed", Wire.STATS.<Stats>type()));
        waiting = store.getListState(
                new ListStateDescriptor<>("waiting queries", Wire.QUERY_BLOCK.<QueryBlock<V>>type()));
    }

    /** The saved pages, or null if nothing at all was saved. Call before {@link #takeProgress}. */
    public @Nullable List<byte[]> takePages() throws Exception {
        List<byte[]> saved = pages.take();
        return saved.isEmpty() && !progress.get().iterator().hasNext() ? null : saved;
    }

    /** The graph of the {@linkplain #takePages saved pages}, or an empty one. */
    public Connectivity<V> takeGraph(GraphSpec<V> spec, boolean leader) throws Exception {
        List<byte[]> saved = takePages();
        // Only the leader sends assignments.
        Connectivity.Builder<V> engine =
                Connectivity.builder(leader ? spec : spec.with(EngineOptions.ASSIGNMENTS, false));
        if (saved == null) {
            return engine.build();
        }
        Connectivity<V> graph;
        try {
            Snapshot snapshot = Snapshot.of(saved);
            graph = engine.restore(snapshot);
            if (leader && !Set.copyOf(snapshot.limits()).equals(Set.copyOf(EngineOptions.limits(spec)))) {
                LOG.info(
                        "The limits {} apply from here on, in place of {}.",
                        EngineOptions.limits(spec),
                        snapshot.limits());
            }
            // A graph that is saved without assignments forgets what is gone, and must forget an erased id.
            if (leader && spec.has(EngineOptions.ASSIGNMENTS) && spec.changing() && !snapshot.hasAssignments()) {
                LOG.warn(
                        "The graph was saved without assignments, so they start with every vertex, and with no tombstone for one that was erased, deleted or expired before now. If their target held an earlier table, those vertices stay in it: resume once without assignments, and then with an empty target.");
            }
        } catch (SnapshotException e) {
            throw new SuppressRestartsException(e);
        }
        if (graph.hasHistory() && !OperatorOptions.timed(spec)) {
            graph.close();
            throw new SuppressRestartsException(new IllegalStateException(
                    "the saved graph was built under event-time consistency; restore it under that mode"));
        }
        return graph;
    }

    public Progress takeProgress() throws Exception {
        Progress saved = Progress.NONE;
        for (Progress part : progress.get()) {
            saved = saved.max(part);
        }
        progress.clear();
        return saved;
    }

    /**
     * Notes that the graph with these counts has been listed at the end of input, and says whether that is news. A
     * checkpoint may follow the end, and a job that is restored from it comes to the end again.
     */
    public boolean markListed(Stats stats) throws Exception {
        Iterator<Stats> earlier = listed.get().iterator();
        boolean again = earlier.hasNext() && earlier.next().equals(stats);
        listed.update(List.of(stats));
        return !again;
    }

    /** The same for a first shard, which does not know the counts. */
    public boolean markListed() throws Exception {
        return markListed(new Stats(0, 0, 0, 0));
    }

    /** For the replicas that do not write, and for a graph that has changed. */
    public void forgetListed() {
        listed.clear();
    }

    public List<Query<V>> takeWaiting() throws Exception {
        List<Query<V>> saved = new ArrayList<>();
        waiting.get().forEach(block -> saved.addAll(block.queries()));
        waiting.clear();
        return saved;
    }

    public void saveGraph(Supplier<Snapshot> graph, Progress reached) throws Exception {
        pages.save(graph);
        progress.update(List.of(reached));
    }

    public void saveWaiting(List<QueryBlock<V>> blocks) throws Exception {
        waiting.update(blocks);
    }

    public void releaseCopy() {
        pages.release();
    }
}

package io.tributary.core;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Pairs;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.BatchJoins;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.Rings;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.Timeline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of one growing graph, and the update that keeps them in step. */
final class Graph implements Engine {
    final Workers workers;
    final IdTable table;
    final UnionFind sets;

    @Nullable
    SpanningForest paths;

    @Nullable
    History history;

    long edges;

    /** The vertices whose assignments have changed, if those are kept. */
    @Nullable
    VertexSet unsent;

    /** Made when members are first needed, so that a graph which is never asked pays nothing. */
    private @Nullable Rings rings;

    private int[] ends = new int[0];

    /**
     * The labels that a batch ended.
     *
     * @param labels the labels
     * @param sizes their components' sizes before the batch
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Ceased(int[] labels, int[] sizes) {
        static final Ceased UNTRACKED = new Ceased(new int[0], new int[0]);
    }

    Graph(
            boolean text,
            Algorithm algorithm,
            Workers workers,
            boolean keepPaths,
            boolean keepHistory,
            boolean assignments) {
        this.workers = workers;
        unsent = assignments ? new VertexSet() : null;
        table = new IdTable(text, workers);
        sets = algorithm.create(workers, table.store());
        paths = keepPaths ? new SpanningForest(new int[0]) : null;
        history = keepHistory ? new History(table.store(), new int[0], new Timeline(List.of())) : null;
    }

    /** Checks a batch before anything is changed, and puts it in time order if there is a history. */
    <V> EdgeBatch<V> admit(EdgeBatch<V> batch) {
        Changes changes = batch.entries().changes();
        for (int entry = 0; !changes.isEmpty() && entry < batch.size(); entry++) {
            if (changes.op(entry) != Changes.INSERT || changes.hasKey(entry)) {
                throw new IllegalArgumentException("entry " + entry
                        + " has a key or is no insert, and this graph only grows; build it with deletions()");
            }
        }
        batch.requireTimes(history != null, false, "keeps history");
        return history == null ? batch : batch.inTimeOrder();
    }

    /** Applies a batch that was admitted. */
    Ceased update(EdgeBatch<?> batch, boolean trackMerges) {
        if (ends.length < batch.ends.size()) {
            ends = new int[Capacity.grow(ends.length, batch.ends.size())];
        }
        int known = table.size();
        Rings members = unsent == null ? rings : rings();
        table.add(batch.ends, ends);
        sets.growTo(table.size());
        edges += batch.edgeCount();
        if (!trackMerges && paths == null && history == null && members == null) {
            sets.bulkUpdate(ends, batch.size());
            return Ceased.UNTRACKED;
        }
        BatchJoins joins = new BatchJoins(sets, table.store(), ends, batch.size());
        Ceased ceased = trackMerges ? ceased(joins) : Ceased.UNTRACKED;
        sets.bulkUpdate(joins.ends(), joins.count());
        if (members != null) {
            follow(members, joins, known);
        }
        if (paths != null) {
            paths.growTo(table.size());
            for (int join = 0; join < joins.count(); join++) {
                paths.link(joins.ends()[2 * join], joins.ends()[2 * join + 1]);
            }
        }
        if (history != null) {
            history.add(batch, ends, joins, table.size());
        }
        return ceased;
    }

    private void follow(Rings members, BatchJoins joins, int known) {
        members.growTo(table.size());
        if (unsent != null) {
            IntConsumer changed = unsent::add;
            IntStream.range(known, table.size()).forEach(changed);
            for (int join = 0; join < joins.count(); join++) {
                members.forEach(joins.ceased(join), Integer.MAX_VALUE, changed);
            }
        }
        for (int join = 0; join < joins.count(); join++) {
            members.join(joins.ends()[2 * join], joins.ends()[2 * join + 1]);
        }
    }

    private Rings rings() {
        if (rings == null) {
            rings = new Rings(sets);
        }
        return rings;
    }

    private Ceased ceased(BatchJoins joins) {
        Ceased ceased = new Ceased(new int[joins.count()], new int[joins.count()]);
        for (int join = 0; join < joins.count(); join++) {
            ceased.labels[join] = joins.ceased(join);
            ceased.sizes[join] = sets.size(joins.ceased(join));
        }
        return ceased;
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public IdTable table() {
        return table;
    }

    @Override
    public int label(int vertex) {
        return sets.label(vertex);
    }

    @Override
    public int size(int label) {
        return sets.size(label);
    }

    @Override
    public boolean[] connected(int[] pairEnds, int pairs) {
        return Pairs.connected(workers, sets, pairEnds, pairs);
    }

    @Override
    public IntList members(int label, int limit) {
        IntList members = new IntArrayList();
        rings().forEach(label, limit, members::add);
        return members;
    }

    @Override
    public IntList path(int src, int dst) {
        return Objects.requireNonNull(paths).path(src, dst);
    }

    @Override
    public boolean takeAssignments(int most, AssignmentSink sink) {
        VertexSet left = Objects.requireNonNull(unsent);
        for (int count = Math.min(most, left.size()); count > 0; count--) {
            int vertex = left.take();
            sink.assign(vertex, sets.label(vertex));
        }
        return left.size() > 0;
    }

    @Override
    public Stats stats() {
        return new Stats(sets.vertices(), edges, sets.components(), sets.largest());
    }

    @Override
    public long bytesHeld() {
        return table.bytesHeld()
                + (rings == null ? 0 : rings.bytesHeld())
                + (unsent == null ? 0 : unsent.bytesHeld())
                + sets.bytesHeld()
                + (long) Integer.BYTES * ends.length
                + (paths == null ? 0 : paths.bytesHeld())
                + (history == null ? 0 : history.bytesHeld());
    }
}

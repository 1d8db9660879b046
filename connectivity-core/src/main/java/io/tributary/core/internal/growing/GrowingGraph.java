package io.tributary.core.internal.growing;

import io.tributary.core.Stats;
import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Linked;
import io.tributary.core.internal.Pairs;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.Crossings;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.Merges;
import io.tributary.core.internal.joins.Rings;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.limits.Scales;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parts of one growing graph, and the update that keeps them in step. */
public final class GrowingGraph implements Engine {
    public final UnionFind sets;
    public @Nullable SpanningForest paths;
    public @Nullable History history;
    public long edges;

    /** The vertices whose assignments have changed, if those are kept. */
    public @Nullable VertexSet unsent;

    private final Workers workers;
    private final IdTable table;
    private final Scales scales;
    private @Nullable Composition composition;

    /** Made when members are first needed, so that a graph which is never asked pays nothing. */
    private @Nullable Rings rings;

    private int[] ends = new int[0];

    /** A graph over an empty table and forest, which keeps none of the optional parts until they are set. */
    public GrowingGraph(Workers workers, IdTable table, UnionFind sets, Rules rules) {
        this.workers = workers;
        this.table = table;
        this.sets = sets;
        this.scales = new Scales(rules, this);
        countTypes();
    }

    /** Fills the forest, once the table has its ids. */
    public void load(int[] cells) {
        sets.load(cells);
        countTypes();
    }

    private void countTypes() {
        composition = table.store().types() == 0 ? null : new Composition(table.store(), sets);
    }

    /** Applies a batch of inserts, which is in time order if there is a history. */
    public Merges update(Entries batch, boolean wantsMerges) {
        if (ends.length < batch.ends().size()) {
            ends = new int[Capacity.grow(ends.length, batch.ends().size())];
        }
        Rings members = unsent == null || rings != null ? rings : rings();
        table.add(batch.ends(), ends);
        sets.growTo(table.size());
        if (composition != null) {
            composition.growTo(table.size());
        }
        edges += batch.size() - batch.declared().cardinality();
        if (!wantsMerges
                && paths == null
                && history == null
                && members == null
                && composition == null
                && scales.limits() == 0) {
            sets.bulkUpdate(ends, batch.size());
            return Merges.UNTRACKED;
        }
        Merges merges = join(batch, wantsMerges);
        if (composition != null) {
            for (int merge = 0; merge < merges.count(); merge++) {
                composition.merge(merges.ceased()[merge], merges.into()[merge]);
            }
        }
        if (members != null) {
            members.follow(merges);
        }
        return merges;
    }

    private Merges join(Entries batch, boolean wantsMerges) {
        Linked linked = history == null && scales.limits() == 0
                ? sets.bulkLink(ends, batch.size(), wantsMerges, paths != null)
                : null;
        if (linked == null) {
            return joinInOrder(batch, wantsMerges);
        }
        if (paths != null) {
            paths.growTo(table.size());
            paths.linkAll(linked.edges());
        }
        return new Merges(linked.ceased(), linked.sizes(), linked.into());
    }

    /** The way for what depends on the order of the edges, and for an algorithm that cannot tell what it links. */
    private Merges joinInOrder(Entries batch, boolean withSizes) {
        scales.startBatch();
        Crossings crossings = new Crossings(workers, sets, ends, batch.size());
        BitSet refused = scales.limits() == 0 ? new BitSet(0) : Screening.refuse(crossings, ends, scales, workers);
        edges -= refused.cardinality();
        Merges merges = Merges.apply(crossings, sets, withSizes);

        IntList joining = paths == null && history == null ? IntList.of() : crossings.joiningEntries();
        if (paths != null) {
            paths.growTo(table.size());
            for (int join = 0; join < joining.size(); join++) {
                paths.link(ends[2 * joining.getInt(join)], ends[2 * joining.getInt(join) + 1]);
            }
        }
        if (history != null) {
            history.add(batch, ends, joining, refused, table.size());
        }
        return merges;
    }

    /** Brings {@link #unsent} up to date. */
    public void catchUp() {
        if (rings != null) {
            rings.catchUp(unsent);
        }
    }

    private Rings rings() {
        catchUp();
        if (rings == null) {
            rings = new Rings(sets);
        }
        return rings;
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
    public IntList refusals() {
        return scales.refusals();
    }

    @Override
    public int label(int vertex) {
        return sets.label(vertex);
    }

    @Override
    public void labels(int[] vertices, int count, int[] labels) {
        sets.bulkLabel(vertices, count, labels);
    }

    @Override
    public int size(int label) {
        return sets.size(label);
    }

    @Override
    public int count(int label, int rank) {
        return Objects.requireNonNull(composition).count(label, rank);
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
        catchUp();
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
                + (composition == null ? 0 : composition.bytesHeld())
                + (rings == null ? 0 : rings.bytesHeld())
                + (unsent == null ? 0 : unsent.bytesHeld())
                + sets.bytesHeld()
                + (long) Integer.BYTES * ends.length
                + (paths == null ? 0 : paths.bytesHeld())
                + (history == null ? 0 : history.bytesHeld());
    }
}

package io.tributary.core.internal.growing;

import io.tributary.core.Stats;
import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Linked;
import io.tributary.core.internal.Pairs;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.Crossings;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.JoinFollower;
import io.tributary.core.internal.joins.JoinFollower.Detail;
import io.tributary.core.internal.joins.JoinFollower.Joins;
import io.tributary.core.internal.joins.LabelColumns;
import io.tributary.core.internal.joins.Merges;
import io.tributary.core.internal.joins.Rings;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.UnsentSection;
import io.tributary.core.internal.limits.LimitCheck;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph that only gains edges: a union-find, and the {@link JoinFollower}s that its features ask for. In a snapshot's manifest,
 * the total is its edges.
 */
public final class GrowingGraph implements Engine {
    /** For each vertex, an i32 as {@link UnionFind#copyCells} gives it. */
    public static final int CELLS = 2;

    private static final Outcome UNTRACKED = new Outcome(Merges.UNTRACKED, IntList.of());

    private final Workers workers;
    private final IdTable table;
    private final UnionFind sets;
    private final LimitCheck limits;
    private final boolean keepsAssignments;
    private @Nullable SpanningForest paths;
    private @Nullable History history;
    private @Nullable LabelColumns columns;

    /** Made when members are first needed, so that a graph which is never asked pays nothing. */
    private @Nullable Rings rings;

    private List<JoinFollower> followers = List.of();
    private Detail detail = Detail.MERGES;
    private int[] ends = new int[0];
    private long edges;

    /** A graph over an empty table. */
    public GrowingGraph(GraphSpec<?> spec, Workers workers, IdTable table, UnionFind empty) {
        this.workers = workers;
        this.table = table;
        this.sets = empty;
        this.limits = new LimitCheck(Rules.of(spec), this);
        this.keepsAssignments = spec.get(EngineOptions.ASSIGNMENTS);
        this.paths = spec.get(EngineOptions.PATHS) ? new SpanningForest() : null;
        this.history = spec.get(EngineOptions.HISTORY) ? new History(table.store()) : null;
        start(IntStream.empty());
    }

    /** Makes the followers that follow from the forest. */
    private void start(IntStream unsentVertices) {
        List<ComponentColumn> wanted = ComponentColumn.allOf(table.store());
        columns = wanted.isEmpty() ? null : new LabelColumns(wanted, sets);
        if (keepsAssignments) {
            VertexSet unsent = new VertexSet();
            unsentVertices.forEach(unsent::add);
            rings = new Rings(sets, unsent);
        }
        listFollowers();
    }

    private void listFollowers() {
        followers = Stream.<JoinFollower>of(paths, history, columns, rings)
                .filter(Objects::nonNull)
                .toList();
        detail = followers.stream()
                .map(JoinFollower::needs)
                .max(Comparator.naturalOrder())
                .orElse(Detail.MERGES);
    }

    @Override
    public Outcome apply(Entries batch, boolean withMerges) {
        if (ends.length < batch.ends().size()) {
            ends = new int[Capacity.grow(ends.length, batch.ends().size())];
        }
        table.add(batch.ends(), ends);
        sets.growTo(table.size());
        edges += batch.size() - batch.declared().cardinality();
        if (!withMerges && followers.isEmpty() && !limits.orderMatters()) {
            sets.bulkUpdate(ends, batch.size());
            return UNTRACKED;
        }
        if (columns != null) {
            columns.growTo(table.size()); // the limits read those of new vertices
        }
        Joins joins = join(batch, withMerges);
        followers.forEach(follower -> follower.follow(joins));
        return new Outcome(joins.merges(), IntList.of());
    }

    private Joins join(Entries batch, boolean withSizes) {
        Linked linked = detail == Detail.ORDER || limits.orderMatters()
                ? null
                : sets.bulkLink(ends, batch.size(), withSizes, detail == Detail.LINKS);
        if (linked == null) {
            return joinInOrder(batch, withSizes);
        }
        Merges merges = new Merges(linked.ceased(), linked.sizes(), linked.into());
        return new Joins(batch, ends, table.size(), merges, linked.edges(), IntList.of(), new BitSet(0));
    }

    /** The way for what depends on the order of the edges, and for an algorithm that cannot tell what it links. */
    private Joins joinInOrder(Entries batch, boolean withSizes) {
        limits.startBatch();
        Crossings crossings = new Crossings(workers, sets, ends, batch.size());
        BitSet refused = limits.orderMatters() ? Screening.refuse(crossings, ends, limits, workers) : new BitSet(0);
        edges -= refused.cardinality();
        Merges merges = Merges.apply(crossings, sets, withSizes);
        IntList joining = detail == Detail.MERGES ? IntList.of() : crossings.joiningEntries();
        int[] links = new int[2 * joining.size()];
        Arrays.setAll(links, end -> ends[2 * joining.getInt(end / 2) + end % 2]);
        return new Joins(batch, ends, table.size(), merges, links, joining, refused);
    }

    @Override
    public void save(SnapshotWriter out) {
        out.total(edges).vertices(table.store(), table.size(), vertex -> vertex);
        out.ints(CELLS, sets.copyCells(), table.size());
        followers.forEach(follower -> follower.save(out));
    }

    /** It gains paths and history if the snapshot has them. */
    @Override
    public void load(SnapshotReader in) {
        in.require(!in.has(SnapshotReader.CHANGING), "was built with deletions; restore it with them");
        in.readVertices(table);
        edges = in.total();
        sets.load(in.ints(CELLS, in.vertices()));
        SpanningForest savedPaths = SpanningForest.load(in);
        in.require(
                paths == null || savedPaths != null,
                "was built without paths; leave them off, or rebuild it from its edges");
        History savedHistory = History.load(in, table.store());
        in.require(
                history == null || savedHistory != null,
                "was built without history (event time); leave that off, or rebuild it from its edges");
        paths = savedPaths;
        history = savedHistory;
        int[] unsent = UnsentSection.load(in);
        start(unsent == null ? IntStream.range(0, in.vertices()) : Arrays.stream(unsent));
    }

    @Override
    public @Nullable History history() {
        return history;
    }

    @Override
    public boolean hasPaths() {
        return paths != null;
    }

    @Override
    public IdTable table() {
        return table;
    }

    @Override
    public IntList refusals() {
        return limits.refusals();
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
    public long column(int label, int column) {
        return Objects.requireNonNull(columns).get(label, column);
    }

    @Override
    public boolean[] connected(int[] pairEnds, int pairs) {
        return Pairs.connected(workers, sets, pairEnds, pairs);
    }

    @Override
    public IntList members(int label, int limit) {
        if (rings == null) {
            rings = new Rings(sets, null);
            listFollowers();
        }
        return rings.members(label, limit);
    }

    @Override
    public IntList path(int src, int dst) {
        return Objects.requireNonNull(paths).path(src, dst);
    }

    @Override
    public boolean takeAssignments(int most, AssignmentSink sink) {
        VertexSet left = Objects.requireNonNull(rings).unsent();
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
                + sets.bytesHeld()
                + (long) Integer.BYTES * ends.length
                + followers.stream().mapToLong(JoinFollower::bytesHeld).sum();
    }
}

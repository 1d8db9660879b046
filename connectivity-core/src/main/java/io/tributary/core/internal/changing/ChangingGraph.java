package io.tributary.core.internal.changing;

import io.tributary.core.ChangeStats;
import io.tributary.core.Stats;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.Merges;
import io.tributary.core.internal.limits.LimitCheck;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A graph that keeps its edges. An {@link Editor} makes {@link Edits} of a batch's entries, by way of the {@link Ledger} where there are keys
 * or a window, and the {@link Topology} applies those.
 *
 * <p>An id stays in the table when its vertex is gone, which keeps the table as fast as a growing graph's and lets a
 * snapshot be written while the graph goes on. Once a third of the ids or keys are of no use, the graph is built again
 * from its {@link Contents}, which frees their numbers and bytes.
 */
public final class ChangingGraph implements Engine {
    private static final int FEWEST_TO_FREE = 1024;
    private static final int GRAIN = 1 << 13;

    private final Workers workers;
    private final Function<VertexOrder, UnionFind> forests;
    private final long window;
    private final boolean keepsAssignments;
    private final Topology.Tally tally = new Topology.Tally();
    private final LimitCheck limits;

    private IdTable table;
    private IdTable keys;
    private Topology topology;
    private VertexSet blocked = new VertexSet();
    private @Nullable Ledger ledger;
    private @Nullable Assignments assignments;
    /** The ids that were kept at the last rebuilding though they were no vertices. */
    private int keptIdle;

    /** A graph over an empty table. */
    public ChangingGraph(GraphSpec<?> spec, Workers workers, IdTable table, Function<VertexOrder, UnionFind> forests) {
        this.limits = new LimitCheck(Rules.of(spec), this);
        this.workers = workers;
        this.forests = forests;
        this.window = EngineOptions.window(spec);
        this.keepsAssignments = spec.get(EngineOptions.ASSIGNMENTS);
        this.table = table;
        this.keys = new IdTable(true, workers);
        this.topology = clear();
    }

    /** Drops everything but the two tables. */
    private Topology clear() {
        IdStore ids = table.store();
        Topology empty = new Topology(workers, ids, () -> forests.apply(ids));
        blocked = new VertexSet();
        ledger = window > 0 ? new Ledger(window) : null;
        assignments = keepsAssignments ? new Assignments(empty.components, empty.walks) : null;
        return empty;
    }

    @Override
    public Outcome apply(Entries entries, boolean withMerges) {
        freeIdleIds();
        int[] ends = new int[entries.ends().size()];
        table.add(entries.ends(), ends);
        int[] keyNumbers = new int[entries.changes().keys().size()];
        keys.add(entries.changes().keys(), keyNumbers);
        grow();

        limits.startBatch();
        return new Outcome(Merges.UNTRACKED, editor().apply(entries, ends, keyNumbers));
    }

    private Editor editor() {
        return new Editor(topology, tally, blocked, ledger, assignments, limits);
    }

    /** Makes room for what the tables have numbered. The first key starts the ledger. */
    private void grow() {
        topology.growTo(table.size());
        if (assignments != null) {
            assignments.growTo(table.size());
        }
        if (ledger == null && keys.size() > 0) {
            Ledger started = new Ledger(0);
            topology.neighbours.forEachPairs(ends -> hold(started, ends, pair -> Ledger.NO_KEY, new long[0]));
            ledger = started;
        }
        if (ledger != null) {
            ledger.growTo(keys.size());
        }
    }

    /** Enters pairs in a ledger, if there is one, and returns their edits. */
    private static Edits hold(@Nullable Ledger ledger, int[] ends, IntUnaryOperator keyOfPair, long[] times) {
        Edits edits = new Edits(ends.length >> 1);
        for (int i = 0; i < ends.length >> 1; i++) {
            if (ledger == null) {
                edits.add(ends[2 * i], ends[2 * i + 1], Edits.ADD);
            } else {
                ledger.insert(
                        keyOfPair.applyAsInt(i),
                        Ledger.pair(ends[2 * i], ends[2 * i + 1]),
                        i < times.length ? times[i] : 0,
                        edits);
            }
        }
        return edits;
    }

    private void freeIdleIds() {
        int vertices = topology.components.vertices();
        int heldKeys = ledger == null ? 0 : ledger.heldKeys();
        // Rebuilding takes time for each edge too, so a dense graph waits for more.
        long worthwhile =
                Math.max((vertices + (long) heldKeys) / 2, topology.edges() / 8) + 2L * keptIdle + FEWEST_TO_FREE;

        if (table.size() - vertices + (long) keys.size() - heldKeys > worthwhile) {
            Assignments earlier = assignments;
            Contents.Copy copy = copy(Assignments::isOwed);
            table = table.copyOf(copy.vertices());
            keys = keys.copyOf(copy.keys());
            topology = clear();
            load(copy.contents());
            if (assignments != null && earlier != null) {
                assignments.inherit(earlier, copy.vertices());
            }
        }
    }

    @Override
    public void save(SnapshotWriter out) {
        ChangingSections.save(copy(Assignments::isToBeSaved), table, keys, window > 0, out);
    }

    @Override
    public void load(SnapshotReader in) {
        load(ChangingSections.load(in, table, keys, window > 0));
    }

    private Contents.Copy copy(BiPredicate<Assignments, Integer> keepsGone) {
        Assignments feed = assignments;
        if (feed != null) {
            feed.catchUp();
        }
        return Contents.copy(
                table.size(),
                topology.neighbours,
                ledger,
                blocked,
                feed,
                vertex -> feed != null && keepsGone.test(feed, vertex));
    }

    /** Fills a graph that has nothing but the ids and keys of these contents. */
    private void load(Contents contents) {
        grow();
        if (ledger != null) {
            ledger.now = contents.now();
            ledger.expect(
                    contents.pairs().stream().mapToInt(ends -> ends.length >> 1).sum());
        }
        int timed = 0;
        for (int[] ends : contents.pairs()) {
            int from = timed;
            timed = Math.min(contents.times().length, from + (ends.length >> 1));
            topology.load(hold(ledger, ends, pair -> Ledger.NO_KEY, Arrays.copyOfRange(contents.times(), from, timed)));
        }
        topology.load(hold(ledger, contents.keyPairs(), contents::keyOf, contents.keyTimes()));
        topology.findAll();
        Arrays.stream(contents.blocked()).forEach(blocked::add);
        keptIdle = table.size() - topology.components.vertices();
        if (assignments != null) {
            assignments.start(table.size(), contents.unsent());
        }
        editor().finish(); // the window may be shorter than it was
    }

    @Override
    public boolean hasPaths() {
        return true;
    }

    @Override
    public ChangeStats changeStats() {
        return new ChangeStats(
                tally.deletions, tally.absentDeletions, tally.expiredEdges, tally.splits, tally.recomputations);
    }

    @Override
    public IdTable table() {
        return table;
    }

    @Override
    public int label(int vertex) {
        return topology.components.label(vertex);
    }

    @Override
    public int size(int label) {
        return topology.components.size(topology.components.root(label));
    }

    @Override
    public long column(int label, int column) {
        return topology.components.column(topology.components.root(label), column);
    }

    @Override
    public IntList refusals() {
        return limits.refusals();
    }

    @Override
    public boolean[] connected(int[] ends, int pairs) {
        boolean[] connected = new boolean[pairs];
        Components components = topology.components;
        workers.forEach(pairs, GRAIN, (worker, from, to) -> {
            for (int pair = from; pair < to; pair++) {
                int u = ends[2 * pair];
                int v = ends[2 * pair + 1];
                int root = (u | v) < 0 ? Components.NONE : components.root(u);
                connected[pair] = u == v || (root != Components.NONE && root == components.root(v));
            }
        });
        return connected;
    }

    @Override
    public IntList members(int label, int limit) {
        return topology.walks.reach(label, Math.min(limit, size(label)), vertex -> true);
    }

    @Override
    public IntList path(int src, int dst) {
        return topology.walks.path(src, dst);
    }

    @Override
    public boolean takeAssignments(int most, AssignmentSink sink) {
        return Objects.requireNonNull(assignments).take(most, sink);
    }

    @Override
    public Stats stats() {
        return topology.components.stats(topology.edges());
    }

    @Override
    public long bytesHeld() {
        return table.bytesHeld()
                + keys.bytesHeld()
                + topology.bytesHeld()
                + blocked.bytesHeld()
                + (ledger == null ? 0 : ledger.bytesHeld())
                + (assignments == null ? 0 : assignments.bytesHeld());
    }
}

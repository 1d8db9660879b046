package io.tributary.core.internal.limits;

import io.tributary.core.identity.Limit;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.engine.Engine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the components of a graph against its limits, and lists the edges of the present batch that were refused, each with its reason. */
public final class LimitCheck {
    /** The numbers of a refusal: the edge's two ends, the limit, and the labels of the two components. */
    public static final int REFUSAL_INTS = 5;

    private final Engine graph;
    private final int types;
    private final int[] ranks;
    private final int[] most;
    private IntArrayList refusals = new IntArrayList();

    public LimitCheck(Rules rules, Engine graph) {
        this.graph = graph;
        this.types = rules.types().names().size();
        this.ranks = rules.limits().stream()
                .mapToInt(limit -> Rules.rank(rules.types(), limit))
                .toArray();
        this.most = rules.limits().stream().mapToInt(Limit::most).toArray();
    }

    /** Whether an edge can be refused, so that the result depends on the order of the edges. */
    public boolean orderMatters() {
        return most.length > 0;
    }

    public int count() {
        return most.length;
    }

    public int most(int limit) {
        return most[limit];
    }

    /** How much of a limit a label's component takes up. Threads may ask at once. */
    public int weigh(int label, int limit) {
        return ranks[limit] == types ? graph.size(label) : (int) graph.column(label, ranks[limit]);
    }

    /** For each limit, how much of it is taken up by the component of a label, or by an id that is no vertex as yet. */
    List<ComponentColumn> weights() {
        return IntStream.range(0, most.length)
                .<ComponentColumn>mapToObj(limit ->
                        label -> graph.label(label) == Engine.GONE ? weighAlone(label, limit) : weigh(label, limit))
                .toList();
    }

    private int weighAlone(int vertex, int limit) {
        return ranks[limit] == types || ranks[limit] == graph.table().store().rank(vertex) ? 1 : 0;
    }

    Engine graph() {
        return graph;
    }

    public void startBatch() {
        refusals = new IntArrayList();
    }

    public IntArrayList refusals() {
        return refusals;
    }
}

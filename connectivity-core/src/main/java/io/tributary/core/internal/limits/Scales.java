package io.tributary.core.internal.limits;

import io.tributary.core.identity.Limit;
import io.tributary.core.internal.ids.Engine;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Weighs the components of a graph against its limits, and notes the edges that the present batch has had refused. */
public final class Scales {
    /** The numbers of a refusal: the edge's two ends, the limit, and the labels of the two components. */
    public static final int REFUSAL_INTS = 5;

    private final Engine graph;
    private final int types;
    private final int[] ranks;
    private final int[] most;
    private IntArrayList refusals = new IntArrayList();

    public Scales(Rules rules, Engine graph) {
        this.graph = graph;
        this.types = rules.types().names().size();
        this.ranks = rules.limits().stream()
                .mapToInt(limit -> Rules.rank(rules.types(), limit))
                .toArray();
        this.most = rules.limits().stream().mapToInt(Limit::most).toArray();
    }

    public int limits() {
        return most.length;
    }

    public int most(int limit) {
        return most[limit];
    }

    /** How much of a limit a label's component takes up. Threads may ask at once. */
    public int weigh(int label, int limit) {
        return ranks[limit] == types ? graph.size(label) : graph.count(label, ranks[limit]);
    }

    /** The same for an id that is no vertex as yet. */
    int weighAlone(int vertex, int limit) {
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

package io.tributary.core;

import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.JoinForest;
import io.tributary.core.internal.joins.Timeline;
import java.util.Map;
import java.util.function.Supplier;

/** A graph as it was at one time: its first so many vertices and joins. */
final class PastView<V> implements GraphView<V> {
    private final Supplier<Lookups<V>> present;
    private final JoinForest forest;
    private final Timeline.Row then;

    PastView(Supplier<Lookups<V>> present, History history, long time) {
        this.present = present;
        this.forest = history.forest();
        this.then = history.at(time);
    }

    @Override
    public boolean connected(V src, V dst) {
        int[] pair = present.get().find(src, dst);
        return (existed(pair[0]) && existed(pair[1]))
                ? forest.root(pair[0], then.joins()) == forest.root(pair[1], then.joins())
                : pair[0] == pair[1];
    }

    @Override
    public Component<V> component(V id) {
        int vertex = present.get().find(id, id)[0];
        if (!existed(vertex)) {
            return Component.unknown(present.get().fold(id));
        }
        int root = forest.root(vertex, then.joins());
        return new Component<>(
                present.get().fold(id),
                present.get().id(forest.label(root, then.joins())),
                forest.size(root, then.joins()),
                true);
    }

    @Override
    public Map<String, Long> typeCounts(V id) {
        int vertex = present.get().find(id, id)[0];
        if (!existed(vertex)) {
            return present.get().typeCountsAlone(id);
        }
        int root = forest.root(vertex, then.joins());
        return present.get().byType(rank -> forest.column(root, then.joins(), rank));
    }

    @Override
    public Stats stats() {
        return new Stats(then.vertices(), then.edges(), (long) then.vertices() - then.joins(), then.largest());
    }

    private boolean existed(int vertex) {
        return vertex >= 0 && vertex < then.vertices();
    }
}

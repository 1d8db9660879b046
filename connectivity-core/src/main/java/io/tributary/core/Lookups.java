package io.tributary.core;

import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdTable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An engine's answers in terms of ids. */
final class Lookups<V> {
    final Engine engine;

    private final IdType<V> type;
    private final EdgeBatch<V> single;

    Lookups(IdType<V> type, Engine engine) {
        this.type = type;
        this.engine = engine;
        this.single = type.newBatch();
    }

    /** The numbers of two ids, as {@link IdTable#findPairs} gives them. */
    int[] find(V src, V dst) {
        single.clear();
        return engine.table().findPairs(single.add(src, dst).ends);
    }

    V id(int vertex) {
        return type.cast(engine.table().store().get(vertex));
    }

    boolean connected(V src, V dst) {
        int[] pair = find(src, dst);
        return pair[0] == pair[1] || (label(pair[0]) != Engine.GONE && label(pair[0]) == label(pair[1]));
    }

    Component<V> component(V id, int vertex) {
        int label = label(vertex);
        return label == Engine.GONE
                ? Component.unknown(id)
                : new Component<>(id, label == vertex ? id : id(label), engine.size(label), true);
    }

    List<Component<V>> components(List<V> ids) {
        IdList list = type.newList();
        ids.forEach(id -> type.append(list, id));
        int[] vertices = new int[list.size()];
        engine.table().find(list, vertices);
        List<Component<V>> components = new ArrayList<>(vertices.length);
        for (V id : ids) {
            components.add(component(id, vertices[components.size()]));
        }
        return components;
    }

    void forEachVertex(Consumer<? super Component<V>> action) {
        for (int vertex = 0; vertex < engine.table().size(); vertex++) {
            if (label(vertex) != Engine.GONE) {
                action.accept(component(id(vertex), vertex));
            }
        }
    }

    List<V> members(V id, int limit) {
        int label = label(find(id, id)[0]);
        if (label == Engine.GONE) {
            return List.of(id);
        }
        IntList members = engine.members(label, limit);
        members.unstableSort(engine.table().store()::compare);
        return members.intStream().mapToObj(this::id).toList();
    }

    List<V> path(V src, V dst) {
        if (!connected(src, dst)) {
            return List.of();
        }
        int[] pair = find(src, dst);
        return pair[0] == pair[1]
                ? List.of(src)
                : engine.path(pair[0], pair[1]).intStream().mapToObj(this::id).toList();
    }

    boolean takeAssignments(int most, Consumer<? super Assignment<V>> action) {
        return engine.takeAssignments(
                most,
                (vertex, label) ->
                        action.accept(new Assignment<>(id(vertex), label == Engine.GONE ? null : id(label))));
    }

    private int label(int vertex) {
        return vertex < 0 ? Engine.GONE : engine.label(vertex);
    }
}

package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Refusal;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.limits.LimitCheck;
import io.tributary.core.internal.limits.Rules;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;

/** An engine's answers in terms of ids. */
@SuppressWarnings("deprecation")
final class Lookups<V> {
    /** So many ids are fetched together before objects are made of them. */
    static final int BLOCK = 256;

    final Engine engine;

    final Rules rules;
    final IdType<V> type;
    private final IdentityTypes types;
    private final EdgeBatch<V> single;

    Lookups(IdType<V> type, Rules rules, Engine engine) {
        this.rules = rules;
        this.types = rules.types();
        this.type = type;
        this.engine = engine;
        this.single = type.newBatch();
    }

    /** The numbers of two ids, as {@link IdTable#findPairs} gives them. */
    int[] find(V src, V dst) {
        single.clear();
        return engine.table().findPairs(single.add(fold(src), fold(dst)).ends);
    }

    V fold(V id) {
        return id instanceof String text ? type.cast(types.fold(text)) : id;
    }

    V id(int vertex) {
        return type.cast(engine.table().store().get(vertex));
    }

    boolean connected(V src, V dst) {
        int[] pair = find(src, dst);
        return pair[0] == pair[1] || (label(pair[0]) != Engine.GONE && label(pair[0]) == label(pair[1]));
    }

    boolean[] connected(EdgeBatch<V> pairs) {
        return engine.connected(engine.table().findPairs(pairs.folded(types).ends), pairs.size());
    }

    History history() {
        History history = engine.history();
        if (history == null) {
            throw new IllegalStateException("this graph keeps no history; build it with history()");
        }
        return history;
    }

    OptionalLong since(V src, V dst) {
        History history = history();
        int[] pair = find(src, dst);
        long time = (pair[0] < 0 || pair[1] < 0) ? EdgeBatch.NO_TIME : history.since(pair[0], pair[1]);
        return time == EdgeBatch.NO_TIME ? OptionalLong.empty() : OptionalLong.of(time);
    }

    Component<V> component(V id, int vertex) {
        return component(id, vertex, label(vertex));
    }

    private Component<V> component(V id, int vertex, int label) {
        return label == Engine.GONE
                ? Component.unknown(id)
                : new Component<>(id, label == vertex ? id : id(label), engine.size(label), true);
    }

    ComponentDetails<V> details(V id) {
        int vertex = find(id, id)[0];
        int label = label(vertex);
        return new ComponentDetails<>(
                component(fold(id), vertex, label),
                label == Engine.GONE ? typeCountsAlone(id) : byType(rank -> engine.column(label, rank)));
    }

    Map<String, Long> typeCountsAlone(V id) {
        String own = types.typeOf(id.toString());
        return byType(rank -> types.names().get(rank).equals(own) ? 1 : 0);
    }

    Map<String, Long> byType(IntToLongFunction countOfRank) {
        if (types.names().isEmpty()) {
            return Map.of();
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        types.names().forEach(name -> counts.put(name, countOfRank.applyAsLong(counts.size())));
        return Collections.unmodifiableMap(counts);
    }

    List<Refusal<V>> refusals() {
        IntList numbers = engine.refusals();
        List<Refusal<V>> refusals = new ArrayList<>();
        for (int at = 0; at < numbers.size(); at += LimitCheck.REFUSAL_INTS) {
            refusals.add(new Refusal<>(
                    id(numbers.getInt(at)),
                    id(numbers.getInt(at + 1)),
                    rules.limits().get(numbers.getInt(at + 2)),
                    id(numbers.getInt(at + 3)),
                    id(numbers.getInt(at + 4))));
        }
        return refusals;
    }

    List<Component<V>> components(List<V> ids) {
        IdList list = type.newList();
        ids.forEach(id -> type.append(list, fold(id)));
        int[] vertices = new int[list.size()];
        engine.table().find(list, vertices);
        List<Component<V>> components = new ArrayList<>(vertices.length);
        for (V id : ids) {
            components.add(component(fold(id), vertices[components.size()]));
        }
        return components;
    }

    void forEachVertex(Consumer<? super Component<V>> action) {
        int[] vertices = new int[BLOCK];
        int[] labels = new int[BLOCK];
        for (int first = 0; first < engine.table().size(); first += BLOCK) {
            int count = Math.min(BLOCK, engine.table().size() - first);
            for (int i = 0; i < count; i++) {
                vertices[i] = first + i;
            }
            engine.labels(vertices, count, labels);
            engine.table().store().prefetch(labels, 0, count);
            for (int i = 0; i < count; i++) {
                if (labels[i] != Engine.GONE) {
                    action.accept(component(id(vertices[i]), vertices[i], labels[i]));
                }
            }
        }
    }

    List<V> members(V id, int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit is " + limit + "; use 1 or more");
        }
        int label = label(find(id, id)[0]);
        if (label == Engine.GONE) {
            return List.of(fold(id));
        }
        IntList members = engine.members(label, limit);
        members.unstableSort(engine.table().store()::compare);
        return view(members);
    }

    List<V> path(V src, V dst) {
        if (!connected(src, dst)) {
            return List.of();
        }
        int[] pair = find(src, dst);
        return pair[0] == pair[1] ? List.of(fold(src)) : view(engine.path(pair[0], pair[1]));
    }

    private List<V> view(IntList vertices) {
        return new AbstractList<>() {
            @Override
            public V get(int index) {
                return id(vertices.getInt(index));
            }

            @Override
            public int size() {
                return vertices.size();
            }
        };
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

package io.tributary.bench.engine.contender;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jgrapht.alg.util.UnionFind;

/** JGraphT's {@link UnionFind}: what a Java programmer takes off the shelf. */
final class JGraphT<V> implements Graph {
    private final IntFunction<V> id;
    private final Sets<V> sets = new Sets<>();

    /** Shows the library's own keys, which spares a second set to tell whether an id is new. */
    private static final class Sets<V> extends UnionFind<V> {
        Sets() {
            super(Set.of());
        }

        Set<V> elements() {
            return getParentMap().keySet();
        }

        V known(V element) {
            if (!elements().contains(element)) {
                addElement(element);
            }
            return element;
        }

        boolean connected(V u, V v) {
            return (elements().contains(u) && elements().contains(v)) ? inSameSet(u, v) : u.equals(v);
        }
    }

    JGraphT(IntFunction<V> id) {
        this.id = id;
    }

    @Override
    public Runnable update(int[] ends) {
        List<V> ids = Arrays.stream(ends).mapToObj(id).toList();
        return () -> {
            for (int end = 0; end < ids.size(); end += 2) {
                sets.union(sets.known(ids.get(end)), sets.known(ids.get(end + 1)));
            }
        };
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        List<V> ids = Arrays.stream(ends).mapToObj(id).toList();
        return () -> {
            boolean[] connected = new boolean[ids.size() / 2];
            for (int i = 0; i < connected.length; i++) {
                connected[i] = sets.connected(ids.get(2 * i), ids.get(2 * i + 1));
            }
            return connected;
        };
    }

    @Override
    public long joins() {
        return (long) sets.size() - sets.numberOfSets();
    }

    @Override
    public long largest() {
        return Collections.max(sets.elements().stream()
                .collect(groupingBy(sets::find, counting()))
                .values());
    }
}

package io.tributary.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Connected components by breadth-first search over adjacency sets. It shares no code with the engine. */
public final class Oracle<V> {
    public static final Comparator<String> TEXT_ORDER = Comparator.comparing(
            id -> id.getBytes(StandardCharsets.UTF_8),
            Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned));

    private final Comparator<V> order;
    private final Map<V, Set<V>> neighbours = new HashMap<>();
    private final Map<V, V> labels = new HashMap<>();
    private final Map<V, Integer> sizes = new HashMap<>();
    private long edges;
    private boolean stale;

    public Oracle(Comparator<V> order) {
        this.order = order;
    }

    public static Oracle<String> text() {
        return new Oracle<>(TEXT_ORDER);
    }

    public static Oracle<Long> int64() {
        return new Oracle<Long>(Comparator.naturalOrder());
    }

    public void addVertex(V vertex) {
        neighbours.computeIfAbsent(vertex, key -> new HashSet<>());
        stale = true;
    }

    public void addEdge(V src, V dst) {
        addVertex(src);
        addVertex(dst);
        neighbours.get(src).add(dst);
        neighbours.get(dst).add(src);
        edges++;
    }

    public boolean hasEdge(V src, V dst) {
        return knows(src) && neighbours.get(src).contains(dst);
    }

    public boolean knows(V vertex) {
        return neighbours.containsKey(vertex);
    }

    public Set<V> vertices() {
        return neighbours.keySet();
    }

    /** The smallest vertex of the component. */
    public V label(V vertex) {
        return labels().getOrDefault(vertex, vertex);
    }

    public Map<V, V> labels() {
        if (stale) {
            labels.clear();
            sizes.clear();
            neighbours.keySet().forEach(this::search);
            stale = false;
        }
        return labels;
    }

    public long size(V vertex) {
        return sizes.getOrDefault(label(vertex), 1);
    }

    public boolean connected(V src, V dst) {
        return label(src).equals(label(dst));
    }

    /** Checks that a path is a simple chain of edges between the two, or empty if they are apart. */
    public void assertPath(V src, V dst, List<V> path) {
        if (!connected(src, dst)) {
            assertThat(path).isEmpty();
            return;
        }
        assertThat(path).startsWith(src).endsWith(dst).doesNotHaveDuplicates();
        for (int i = 1; i < path.size(); i++) {
            assertThat(neighbours.get(path.get(i - 1))).contains(path.get(i));
        }
    }

    /** Checks that these are a vertex's component in order, or as many of it as a limit allows, with its label first. */
    public void assertMembers(V vertex, int limit, List<V> members) {
        assertThat(members).hasSize((int) Math.min(limit, size(vertex))).startsWith(label(vertex));
        for (int i = 1; i < members.size(); i++) {
            if (order.compare(members.get(i - 1), members.get(i)) >= 0 || !connected(vertex, members.get(i))) {
                throw new AssertionError(members.get(i) + " is out of place among the members of " + vertex);
            }
        }
    }

    /** Checks that applying merges, each a pair of from and into, in order gives exactly the labels. */
    public void assertMerges(List<List<V>> merges) {
        Map<V, V> into = new HashMap<>();
        merges.forEach(merge -> into.put(merge.get(0), merge.get(1)));
        assertThat(vertices().containsAll(into.keySet())).isTrue();
        for (V vertex : vertices()) {
            V label = vertex;
            while (into.containsKey(label)) {
                label = into.get(label);
            }
            assertThat(label).isEqualTo(label(vertex));
        }
    }

    /** Vertices, edges, components and the largest size. */
    public List<Long> counts() {
        long largest = labels().isEmpty() ? 0 : Collections.max(sizes.values());
        return List.of((long) neighbours.size(), edges, (long) sizes.size(), largest);
    }

    private void search(V start) {
        if (labels.containsKey(start)) {
            return;
        }
        List<V> members = new ArrayList<>();
        ArrayDeque<V> queue = new ArrayDeque<>(List.of(start));
        labels.put(start, start);
        while (!queue.isEmpty()) {
            V vertex = queue.remove();
            members.add(vertex);
            for (V next : neighbours.get(vertex)) {
                if (labels.putIfAbsent(next, start) == null) {
                    queue.add(next);
                }
            }
        }
        V label = Collections.min(members, order);
        members.forEach(member -> labels.put(member, label));
        sizes.put(label, members.size());
    }
}

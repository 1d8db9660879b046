package io.tributary.bench.engine.growth;

import io.tributary.core.Blocklist;
import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.core.TextEdges;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One stream through a graph with some features. A window holds half of the stream, and a limit a quarter. Assignments are taken
 * at the end, as a bounded run does. Members, paths and snapshots are asked for ten times, whatever the size.
 */
record Workload(Set<Feature> features, Shape shape, int edges) {
    private static final int BATCH = 1000;
    private static final int ASKED = 10;
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
    private static final IdentityTypes TYPES = IdentityTypes.ranked("a", "b");

    /**
     * The processor time for the whole stream on one thread, in nanoseconds, or nothing if that passes a limit.
     *
     * @throws IllegalStateException if the graph's counts, listing and assignments do not agree
     */
    OptionalLong time(long mostNanos) {
        Map<String, String> table = new HashMap<>();
        try (Connectivity<String> graph = builder().threads(1).build()) {
            long nanos = 0;
            for (int from = 0; from < edges && nanos <= mostNanos; from += BATCH) {
                TextEdges batch = batch(from, Math.min(edges, from + BATCH));
                long start = CLOCK.getCurrentThreadCpuTime();
                apply(batch, graph);
                if (from * (long) ASKED / edges < (from + BATCH) * (long) ASKED / edges) {
                    ask(graph, batch.src(batch.size() - 1));
                }
                if (from + BATCH >= edges && features.contains(Feature.ASSIGNMENTS)) {
                    graph.takeAssignments(
                            Integer.MAX_VALUE, row -> table.compute(row.vertex(), (vertex, old) -> row.component()));
                }
                nanos += CLOCK.getCurrentThreadCpuTime() - start;
            }
            if (nanos > mostNanos) {
                return OptionalLong.empty();
            }
            check(graph, table);
            return OptionalLong.of(nanos);
        }
    }

    private Connectivity.Builder<String> builder() {
        Connectivity.Builder<String> builder = Connectivity.text();
        for (Feature feature : features) {
            builder = switch (feature) {
                case TYPES -> builder.types(TYPES);
                case TYPE_LIMIT -> builder.types(TYPES).limit(new Limit("a", edges / 8));
                case SIZE_LIMIT -> builder.limit(new Limit(null, edges / 4));
                case BLOCKLIST ->
                    builder.block(Blocklist.of(
                            IdType.TEXT,
                            IntStream.range(1, edges / 100)
                                    .mapToObj(i -> id(100 * i))
                                    .toList()));
                case ASSIGNMENTS -> builder.assignments();
                case PATHS -> builder.paths();
                case HISTORY -> builder.history();
                case DELETIONS, ERASURES, KEYS -> builder.deletions();
                case WINDOW -> builder.window(edges / 2);
                case MERGES, MEMBERS, SNAPSHOTS -> builder;
            };
        }
        return builder;
    }

    private TextEdges batch(int from, int to) {
        TextEdges batch = new TextEdges();
        for (int edge = from; edge < to; edge++) {
            int replaced = edge < edges / 2 ? edge : shape.replaced(edge, edges);
            if (replaced != edge && features.contains(Feature.DELETIONS)) {
                add(batch, replaced).as(EdgeBatch.Op.DELETE);
            }
            if (replaced != edge && features.contains(Feature.ERASURES) && edge % 10 == 0) {
                batch.addVertex(id(shape.src(edge - edges / 2, edges))).as(EdgeBatch.Op.ERASE);
            }
            add(batch, edge).at(edge);
        }
        return batch;
    }

    /** The keys of the second half are those of the first, so that each row there replaces one. */
    private EdgeBatch<String> add(TextEdges batch, int edge) {
        batch.add(id(shape.src(edge, edges)), id(shape.dst(edge, edges)));
        return features.contains(Feature.KEYS) ? batch.keyed("k" + edge % (edges / 2)) : batch;
    }

    private void apply(TextEdges batch, Connectivity<String> graph) {
        if (features.contains(Feature.MERGES)) {
            graph.bulkUpdate(batch, merge -> {});
        } else {
            graph.bulkUpdate(batch);
        }
    }

    private void ask(Connectivity<String> graph, String vertex) {
        if (features.contains(Feature.MEMBERS)) {
            graph.members(vertex, edges);
        }
        if (features.contains(Feature.PATHS)) {
            graph.path(vertex, id(shape.src(edges / 2 - 1, edges)));
        }
        if (features.contains(Feature.SNAPSHOTS)) {
            graph.snapshot();
        }
    }

    private void check(Connectivity<String> graph, Map<String, String> table) {
        Map<String, String> listed = new HashMap<>();
        graph.forEachVertex(component -> listed.put(component.vertex(), component.id()));
        if (listed.size() != graph.stats().vertices()
                || new HashSet<>(listed.values()).size() != graph.stats().components()
                || (features.contains(Feature.ASSIGNMENTS) && !table.equals(listed))) {
            throw new IllegalStateException(this + " has counts, components and assignments that do not agree");
        }
    }

    private static String id(int number) {
        return (number % 2 == 0 ? "a:" : "b:") + number;
    }
}

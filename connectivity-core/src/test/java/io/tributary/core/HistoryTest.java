package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final int VERTICES = 24;

    private record Timed(int src, int dst, long time) {}

    @Property(tries = 60, seed = "6")
    void everyPrefixIsWhatASearchFinds(@ForAll boolean text, @ForAll Algorithm algorithm, @ForAll long seed) {
        checkPrefixes(Ids.of(text), algorithm, new Random(seed));
    }

    private static <V> void checkPrefixes(Ids<V> ids, Algorithm algorithm, Random random) {
        List<Timed> stream = new ArrayList<>();
        for (long time = -20; stream.size() < 40; time += random.nextInt(3)) {
            stream.add(new Timed(random.nextInt(VERTICES), random.nextInt(VERTICES), time));
        }
        try (Connectivity<V> graph = load(ids, algorithm, stream, random)) {
            Oracle<V> oracle = ids.newOracle();
            Map<List<V>, Long> since = new HashMap<>();
            for (long time = -21; time <= stream.get(39).time + 1; time++) {
                for (Timed edge : stream) {
                    if (edge.time == time) {
                        oracle.addEdge(ids.get(edge.src), ids.get(edge.dst));
                    }
                }
                GraphView<V> then = graph.asOf(time);
                assertThat(Ids.counts(then.stats())).isEqualTo(oracle.counts());
                for (int i = 0; i <= VERTICES; i++) {
                    V u = ids.get(i);
                    assertThat(then.component(u))
                            .isEqualTo(new Component<>(u, oracle.label(u), oracle.size(u), oracle.knows(u)));
                    for (int j = 0; j <= VERTICES; j++) {
                        V v = ids.get(j);
                        assertThat(then.connected(u, v) == oracle.connected(u, v))
                                .isTrue();
                        if (oracle.connected(u, v) && oracle.knows(u)) {
                            since.putIfAbsent(List.of(u, v), time);
                        }
                    }
                }
            }
            for (int pair = 0; pair < VERTICES * VERTICES; pair++) {
                List<V> ends = List.of(ids.get(pair / VERTICES), ids.get(pair % VERTICES));
                assertThat(graph.since(ends.get(0), ends.get(1)))
                        .isEqualTo(since.containsKey(ends) ? OptionalLong.of(since.get(ends)) : OptionalLong.empty());
            }
        }
    }

    /** Adds the stream in shuffled batches, with a snapshot and a restore after each. */
    private static <V> Connectivity<V> load(Ids<V> ids, Algorithm algorithm, List<Timed> stream, Random random) {
        Connectivity.Builder<V> builder =
                Connectivity.builder(ids.type()).algorithm(algorithm).history();
        Connectivity<V> graph = builder.build();
        for (int from = 0; from < stream.size(); ) {
            int to = Math.min(stream.size(), from + 1 + random.nextInt(20));
            List<Timed> part = new ArrayList<>(stream.subList(from, to));
            Collections.shuffle(part, random);
            EdgeBatch<V> batch = ids.type().newBatch();
            part.forEach(edge -> batch.add(ids.get(edge.src), ids.get(edge.dst)).at(edge.time));
            try (Connectivity<V> before = graph) {
                before.bulkUpdate(batch);
                graph = builder.restore(before.snapshot());
            }
            from = to;
        }
        return graph;
    }

    @Test
    void theHubOfALargeStarKnowsEachOfItsPasts() {
        int leaves = 200_000;
        LongEdges edges = new LongEdges();
        for (long leaf = 1; leaf <= leaves; leaf++) {
            edges.add(0, -leaf).at(leaf * leaf);
        }
        try (Connectivity<Long> built = Connectivity.int64().history().build()) {
            built.bulkUpdate(edges);
            try (Connectivity<Long> graph = Connectivity.int64().restore(built.snapshot())) {
                for (long leaf = 1; leaf <= leaves; leaf++) {
                    assertThat(graph.asOf(leaf * leaf + 1).component(0L))
                            .isEqualTo(new Component<>(0L, -leaf, leaf + 1, true));
                    assertThat(graph.since(0L, -leaf)).hasValue(leaf * leaf);
                }
            }
        }
    }

    @Test
    void anEdgeFromBeforeAnEarlierBatchTakesEffectAtThatBatchsLastTime() {
        try (Connectivity<Long> graph = Connectivity.int64().history().build()) {
            graph.bulkUpdate(new LongEdges().add(1, 2).at(100));
            graph.bulkUpdate(new LongEdges().add(2, 3).at(50).add(3L, 4L).at(Long.MAX_VALUE));
            assertThat(graph.since(1L, 3L)).hasValue(100);
            assertThat(graph.since(1L, 4L)).hasValue(Long.MAX_VALUE);
            assertThat(graph.asOf(99).stats()).isEqualTo(new Stats(0, 0, 0, 0));
        }
    }

    @Test
    void anEdgeNeedsATimeAndAVertexDoesNot() {
        try (Connectivity<Long> graph = Connectivity.int64().history().build()) {
            assertThatThrownBy(() -> graph.addEdge(1L, 2L)).hasMessageContaining("has no time");
            graph.addVertex(1L);
            assertThat(graph.asOf(-5).stats()).isEqualTo(new Stats(1, 0, 1, 1));
        }
    }
}

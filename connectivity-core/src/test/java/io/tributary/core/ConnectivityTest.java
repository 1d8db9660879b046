package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConnectivityTest {
    @Property(tries = 150, seed = "2")
    void everyBatchLeavesWhatASearchFinds(
            @ForAll boolean text,
            @ForAll Algorithm algorithm,
            @ForAll @IntRange(min = 1, max = 400) int vertices,
            @ForAll long seed) {
        checkRounds(Ids.of(text), algorithm, 1, vertices, new Random(seed));
    }

    @Property(tries = 6, seed = "3")
    void soDoLargeBatchesOnMoreThreadsThanCores(@ForAll boolean text, @ForAll Algorithm algorithm, @ForAll long seed) {
        checkRounds(Ids.of(text), algorithm, 8, 40_000, new Random(seed));
    }

    private static <V> void checkRounds(Ids<V> ids, Algorithm algorithm, int threads, int vertices, Random random) {
        Oracle<V> oracle = ids.newOracle();
        try (Connectivity<V> graph = Connectivity.builder(ids.type())
                .algorithm(algorithm)
                .threads(threads)
                .build()) {
            for (int round = 0; round < 4; round++) {
                graph.bulkUpdate(randomBatch(ids, oracle, vertices, random.nextInt(vertices / 2 + 2), random));
                assertMatches(graph, oracle);

                EdgeBatch<V> pairs = randomBatch(ids, ids.newOracle(), vertices + 5, vertices, random);
                boolean[] expected = new boolean[pairs.size()];
                for (int i = 0; i < expected.length; i++) {
                    expected[i] = oracle.connected(pairs.src(i), pairs.dst(i));
                }
                assertThat(graph.bulkQuery(pairs)).isEqualTo(expected);
                assertThat(graph.connected(pairs.src(0), pairs.dst(0))).isEqualTo(expected[0]);
            }
        }
    }

    static <V> EdgeBatch<V> randomBatch(Ids<V> ids, Oracle<V> oracle, int vertices, int count, Random random) {
        EdgeBatch<V> batch = ids.type().newBatch();
        for (int i = 0; i < count; i++) {
            V src = ids.get(random.nextInt(vertices));
            V dst = ids.get(random.nextInt(vertices));
            if (random.nextInt(10) == 0) {
                batch.addVertex(src);
                oracle.addVertex(src);
            } else {
                batch.add(src, dst);
                oracle.addEdge(src, dst);
            }
        }
        return batch;
    }

    static <V> void assertMatches(Connectivity<V> graph, Oracle<V> oracle) {
        assertThat(Ids.counts(graph.stats())).isEqualTo(oracle.counts());
        List<Component<V>> all = new ArrayList<>();
        graph.forEachVertex(all::add);
        List<V> vertices = all.stream().map(Component::vertex).toList();
        assertThat(all)
                .hasSize(oracle.vertices().size())
                .isEqualTo(vertices.stream()
                        .map(v -> new Component<>(v, oracle.label(v), oracle.size(v), oracle.knows(v)))
                        .toList())
                .isEqualTo(graph.components(vertices));
    }

    @Property(tries = 150, seed = "4")
    void mergesAreTheNetEffectOfEachBatch(@ForAll boolean text, @ForAll Algorithm algorithm, @ForAll long seed) {
        checkMerges(Ids.of(text), algorithm, new Random(seed));
    }

    private static <V> void checkMerges(Ids<V> ids, Algorithm algorithm, Random random) {
        Oracle<V> oracle = ids.newOracle();
        try (Connectivity<V> graph =
                Connectivity.builder(ids.type()).algorithm(algorithm).build()) {
            for (int round = 0; round < 6; round++) {
                Map<V, V> labelsBefore = new HashMap<>(oracle.labels());
                Map<V, Long> sizesBefore = new HashMap<>();
                labelsBefore.keySet().forEach(v -> sizesBefore.put(v, oracle.size(v)));
                List<Merge<V>> merges = new ArrayList<>();
                graph.bulkUpdate(randomBatch(ids, oracle, 100, random.nextInt(40), random), merges::add);

                assertThat(merges)
                        .containsExactlyInAnyOrderElementsOf(oracle.vertices().stream()
                                .filter(v -> labelsBefore.getOrDefault(v, v).equals(v)
                                        && !oracle.label(v).equals(v))
                                .map(v -> new Merge<>(
                                        v, oracle.label(v), sizesBefore.getOrDefault(v, 1L), oracle.size(v)))
                                .toList());
                assertMatches(graph, oracle);
            }
        }
    }

    @Test
    void threadsThatLinkAtOnceGiveTheMergesOfOneThreadAndTruePaths() {
        Random random = new Random(15);
        Oracle<String> oracle = Oracle.text();
        try (Connectivity<String> alone = Connectivity.text()
                        .algorithm(Algorithm.SIMPLE)
                        .threads(1)
                        .build();
                Connectivity<String> graph =
                        Connectivity.text().threads(4).paths().build()) {
            for (int round = 0; round < 4; round++) {
                EdgeBatch<String> batch = randomBatch(Ids.TEXT, oracle, 60_000, 15_000, random);
                Set<Merge<String>> expected = new HashSet<>();
                List<Merge<String>> merges = new ArrayList<>();
                alone.bulkUpdate(batch, expected::add);
                graph.bulkUpdate(batch, merges::add);
                assertThat(merges).hasSameSizeAs(expected).allMatch(expected::contains);
                for (int i = 0; i < 50; i++) {
                    String src = Ids.TEXT.get(random.nextInt(60_000));
                    String dst = Ids.TEXT.get(random.nextInt(60_000));
                    oracle.assertPath(src, dst, graph.path(src, dst));
                }
            }
        }
    }

    @Property(tries = 100, seed = "5")
    void pathsAreChainsOfEdgesThatArrived(@ForAll Algorithm algorithm, @ForAll long seed) {
        Random random = new Random(seed);
        Oracle<String> oracle = Oracle.text();
        try (Connectivity<String> graph =
                Connectivity.text().algorithm(algorithm).paths().build()) {
            for (int round = 0; round < 5; round++) {
                graph.bulkUpdate(randomBatch(Ids.TEXT, oracle, 80, random.nextInt(40), random));
                for (int i = 0; i < 40; i++) {
                    String src = Ids.TEXT.get(random.nextInt(85));
                    String dst = Ids.TEXT.get(random.nextInt(85));
                    oracle.assertPath(src, dst, graph.path(src, dst));
                }
            }
        }
    }

    @Test
    void aPathOfAMillionNeedsNoRecursionAndAShortOneInItIsShort() {
        LongEdges edges = new LongEdges();
        IntStream.range(1, 1_000_000).forEach(i -> edges.add(1_000_000L - i, 999_999L - i));
        try (Connectivity<Long> graph = Connectivity.int64().paths().build()) {
            graph.bulkUpdate(edges);
            assertThat(graph.path(0L, 999_999L)).hasSize(1_000_000).isSorted();
            for (long i = 0; i < 100_000; i++) {
                assertThat(graph.path(i + 2, i)).isEqualTo(List.of(i + 2, i + 1, i));
            }
        }
    }

    @Test
    void anEmptyGraphKnowsNothing() {
        try (Connectivity<String> graph = Connectivity.text().build()) {
            graph.bulkUpdate(new TextEdges());
            assertThat(graph.bulkQuery(new TextEdges().add("a", "a").add("a", "b")))
                    .containsExactly(true, false);
            assertThat(graph.component("a")).isEqualTo(new Component<>("a", "a", 1, false));
            assertThat(graph.stats()).isEqualTo(new Stats(0, 0, 0, 0));
        }
    }

    @Test
    void selfLoopsAndRepeatsCountAsEdgesAndDeclarationsDoNot() {
        try (Connectivity<Long> graph = Connectivity.int64().build()) {
            graph.bulkUpdate(new LongEdges().add(1, 1).add(2, 3).add(3, 2));
            graph.addVertex(4L);
            assertThat(graph.stats()).isEqualTo(new Stats(4, 3, 3, 2));
        }
    }

    @Test
    void aBlockedIdJoinsNothing() {
        Blocklist<String> junk = Blocklist.of(IdType.TEXT, List.of("undefined", "null"));
        try (Connectivity<String> graph = Connectivity.text().block(junk).build()) {
            graph.bulkUpdate(new TextEdges().add("a", "undefined").add("c", "d").add("b", "undefined"));
            graph.addEdge("null", "c");
            assertThat(graph.connected("a", "b")).isFalse();
            assertThat(graph.stats()).isEqualTo(new Stats(2, 1, 1, 2));
        }
    }

    @Test
    void aBadIdIsRefusedAndLeavesTheGraphInUse() {
        try (Connectivity<String> graph = Connectivity.text().build()) {
            assertThatThrownBy(() -> graph.addEdge("a", "x".repeat(4097))).hasMessageContaining("4 KiB");
            assertThatThrownBy(() -> graph.addEdge("a", "\uD83D")).hasMessageContaining("not valid Unicode");
            assertThatThrownBy(() -> graph.addEdge("a", null)).hasMessageContaining("null");
            graph.addEdge("a", "x".repeat(4096));
            assertThat(graph.stats()).isEqualTo(new Stats(2, 1, 1, 2));
        }
    }

    @Test
    void thousandsOfTheLongestIdsFitOneBatch() {
        Oracle<String> oracle = Oracle.text();
        Ids<String> longest = new Ids<>(IdType.TEXT, n -> "%4096d".formatted(n), Oracle::text);
        try (Connectivity<String> graph = Connectivity.text().build()) {
            graph.bulkUpdate(randomBatch(longest, oracle, 1_000_000, 5000, new Random(1)));
            assertMatches(graph, oracle);
        }
    }
}

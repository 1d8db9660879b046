package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.SnapshotFixtures.Entry;
import io.tributary.core.internal.snapshot.Page;
import io.tributary.testing.Ids;
import io.tributary.testing.LiveEdges;
import io.tributary.testing.Oracle;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotCompatibilityTest {
    static Stream<Arguments> everyFixtureAndAlgorithm() {
        return IntStream.rangeClosed(1, Page.VERSION)
                .boxed()
                .flatMap(version -> Ids.both().stream()
                        .flatMap(ids -> Arrays.stream(Algorithm.values())
                                .map(algorithm -> Arguments.of(version, ids, algorithm))));
    }

    @ParameterizedTest
    @MethodSource("everyFixtureAndAlgorithm")
    <V> void aCommittedSnapshotRestoresAndGoesOn(int version, Ids<V> ids, Algorithm algorithm) throws IOException {
        List<Entry> saved = SnapshotFixtures.saved();
        List<Entry> all = SnapshotFixtures.stream();
        try (InputStream in = getClass().getResourceAsStream("/" + SnapshotFixtures.name(version, ids));
                Connectivity<V> graph = Connectivity.builder(ids.type())
                        .algorithm(algorithm)
                        .paths()
                        .history()
                        .restore(Snapshot.readFrom(in))) {
            assertHolds(graph, ids, saved);
            SnapshotFixtures.add(graph, ids, all.subList(saved.size(), all.size()));
            assertHolds(graph, ids, all);
        }
    }

    static Stream<Arguments> everyChangingFixture() {
        return IntStream.rangeClosed(2, Page.VERSION)
                .boxed()
                .flatMap(version -> Ids.both().stream()
                        .flatMap(ids ->
                                SnapshotFixtures.WINDOWS.stream().map(window -> Arguments.of(version, ids, window))));
    }

    @ParameterizedTest
    @MethodSource("everyChangingFixture")
    <V> void aCommittedSnapshotOfAChangingGraphRestoresAndGoesOn(int version, Ids<V> ids, int window)
            throws IOException {
        int saved = SnapshotFixtures.saved().size();
        LiveEdges<V> live = new LiveEdges<>(ids.oracles(), window);
        live.apply(SnapshotFixtures.changes(ids, 0, saved));
        Random random = new Random(1);
        try (InputStream in =
                        getClass().getResourceAsStream("/" + SnapshotFixtures.changingName(version, ids, window));
                Connectivity<V> graph = SnapshotFixtures.changing(ids, window).restore(Snapshot.readFrom(in))) {
            Map<V, V> table = new HashMap<>();
            graph.takeAssignments(Integer.MAX_VALUE, update -> table.put(update.vertex(), update.component()));
            assertThat(table).isEqualTo(live.oracle().labels());
            for (int from : List.of(saved, 0)) { // the second pass meets the saved blocks
                EdgeBatch<V> more = SnapshotFixtures.changes(ids, from, from + 60);
                graph.bulkUpdate(more);
                live.apply(more);
                ChangingGraphTest.assertMatches(
                        graph, live.oracle(), () -> ids.get(random.nextInt(SnapshotFixtures.VERTICES)));
            }
        }
    }

    /** Checks the graph as of each entry's time, and then its present components and paths. */
    private static <V> void assertHolds(Connectivity<V> graph, Ids<V> ids, List<Entry> entries) {
        Oracle<V> oracle = ids.newOracle();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            V src = ids.get(entry.src());
            if (entry.dst() < 0) {
                oracle.addVertex(src);
            } else {
                V dst = ids.get(entry.dst());
                if (!oracle.connected(src, dst)) {
                    assertThat(graph.since(src, dst)).hasValue(entry.time());
                }
                oracle.addEdge(src, dst);
            }
            if (i + 1 == entries.size() || entries.get(i + 1).time() > entry.time()) {
                GraphView<V> then = graph.asOf(entry.time());
                assertThat(Ids.counts(then.stats())).isEqualTo(oracle.counts());
                assertThat(then.component(src))
                        .isEqualTo(new Component<>(src, oracle.label(src), oracle.size(src), true));
            }
        }
        ConnectivityTest.assertMatches(graph, oracle);
        for (V vertex : oracle.vertices()) {
            oracle.assertPath(vertex, oracle.label(vertex), graph.path(vertex, oracle.label(vertex)));
        }
    }
}

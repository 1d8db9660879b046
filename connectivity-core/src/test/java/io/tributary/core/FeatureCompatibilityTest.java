package io.tributary.core;

import static io.tributary.core.FeatureFixtures.SAVED_EVENTS;
import static io.tributary.core.FeatureFixtures.SHARDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.FeatureFixtures.Kind;
import io.tributary.core.SnapshotFixtures.Entry;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.snapshot.Page;
import io.tributary.testing.Ids;
import io.tributary.testing.OneAtATime;
import io.tributary.testing.Oracle;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Restores the snapshots of {@link FeatureFixtures}, and goes on. */
class FeatureCompatibilityTest {
    static IntStream versions() {
        return IntStream.rangeClosed(2, Page.VERSION);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aGrowingGraphSendsExactlyTheAssignmentsThatWereUnsent(int version) throws IOException {
        for (Ids<?> ids : Ids.both()) {
            checkUnsent(version, ids);
        }
    }

    private static <V> void checkUnsent(int version, Ids<V> ids) throws IOException {
        List<Entry> all = SnapshotFixtures.stream();
        int saved = SnapshotFixtures.saved().size();
        Map<V, V> table = new HashMap<>(labels(ids, all.subList(0, FeatureFixtures.SENT_ENTRIES)));
        try (Connectivity<V> graph = Connectivity.builder(ids.type())
                .assignments()
                .restore(read(FeatureFixtures.unsentName(version, ids)))) {
            for (int end : List.of(saved, all.size())) {
                SnapshotFixtures.add(graph, ids, all.subList(saved, end));
                graph.takeAssignments(
                        Integer.MAX_VALUE,
                        update -> assertThat(table.put(update.vertex(), update.component()))
                                .isNotEqualTo(update.component()));
                assertThat(table).isEqualTo(labels(ids, all.subList(0, end)));
            }
        }
    }

    private static <V> Map<V, V> labels(Ids<V> ids, List<Entry> entries) {
        Oracle<V> oracle = ids.newOracle();
        entries.forEach(
                entry -> oracle.addEdge(ids.get(entry.src()), ids.get(entry.dst() < 0 ? entry.src() : entry.dst())));
        return oracle.labels();
    }

    @ParameterizedTest
    @MethodSource("versions")
    void typesLimitsAndKeysOfSeveralPairsGoOn(int version) throws IOException {
        for (Kind kind : List.of(Kind.GROWING, Kind.CHANGING)) {
            Snapshot snapshot = read(kind.file(version, 0));
            assertThat(snapshot.limits()).containsExactlyInAnyOrder(new Limit("user", 1), new Limit(null, 6));
            OneAtATime oracle = kind.oracle();
            kind.events(0, SAVED_EVENTS, oracle);
            assertThat(oracle.takeRefusals()).isNotEmpty();
            try (Connectivity<String> graph = kind.builder().restore(snapshot)) {
                assertHolds(graph, oracle);
                for (int from = SAVED_EVENTS; from < 2 * SAVED_EVENTS; from += 10) {
                    graph.bulkUpdate(kind.events(from, from + 10, oracle));
                    assertThat(graph.refusals()).hasSameSizeAs(oracle.takeRefusals());
                    assertHolds(graph, oracle);
                }
            }
        }
    }

    private static void assertHolds(Connectivity<String> graph, OneAtATime oracle) {
        Oracle<String> expected = oracle.oracle();
        assertThat(graph.stats().vertices()).isEqualTo(expected.labels().size());
        expected.labels().forEach((id, label) -> {
            assertThat(graph.component(id)).isEqualTo(new Component<>(id, label, expected.size(id), true));
            assertThat(graph.typeCounts(id)).isEqualTo(oracle.typeCounts(id));
            expected.assertPath(id, label, graph.path(id, label));
        });
    }

    @ParameterizedTest
    @MethodSource("versions")
    void shardsGoOn(int version) throws IOException {
        Kind kind = Kind.SHARDED;
        OneAtATime oracle = kind.oracle();
        kind.events(0, SAVED_EVENTS, oracle);
        try (ShardTest.Chain<String> chain = new ShardTest.Chain<>(IdType.TEXT, FeatureFixtures.TYPES)) {
            for (int shard = 0; shard < SHARDS; shard++) {
                Shard.Room room = ShardTest.room(FeatureFixtures.SHARD_SIZE, shard == SHARDS - 1);
                chain.shards.add(kind.builder().restoreShard(room, read(kind.file(version, shard))));
            }
            assertThat(chain.shards).map(Shard::isSealed).containsExactly(true, true, false, false);
            assertHolds(chain, oracle);
            chain.add(kind.events(SAVED_EVENTS, 2 * SAVED_EVENTS, oracle));
            assertHolds(chain, oracle);
        }
    }

    private static void assertHolds(ShardTest.Chain<String> chain, OneAtATime oracle) {
        Oracle<String> expected = oracle.oracle();
        expected.labels().forEach((id, label) -> {
            assertThat(chain.ask(List.of(id))).containsExactly(new Component<>(id, label, expected.size(id), true));
            assertThat(chain.types.apply(0)).isEqualTo(oracle.typeCounts(id));
        });
        List<Long> counts = expected.counts();
        assertThat(Ids.counts(chain.stats))
                .containsExactly(counts.get(0), oracle.accepted(), counts.get(2), counts.get(3));
    }

    private static Snapshot read(String name) throws IOException {
        try (InputStream in = FeatureCompatibilityTest.class.getResourceAsStream("/" + name)) {
            return Snapshot.readFrom(in);
        }
    }
}

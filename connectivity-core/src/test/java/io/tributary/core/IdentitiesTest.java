package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.identity.Refusal;
import io.tributary.core.identity.RefusalTally;
import io.tributary.testing.Ids;
import io.tributary.testing.OneAtATime;
import io.tributary.testing.Oracle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IdentitiesTest {
    private static final IdentityTypes TYPES =
            IdentityTypes.ranked("userId", "e", "device").lowerCase("e");

    @Property(tries = 150, seed = "1")
    void aGrowingGraphEqualsItsEdgesOneAtATime(@ForAll long seed) {
        Random random = new Random(seed);
        new Run(random, false, List.of(8, 60).get(random.nextInt(2))).check(12, 1 << random.nextInt(7));
    }

    /** Large enough for the groups to be weighed in parallel. */
    @Property(tries = 6, seed = "2")
    void soDoLargeBatches(@ForAll long seed) {
        Run run = new Run(new Random(seed), false, 30_000);
        assertThat(run.check(3, 12_000)).as("refusals").isPositive();
    }

    @Property(tries = 300, seed = "3")
    void soDoesAGraphThatChanges(@ForAll long seed) {
        Random random = new Random(seed);
        new Run(random, true, List.of(4, 12, 60).get(random.nextInt(3))).check(12, 1 << random.nextInt(8));
    }

    /** Random events, settings and restores, beside the oracle. */
    private static final class Run {
        private final Random random;
        private final boolean changing;
        private final int people;
        private final long window;
        private final boolean keyed;
        private final boolean history;
        private final OneAtATime oracle;
        private final List<List<String>> sent = new ArrayList<>();
        private final Map<String, String> table = new HashMap<>();
        private long time;

        Run(Random random, boolean changing, int people) {
            this.random = random;
            this.changing = changing;
            this.people = people;
            this.window = changing && random.nextBoolean() ? 3 + random.nextInt(4 * people) : 0;
            this.keyed = changing && random.nextBoolean();
            this.history = !changing && random.nextBoolean();
            this.oracle = new OneAtATime(TYPES.names(), window);
            TYPES.meanings("0").forEach(oracle::block);
        }

        /** Returns how many edges were refused. */
        int check(int batches, int largest) {
            Connectivity<String> graph = builder().build();
            int refused = 0;
            for (int round = 0; round < batches; round++) {
                TextEdges batch = new TextEdges();
                for (int rows = largest - random.nextInt(largest / 2 + 1); rows > 0; rows--) {
                    addRow(batch);
                }
                TextEdges copy = new TextEdges();
                copy.addBytes(batch.toBytes());
                graph.bulkUpdate(copy);
                refused += graph.refusals().size();
                assertThat(graph.refusals())
                        .map(refusal -> List.of(
                                refusal.src(),
                                refusal.dst(),
                                refusal.limit().toString(),
                                refusal.srcComponent(),
                                refusal.dstComponent()))
                        .isEqualTo(oracle.takeRefusals());
                graph.takeAssignments(
                        Integer.MAX_VALUE,
                        update -> table.compute(update.vertex(), (vertex, old) -> update.component()));
                if (random.nextInt(4) == 0) {
                    Snapshot snapshot = graph.snapshot();
                    graph.close();
                    graph = builder().restore(snapshot);
                }
                compare(graph);
            }
            graph.close();
            return refused;
        }

        /** Each has other limits, and so they are lowered and raised at restores. */
        private Connectivity.Builder<String> builder() {
            Connectivity.Builder<String> builder = Connectivity.text()
                    .types(TYPES)
                    .assignments()
                    .paths()
                    .block(Blocklist.of(IdType.TEXT, List.of("0")))
                    .threads(random.nextBoolean() ? 1 : 4)
                    .algorithm(Algorithm.values()[random.nextInt(Algorithm.values().length)]);
            Map<String, Integer> limits = new HashMap<>();
            for (Limit limit : List.of(
                    new Limit(null, 2 + random.nextInt(12)),
                    new Limit("e", 1 + random.nextInt(3)),
                    new Limit("userId", 1))) {
                if (random.nextBoolean() || (people > 1000 && limit.type() == null)) {
                    builder.limit(limit);
                    limits.put(limit.name(), limit.most());
                }
            }
            oracle.limits(limits);
            if (history) {
                builder.history();
            }
            return window > 0 ? builder.window(window) : changing ? builder.deletions() : builder;
        }

        private void addRow(TextEdges batch) {
            int roll = changing ? random.nextInt(30) : Integer.MAX_VALUE;
            String key = keyed && random.nextInt(8) > 0 ? "row " + random.nextInt(2 * people) : "";
            if (roll < 3) {
                String id = id(1 + random.nextInt(people), "device");
                batch.addVertex(id)
                        .as(List.of(EdgeBatch.Op.ERASE, EdgeBatch.Op.BLOCK, EdgeBatch.Op.UNBLOCK)
                                .get(roll));
                List.<Consumer<String>>of(oracle::erase, oracle::block, oracle::unblock)
                        .get(roll)
                        .accept(id);
                return;
            }
            if (roll < 14 && !sent.isEmpty()) {
                List<String> event = sent.get(Math.max(0, sent.size() - 1 - random.nextInt(2 * people)));
                batch.addEvent(event).as(EdgeBatch.Op.DELETE);
                oracle.delete(folded(event), key);
            } else {
                int person = random.nextInt(people);
                List<String> event = IntStream.rangeClosed(0, random.nextInt(4))
                        .mapToObj(i -> id(
                                random.nextInt(6) == 0 ? random.nextInt(people) : person,
                                TYPES.names().get(random.nextInt(3))))
                        .toList();
                long at = ++time - (changing ? random.nextInt(people) : 0);
                sent.add(event);
                batch.addEvent(event).at(at);
                oracle.insert(folded(event), key, at);
            }
            if (!key.isEmpty()) {
                batch.keyed(key);
            }
        }

        private String id(int person, String type) {
            return type + ":" + person
                    + (type.equals("e") ? List.of("", "@Ä.org", "@ä.org", "X").get(random.nextInt(4)) : "");
        }

        private static List<String> folded(List<String> event) {
            return event.stream()
                    .map(id -> id.startsWith("e:") ? id.toLowerCase(Locale.ROOT) : id)
                    .toList();
        }

        private void compare(Connectivity<String> graph) {
            Oracle<String> expected = oracle.oracle();
            List<Long> counts = new ArrayList<>(expected.counts());
            counts.set(1, changing ? counts.get(1) : oracle.accepted());
            assertThat(Ids.counts(graph.stats())).isEqualTo(counts);
            assertThat(table).isEqualTo(expected.labels());
            for (int i = 0; i < 10; i++) {
                String asked = id(random.nextInt(people), TYPES.names().get(random.nextInt(3)));
                String id = folded(List.of(asked)).get(0);
                GraphView<String> view = history ? graph.asOf(time) : graph;
                assertThat(view.component(asked))
                        .isEqualTo(new Component<>(id, expected.label(id), expected.size(id), expected.knows(id)));
                assertThat(view.typeCounts(asked)).isEqualTo(oracle.typeCounts(id));
                assertThat(view.details(asked))
                        .isEqualTo(new ComponentDetails<>(view.component(asked), oracle.typeCounts(id)));
                expected.assertMembers(id, 20, graph.members(asked, 20));
                expected.assertPath(id, expected.label(id), graph.path(asked, expected.label(id)));
                assertThat(graph.bulkQuery(new TextEdges().add(asked, expected.label(id))))
                        .containsExactly(true);
            }
        }
    }

    @Test
    void typeCountsOfThePastAreThoseOfThatTime() {
        try (Connectivity<String> graph =
                Connectivity.text().types(TYPES).history().build()) {
            graph.bulkUpdate(new TextEdges()
                    .addEvent(TYPES.ids(null, "A", "1"))
                    .at(10)
                    .addEvent(TYPES.ids("7", "b", "1"))
                    .at(20));

            assertThat(graph.asOf(5).typeCounts("device:1"))
                    .containsExactly(Map.entry("userId", 0L), Map.entry("e", 0L), Map.entry("device", 1L));
            assertThat(graph.asOf(10).typeCounts("device:1").values()).containsExactly(0L, 1L, 1L);
            assertThat(graph.asOf(10).component("device:1").id()).isEqualTo("e:a");
            assertThat(graph.typeCounts("device:1").values()).containsExactly(1L, 2L, 1L);
            assertThat(graph.component("device:1").id()).isEqualTo("userId:7");
        }
    }

    @Test
    void aSizeLimitNeedsNoTypes() {
        try (Connectivity<Long> graph =
                Connectivity.int64().limit(new Limit(null, 2)).build()) {
            List<Merge<Long>> merges = new ArrayList<>();
            graph.bulkUpdate(new LongEdges().add(2, 3).add(3, 1).add(3, 2), merges::add);

            assertThat(graph.refusals()).containsExactly(new Refusal<>(3L, 1L, new Limit(null, 2), 2L, 1L));
            assertThat(merges).containsExactly(new Merge<>(3L, 2L, 1, 2));
            assertThat(graph.stats()).isEqualTo(new Stats(3, 2, 2, 2));
            assertThat(graph.snapshot().limits()).containsExactly(new Limit(null, 2));
        }
    }

    @Test
    void otherRanksOrFoldingAreRefusedByName() {
        try (Connectivity<String> graph = Connectivity.text().types(TYPES).build()) {
            for (IdentityTypes other : List.of(
                    IdentityTypes.NONE,
                    IdentityTypes.ranked("userId", "e", "device"),
                    IdentityTypes.ranked("e", "userId", "device").lowerCase("e"))) {
                assertThatThrownBy(() -> Connectivity.text().types(other).restore(graph.snapshot()))
                        .isInstanceOf(SnapshotException.class)
                        .hasMessageContainingAll("userId, e (lower case), device", other.toString());
            }
        }
    }

    @Test
    void settingsThatCannotWorkFailAtOnce() {
        assertThatThrownBy(() -> Connectivity.text()
                        .types(TYPES)
                        .limit(new Limit("phone", 1))
                        .build())
                .hasMessage("the type phone is unknown; the types are userId, e, device");
        assertThatThrownBy(() -> Connectivity.int64().types(TYPES).build()).hasMessageContaining("only text ids");
        assertThatThrownBy(() -> new Limit("e", 0)).hasMessageContaining("1 or more");
        assertThatThrownBy(() -> IdentityTypes.ranked("a", "a:b")).hasMessageContaining("told apart");
        assertThatThrownBy(() -> IdentityTypes.ranked("a", "a")).hasMessageContaining("told apart");
        assertThatThrownBy(() -> new TextEdges().addEvent(List.of())).hasMessageContaining("no id");
    }

    @Test
    void theTallyFindsALateKioskAmongManyRareIds() {
        RefusalTally<String> tally = new RefusalTally<>();
        Limit limit = new Limit("userId", 1);
        for (int i = 0; i < 200_000; i++) {
            tally.add(new Refusal<>(
                    "user " + i, i >= 100_000 && i % 100 == 0 ? "kiosk" : "device " + i, limit, "a", "b"));
        }

        assertThat(tally.byLimit()).containsExactly(Map.entry(limit, 200_000L));
        assertThat(tally.mostRefused(1)).containsExactly(Map.entry("kiosk", 1000L));
    }
}

package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GrowingAssignmentsTest {
    @Property(tries = 100, seed = "1")
    void assignmentsAndMembersFollowEveryBatchAndRestore(@ForAll long seed) {
        Random random = new Random(seed);
        run(Ids.of(random.nextBoolean()), random);
    }

    /** The feed is turned on at some restore, and from then on is taken whole, or only in part. */
    private static <V> void run(Ids<V> ids, Random random) {
        Connectivity.Builder<V> builder = Connectivity.builder(ids.type())
                .threads(1 + 3 * random.nextInt(2))
                .algorithm(Algorithm.values()[random.nextInt(Algorithm.values().length)]);
        Connectivity<V> graph = builder.build();
        Oracle<V> oracle = ids.newOracle();
        Map<V, V> table = new HashMap<>();
        int turnedOn = 5 * random.nextInt(3);
        int largestBatch = 1 << random.nextInt(6);
        for (int round = 0; round < 25; round++) {
            if (round % 5 == 0) {
                Snapshot snapshot = graph.snapshot();
                graph.close();
                graph = (round >= turnedOn ? builder.assignments() : builder).restore(snapshot);
            }
            EdgeBatch<V> batch = ids.type().newBatch();
            for (int entry = random.nextInt(largestBatch); entry >= 0; entry--) {
                batch.add(ids.get(random.nextInt(200)), ids.get(random.nextInt(200)));
                oracle.addEdge(batch.src(batch.size() - 1), batch.dst(batch.size() - 1));
            }
            graph.bulkUpdate(batch);
            if (round < 24 && random.nextInt(3) == 0) {
                continue; // so that several batches pass with no look at the graph
            }
            ChangingGraphTest.assertMatches(graph, oracle, () -> ids.get(random.nextInt(200)));
            int most = round < 24 && random.nextBoolean() ? 3 : Integer.MAX_VALUE;
            if (round >= turnedOn
                    && !graph.takeAssignments(
                            most,
                            update -> assertThat(table.put(update.vertex(), update.component()))
                                    .isNotEqualTo(update.component()))) {
                assertThat(table).isEqualTo(oracle.labels());
            }
        }
        assertThat(table).isEqualTo(oracle.labels());
        graph.close();
    }
}

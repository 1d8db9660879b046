package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.identity.Limit;
import io.tributary.testing.Ids;
import io.tributary.testing.LiveEdges;
import io.tributary.testing.Oracle;
import io.tributary.testing.RandomChanges;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangingGraphTest {
    @Property(tries = 150, seed = "1")
    void everyBatchGivesWhatASearchOfTheLiveEdgesGives(@ForAll long seed) {
        Random random = new Random(seed);
        run(
                Ids.of(random.nextBoolean()),
                random,
                List.of(6, 40, 400).get(random.nextInt(3)),
                1 << random.nextInt(10),
                40);
    }

    /** Large enough for the sorted updates, the hubs, the candidates and the freeing of ids. */
    @Property(tries = 8, seed = "2")
    void soDoLargeBatchesAndLongRuns(@ForAll long seed) {
        Random random = new Random(seed);
        run(Ids.of(random.nextBoolean()), random, 9000, 20_000, 6);
        run(Ids.of(random.nextBoolean()), random, 700, 150, 200);
    }

    private static <V> void run(Ids<V> ids, Random random, int span, int largestBatch, int batches) {
        long window = random.nextInt(3) == 0 ? 1 + span + random.nextInt(3 * span) : 0;
        Connectivity.Builder<V> builder =
                Connectivity.builder(ids.type()).deletions().assignments();
        if (window > 0) {
            builder.window(window);
        }
        RandomChanges<V> changes = new RandomChanges<>(ids, random, span, random.nextInt(3) == 0);
        LiveEdges<V> live = new LiveEdges<>(ids.oracles(), window);
        Map<V, V> table = new HashMap<>();
        boolean lagging = random.nextBoolean();
        Connectivity<V> graph = builder.threads(random.nextBoolean() ? 1 : 4).build();
        for (int round = 0; round < batches; round++) {
            EdgeBatch<V> batch = changes.next(1 + random.nextInt(largestBatch));
            EdgeBatch<V> sent = ids.type().newBatch();
            sent.addBytes(batch.toBytes());
            List<List<V>> leftOut = new ArrayList<>();
            graph.bulkChange(sent, (src, dst, id) -> leftOut.add(List.of(src, dst)));
            assertThat(leftOut)
                    .isEqualTo(live.apply(batch).stream()
                            .map(entry -> List.of(batch.src(entry), batch.dst(entry)))
                            .toList());
            boolean restoring = random.nextInt(batches / 3) == 0;
            if (restoring || !lagging || random.nextBoolean()) {
                graph.takeAssignments(lagging ? random.nextInt(span) : Integer.MAX_VALUE, assignment -> {
                    V earlier = assignment.component() == null
                            ? table.remove(assignment.vertex())
                            : table.put(assignment.vertex(), assignment.component());
                    assertThat(lagging || !Objects.equals(earlier, assignment.component()))
                            .as("%s is news", assignment)
                            .isTrue();
                });
            }
            if (restoring) {
                Snapshot snapshot = graph.snapshot();
                graph.close();
                graph = builder.threads(random.nextBoolean() ? 1 : 4)
                        .algorithm(Algorithm.values()[random.nextInt(Algorithm.values().length)])
                        .restore(Snapshot.of(IntStream.range(0, snapshot.pageCount())
                                .mapToObj(snapshot::page)
                                .toList()));
            }
            Oracle<V> oracle = live.oracle();
            assertMatches(graph, oracle, changes::any);
            if (!lagging || round == batches - 1) {
                graph.takeAssignments(
                        Integer.MAX_VALUE,
                        assignment -> table.compute(assignment.vertex(), (vertex, old) -> assignment.component()));
                assertThat(table).isEqualTo(oracle.labels());
            }
        }
        graph.close();
    }

    static <V> void assertMatches(Connectivity<V> graph, Oracle<V> oracle, Supplier<V> ids) {
        assertThat(Ids.counts(graph.stats())).isEqualTo(oracle.counts());
        Map<V, List<Object>> listed = new HashMap<>();
        graph.forEachVertex(component -> listed.put(component.vertex(), List.of(component.id(), component.size())));
        assertThat(listed)
                .isEqualTo(oracle.vertices().stream()
                        .collect(Collectors.toMap(
                                vertex -> vertex, vertex -> List.of(oracle.label(vertex), oracle.size(vertex)))));
        for (int i = 0; i < 4; i++) {
            V src = ids.get();
            V dst = ids.get();
            assertThat(graph.component(src).known()).isEqualTo(oracle.knows(src));
            assertThat(graph.connected(src, dst)).isEqualTo(oracle.connected(src, dst));
            assertThat(graph.bulkQuery(batchOf(src, dst))).containsExactly(oracle.connected(src, dst));
            if (graph.hasPaths()) {
                oracle.assertPath(src, dst, graph.path(src, dst));
            }
            oracle.assertMembers(src, 5, graph.members(src, 5));
        }
        V any = ids.get();
        oracle.assertMembers(any, Integer.MAX_VALUE, graph.members(any, Integer.MAX_VALUE));
    }

    @SuppressWarnings("unchecked")
    private static <V> EdgeBatch<V> batchOf(V src, V dst) {
        return ((EdgeBatch<V>) (src instanceof String ? new TextEdges() : new LongEdges())).add(src, dst);
    }

    @Test
    void theNamedCasesInOrder() {
        try (Connectivity<String> graph =
                Connectivity.text().deletions().assignments().build()) {
            assertThat(step(graph, "+ab +ba +ab +bc +cd +db")).containsExactlyInAnyOrder("a=a", "b=a", "c=a", "d=a");
            assertThat(step(graph, "-cd")).as("an edge on a cycle").isEmpty();
            assertThat(step(graph, "+xy -xy +cx -cx"))
                    .as("inserts and their deletes")
                    .isEmpty();
            assertThat(step(graph, "-ba"))
                    .as("added thrice, and the smallest vertex's")
                    .containsExactlyInAnyOrder("a=null", "b=b", "c=b", "d=b");
            assertThat(step(graph, "+de -bd")).as("a bridge").containsExactlyInAnyOrder("d=d", "e=d");
            assertThat(step(graph, "-bd")).as("an absent edge").isEmpty();
            assertThat(graph.stats()).isEqualTo(new Stats(4, 2, 2, 2));
            assertThat(graph.changeStats()).isEqualTo(new ChangeStats(5, 1, 0, 1, 0));
        }
    }

    private static List<String> step(Connectivity<String> graph, String changes) {
        TextEdges batch = new TextEdges();
        for (String change : changes.split(" ")) {
            batch.add(change.substring(1, 2), change.substring(2))
                    .as(change.startsWith("+") ? EdgeBatch.Op.INSERT : EdgeBatch.Op.DELETE);
        }
        graph.bulkUpdate(batch);
        List<String> assigned = new ArrayList<>();
        graph.takeAssignments(99, assignment -> assigned.add(assignment.vertex() + "=" + assignment.component()));
        return assigned;
    }

    @Test
    void aSearchThatPassesItsBudgetGivesWayToARecomputation() {
        LongEdges ring = new LongEdges();
        LongStream.range(0, 50_000).forEach(i -> ring.add(i, (i + 1) % 50_000));
        try (Connectivity<Long> graph = Connectivity.int64().deletions().build()) {
            graph.bulkUpdate(ring);
            long before = graph.changeStats().recomputations();
            graph.bulkUpdate(new LongEdges()
                    .add(0, 1)
                    .as(EdgeBatch.Op.DELETE)
                    .add(30_000L, 30_001L)
                    .as(EdgeBatch.Op.DELETE));
            assertThat(graph.changeStats()).isEqualTo(new ChangeStats(2, 0, 0, 1, before + 1));
            assertThat(graph.component(20_000L)).isEqualTo(new Component<>(20_000L, 1L, 30_000, true));
        }
    }

    /** Each path of three loses an end, each path of four is cut in two, and each lone edge vanishes. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5000})
    void aSearchAndARecomputationCountTheSameSplits(int copies) {
        LongEdges added = new LongEdges();
        LongEdges deleted = new LongEdges();
        for (long at = 0; at < 10L * copies; at += 10) {
            added.add(at, at + 1)
                    .add(at + 1, at + 2)
                    .add(at + 3, at + 4)
                    .add(at + 4, at + 5)
                    .add(at + 5, at + 6)
                    .add(at + 7, at + 8);
            for (long src : List.of(at, at + 4, at + 7)) {
                deleted.add(src, src + 1).as(EdgeBatch.Op.DELETE);
            }
        }
        try (Connectivity<Long> graph = Connectivity.int64().deletions().build()) {
            graph.bulkUpdate(added);
            long before = graph.changeStats().recomputations();
            graph.bulkUpdate(deleted);
            assertThat(graph.changeStats())
                    .isEqualTo(new ChangeStats(3L * copies, 0, 0, copies, before + (copies > 1 ? 1 : 0)));
        }
    }

    @Test
    void aWindowOverRisingIdsKeepsItsLabelRightAndItsMemoryFlat() {
        Random random = new Random(3);
        LiveEdges<Long> live = new LiveEdges<>(Oracle::int64, 4000);
        LongSummaryStatistics early = new LongSummaryStatistics();
        LongSummaryStatistics late = new LongSummaryStatistics();
        try (Connectivity<Long> graph = Connectivity.int64().window(4000).build()) {
            for (long time = 0; time < 60_000; ) {
                LongEdges batch = new LongEdges();
                for (int i = 0; i < 50; i++, time++) {
                    batch.add(time / 2, time / 2 - random.nextInt(time % 9 == 0 ? 3000 : 40))
                            .at(time);
                }
                graph.bulkUpdate(batch);
                live.apply(batch);
                if (time % 250 == 0) {
                    long newest = time / 2;
                    assertMatches(graph, live.oracle(), () -> newest - random.nextInt(3000));
                }
                (time < 30_000 ? early : late).accept(graph.bytesHeld());
            }
            assertThat(late.getMax()).isLessThan(early.getMax() * 5 / 4);
            assertThat(graph.changeStats().expiredEdges()).isGreaterThan(50_000);
        }
    }

    @Test
    void anErasedIdAndItsKeysAreInNoLaterSnapshotThoughOtherAssignmentsWait() throws IOException {
        TextEdges batch = new TextEdges();
        IntStream.range(0, 100)
                .forEach(i -> batch.add("ada@example.org", "device " + i).keyed("ada@example.org/" + i));
        try (Connectivity<String> graph =
                Connectivity.text().deletions().assignments().build()) {
            graph.bulkUpdate(batch.add("ben@example.org", "device 1"));
            assertThat(bytes(graph)).contains("ada@example.org");
            graph.bulkUpdate(new TextEdges().addVertex("ada@example.org").as(EdgeBatch.Op.ERASE));
            assertThat(bytes(graph)).contains("ben@example.org", "device 99").doesNotContain("ada@");
            List<Assignment<String>> first = new ArrayList<>();
            assertThat(graph.takeAssignments(0, first::add)).isTrue();
            assertThat(first).containsExactly(new Assignment<>("ada@example.org", null));
        }
    }

    private static String bytes(Connectivity<?> graph) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        graph.snapshot().writeTo(out);
        return out.toString(StandardCharsets.ISO_8859_1);
    }

    @Test
    void aRowWithABlockedIdStillReplacesWhatItsKeyHeld() {
        try (Connectivity<String> graph = Connectivity.text()
                .deletions()
                .block(Blocklist.of(IdType.TEXT, List.of("null")))
                .build()) {
            graph.bulkUpdate(
                    new TextEdges().add("a", "b").keyed("1").addVertex("x").as(EdgeBatch.Op.BLOCK));
            List<String> leftOut = new ArrayList<>();
            graph.bulkChange(
                    new TextEdges().add("null", "c").add("a", "null").keyed("1").add("c", "x"),
                    (src, dst, id) -> leftOut.add(src + dst + id));
            assertThat(leftOut).containsExactly("cxx");
            assertThat(graph.stats()).isEqualTo(new Stats(0, 0, 0, 0));
        }
    }

    @Test
    void aShorterWindowTakesEffectAtTheRestore() {
        try (Connectivity<Long> graph = Connectivity.int64().window(100).build()) {
            graph.bulkUpdate(new LongEdges().add(1, 2).at(10).add(2L, 3L).at(50));
            try (Connectivity<Long> shorter = Connectivity.int64().window(40).restore(graph.snapshot())) {
                assertThat(shorter.members(3L, 9)).containsExactly(2L, 3L);
            }
        }
    }

    @Test
    void whatAKindCannotDoIsRefusedAndChangesNothing() {
        try (Connectivity<Long> growing = Connectivity.int64().build();
                Connectivity<Long> changing = Connectivity.int64().deletions().build();
                Connectivity<Long> windowed = Connectivity.int64().window(5).build()) {
            assertThatThrownBy(() -> growing.bulkUpdate(
                            new LongEdges().add(1, 2).add(1, 2).as(EdgeBatch.Op.DELETE)))
                    .hasMessageContaining("deletions()");
            assertThatThrownBy(() ->
                            windowed.bulkUpdate(new LongEdges().add(1, 2).at(1).add(2L, 3L)))
                    .hasMessageContaining("has no time");
            assertThat(List.of(growing.stats().vertices(), windowed.stats().vertices()))
                    .containsOnly(0L);
            assertThatThrownBy(() -> changing.bulkUpdate(new LongEdges(), merge -> {}))
                    .hasMessageContaining("assignments()");
            assertThatThrownBy(() -> changing.takeAssignments(1, assignment -> {}))
                    .hasMessageContaining("assignments()");
            assertThatThrownBy(() -> Connectivity.int64().deletions().history().build())
                    .hasMessageContaining("history");
            assertThatThrownBy(() -> new LongEdges().add(1, 2).as(EdgeBatch.Op.ERASE))
                    .hasMessageContaining("addVertex");
            assertThatThrownBy(() -> Connectivity.int64().deletions().restore(growing.snapshot()))
                    .hasMessageContaining("rebuild");
            assertThatThrownBy(() -> Connectivity.int64().restore(changing.snapshot()))
                    .hasMessageContaining("with deletions");
            assertThatThrownBy(() -> Connectivity.int64().window(5).restore(changing.snapshot()))
                    .hasMessageContaining("no times");
            assertThatThrownBy(() -> Connectivity.int64().deletions().restore(windowed.snapshot()))
                    .hasMessageContaining("with a window");
        }
    }

    @Test
    void aKeyDeletionWithoutItsKeyIsRefusedAndLeavesVertexZeroAlone() {
        List<EdgeBatch<Long>> broken = List.of(
                new LongEdges().addKeyDeletion(),
                new LongEdges().addKeyDeletion().add(1L, 2L).keyed("k"),
                new LongEdges().addKeyDeletion().as(EdgeBatch.Op.ERASE),
                new LongEdges().addKeyDeletion().keyed("k").as(EdgeBatch.Op.INSERT));
        try (Connectivity<Long> graph = Connectivity.int64().deletions().build()) {
            graph.addVertex(0L);
            for (EdgeBatch<Long> batch : broken) {
                LongEdges sent = new LongEdges();
                sent.addBytes(batch.toBytes());
                assertThatThrownBy(() -> graph.bulkUpdate(sent))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContainingAll("entry 0", "addKeyDeletion()", "keyed()");
            }
            graph.bulkUpdate(new LongEdges().addKeyDeletion().keyed("k"));
            assertThat(graph.stats()).isEqualTo(new Stats(1, 0, 1, 1));
        }
    }

    /** The hub is full, so each insert has the deletion before it applied first. */
    @Test
    void aLabelThatChangesAndComesBackBetweenTwoTakesGivesNoAssignment() {
        try (Connectivity<Long> graph = Connectivity.int64()
                .deletions()
                .limit(new Limit(null, 3))
                .assignments()
                .build()) {
            graph.bulkUpdate(new LongEdges().add(1, 9).add(2, 9));
            graph.takeAssignments(Integer.MAX_VALUE, assignment -> {});

            graph.bulkUpdate(new LongEdges()
                    .add(1, 9)
                    .as(EdgeBatch.Op.DELETE)
                    .add(3L, 9L)
                    .add(3L, 9L)
                    .as(EdgeBatch.Op.DELETE)
                    .add(1L, 9L));

            List<Assignment<Long>> taken = new ArrayList<>();
            graph.takeAssignments(Integer.MAX_VALUE, taken::add);
            assertThat(taken).isEmpty();
        }
    }

    @Test
    void assignmentsThatAreTakenLateHoldNoIdsThatCameAndWentMeanwhile() {
        LiveEdges<Long> live = new LiveEdges<>(Oracle::int64, 2000);
        Map<Long, Long> table = new HashMap<>();
        Consumer<Assignment<Long>> apply =
                update -> table.compute(update.vertex(), (vertex, old) -> update.component());
        LongSummaryStatistics early = new LongSummaryStatistics();
        LongSummaryStatistics late = new LongSummaryStatistics();
        try (Connectivity<Long> graph =
                Connectivity.int64().window(2000).assignments().build()) {
            for (long time = 0; time < 100_000; ) {
                LongEdges batch = new LongEdges();
                batch.addVertex(time - 7).as(EdgeBatch.Op.ERASE);
                for (int i = 0; i < 500; i++, time++) {
                    batch.add(time, time + 1).at(time);
                }
                graph.bulkUpdate(batch);
                live.apply(batch);
                graph.snapshot();
                if (time == 1000) {
                    graph.takeAssignments(Integer.MAX_VALUE, apply);
                }
                (time < 30_000 ? early : late).accept(graph.bytesHeld());
            }
            graph.takeAssignments(0, apply); // the erasures
            graph.takeAssignments(Integer.MAX_VALUE, update -> {
                assertThat(update.component() != null || table.containsKey(update.vertex()))
                        .as("%s is news", update)
                        .isTrue();
                apply.accept(update);
            });

            assertThat(table).isEqualTo(live.oracle().labels());
            assertThat(late.getMax()).isLessThan(early.getMax() * 5 / 4);
        }
    }
}

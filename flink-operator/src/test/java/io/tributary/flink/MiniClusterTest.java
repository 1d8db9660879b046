package io.tributary.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Algorithm;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MiniClusterTest {
    @RegisterExtension
    static final MiniClusterExtension FLINK = flink();

    private static final AtomicBoolean CHECKPOINTED = new AtomicBoolean();
    private static final AtomicBoolean FAILED = new AtomicBoolean();

    private final Configuration config = new Configuration().set(PipelineOptions.GENERIC_TYPES, false);

    static MiniClusterExtension flink() {
        return new MiniClusterExtension(new MiniClusterResourceConfiguration.Builder()
                .setNumberSlotsPerTaskManager(3)
                .setConfiguration(new Configuration()
                        .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                        .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                        .set(TaskManagerOptions.BIND_HOST, "127.0.0.1"))
                .build());
    }

    static Stream<Arguments> settings() {
        List<Arguments> all = new ArrayList<>();
        for (Ids<?> ids : Ids.both()) {
            for (int parallelism = 1; parallelism <= 3; parallelism++) {
                for (int batchSize : List.of(1, 100, 1_000_000)) {
                    int turn = all.size();
                    Algorithm algorithm = Algorithm.values()[(turn + parallelism) % Algorithm.values().length];
                    all.add(Arguments.of(ids, parallelism, batchSize, turn % 2 == 0 ? 1 : 4, turn % 4 < 2, algorithm));
                }
            }
        }
        return all.stream();
    }

    @ParameterizedTest
    @MethodSource("settings")
    <V> void everyOutputMatchesBreadthFirstSearch(
            Ids<V> ids, int parallelism, int batchSize, int threads, boolean reuse, Algorithm algorithm)
            throws Exception {
        StreamExecutionEnvironment env = environment(config.set(PipelineOptions.OBJECT_REUSE, reuse), parallelism);
        Random random = new Random(31L * parallelism + batchSize);
        List<Edge<V>> edges = edges(ids, random, 3000);
        List<Query<V>> queries = queries(ids, random, 3000);
        ConnectedComponents<V> graph = ConnectedComponents.builder(ids.type(), "graph")
                .batchSize(batchSize)
                .threads(threads)
                .algorithm(algorithm)
                .paths()
                .build(
                        env.fromData(edges, TributaryTypes.edge()).rebalance(),
                        env.fromData(queries, TributaryTypes.query()));
        List<Answer<V>> answers = Gathered.from(graph.answers());
        List<Merge<V>> merges = Gathered.from(graph.merges());
        List<Component<V>> components = Gathered.from(graph.components());
        env.execute();

        Oracle<V> oracle = oracle(ids, edges);
        assertThat(answers).hasSameSizeAs(queries).allSatisfy(answer -> check(oracle, answer));
        assertThat(merges).map(Merge::from).doesNotHaveDuplicates();
        oracle.assertMerges(merges.stream()
                .map(merge -> List.of(merge.from(), merge.into()))
                .toList());
        assertThat(components.stream().collect(Collectors.toMap(Component::vertex, Component::id)))
                .isEqualTo(oracle.labels());
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,7", "3,1000"})
    void answersAsOfEveryTimeMatchASearchOverThatPrefix(int parallelism, int batchSize) throws Exception {
        StreamExecutionEnvironment env = environment(config, parallelism);
        Random random = new Random(batchSize);
        List<Edge<Long>> edges = edges(Ids.INT64, random, 90);
        List<Tuple2<Long, Integer>> arrivals = new ArrayList<>(); // three edges at each time, up to 5 out of order
        IntStream.range(0, edges.size()).forEach(i -> arrivals.add(Tuple2.of(i / 3L, i)));
        IntStream.range(0, 6).forEach(run -> Collections.shuffle(arrivals.subList(15 * run, 15 * run + 15), random));
        List<Query<Long>> queries = new ArrayList<>();
        LongStream.rangeClosed(-1, 30)
                .forEach(time -> queries(Ids.INT64, random, 90).stream()
                        .filter(query -> query.op() != Query.Op.PATH)
                        .forEach(query -> queries.add(query.withAt(time))));
        DataStream<Edge<Long>> stream = env.fromData(arrivals)
                .setParallelism(1)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Tuple2<Long, Integer>>forBoundedOutOfOrderness(Duration.ofMillis(5))
                                .withTimestampAssigner((arrival, previous) -> arrival.f0))
                .map(new Pick(edges.stream()
                        .map(edge -> new long[] {edge.src(), edge.dst()})
                        .toArray(long[][]::new)));
        List<Answer<Long>> answers = Gathered.from(ConnectedComponents.int64("graph")
                .consistency(Consistency.EVENT_TIME)
                .batchSize(batchSize)
                .build(stream, env.fromData(queries, TributaryTypes.query()))
                .answers());
        env.execute();

        assertThat(answers)
                .hasSameSizeAs(queries)
                .allSatisfy(answer -> check(
                        oracle(
                                Ids.INT64,
                                edges.stream()
                                        .limit(3 * (answer.query().at().orElseThrow() + 1))
                                        .toList()),
                        answer));
    }

    @Test
    void aJobThatFailsAfterACheckpointRestoresAndIsRight() throws Exception {
        config.set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay")
                .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ZERO)
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMillis(20));
        StreamExecutionEnvironment env = environment(config, 2);
        Random random = new Random(5);
        List<Edge<String>> edges = edges(Ids.TEXT, random, 3000);
        List<Query<String>> queries = queries(Ids.TEXT, random, 3000);
        DataStream<Edge<String>> failing = env.fromData(edges, TributaryTypes.edge())
                .setParallelism(1)
                .map(new FailAfterCheckpoint<>(), TributaryTypes.<String>edge())
                .setParallelism(1);
        ConnectedComponents<String> graph =
                ConnectedComponents.text("graph").paths().build(failing, env.fromData(queries, TributaryTypes.query()));
        List<Answer<String>> answers = Gathered.from(graph.answers());
        List<Merge<String>> merges = Gathered.from(graph.merges());
        env.execute();

        assertThat(FAILED).isTrue();
        Oracle<String> oracle = oracle(Ids.TEXT, edges);
        assertThat(answers).hasSameSizeAs(queries).allSatisfy(answer -> check(oracle, answer));
        oracle.assertMerges(merges.stream()
                .map(merge -> List.of(merge.from(), merge.into()))
                .toList());
    }

    @Test
    void twoGraphsShareAJobAndBlockedOrInvalidIdsJoinNothing() throws Exception {
        StreamExecutionEnvironment env = environment(config, 2);
        DataStream<Edge<String>> edges = env.fromData(
                TributaryTypes.edge(),
                new Edge<>("a", "undefined"),
                new Edge<>("b", "undefined"),
                new Edge<>("a", "\uD800"));
        ConnectedComponents<String> guarded = ConnectedComponents.text("guarded")
                .blockIds(List.of("undefined"))
                .build(edges);
        List<Merge<String>> apart = Gathered.from(guarded.merges());
        List<RejectedEdge<String>> rejects = Gathered.from(guarded.rejects());
        List<Merge<String>> glued =
                Gathered.from(ConnectedComponents.text("open").build(edges).merges());
        env.execute();

        assertThat(apart).isEmpty();
        assertThat(rejects).hasSize(3);
        assertThat(glued).map(Merge::from).containsExactlyInAnyOrder("b", "undefined");
    }

    @Test
    void buildingTurnsOnCompressionAndRefusesWhatWouldGiveWrongAnswers() {
        StreamExecutionEnvironment env =
                environment(config.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.AUTOMATIC), 1);
        DataStream<Edge<Long>> edges = env.fromData(TributaryTypes.edge(), new Edge<>(1L, 2L));
        ConnectedComponents.int64("graph").build(edges);
        assertThat(env.getConfig().isUseSnapshotCompression()).isTrue();
        assertThat(env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE)).isEqualTo(RuntimeExecutionMode.STREAMING);

        env.getCheckpointConfig().enableUnalignedCheckpoints();
        assertThatThrownBy(() -> ConnectedComponents.int64("other").build(edges))
                .hasMessageContaining("unaligned");
        assertThatThrownBy(() -> ConnectedComponents.int64("other").batchSize(0))
                .hasMessageStartingWith("batchSize is 0; use 1 to");
    }

    /** A keyed operator would start RocksDB where that is the default, which fails without managed memory. */
    @Test
    void noOperatorNeedsAKeyedStateBackend() {
        StreamExecutionEnvironment env = environment(new Configuration(), 2);
        ConnectedComponents.int64("g").build(env.fromData(List.of(new Edge<>(1L, 2L)), TributaryTypes.<Long>edge()));
        assertThat(env.getStreamGraph().getStreamNodes())
                .isNotEmpty()
                .allMatch(node -> node.getStateKeySerializer() == null);
    }

    private static StreamExecutionEnvironment environment(Configuration config, int parallelism) {
        return StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(parallelism);
    }

    private static <V> List<Edge<V>> edges(Ids<V> ids, Random random, int count) {
        return Stream.generate(() ->
                        new Edge<>(ids.get(random.nextInt(count * 3 / 2)), ids.get(random.nextInt(count * 3 / 2))))
                .limit(count)
                .toList();
    }

    private static <V> List<Query<V>> queries(Ids<V> ids, Random random, int edgeCount) {
        List<Query<V>> queries = new ArrayList<>(List.of(Query.stats()));
        for (Edge<V> pair : edges(ids, random, edgeCount).subList(0, edgeCount / 10)) {
            queries.addAll(List.of(
                    Query.connected(pair.src(), pair.dst()),
                    Query.component(pair.src()),
                    Query.path(pair.src(), pair.dst())));
        }
        return queries;
    }

    private static <V> Oracle<V> oracle(Ids<V> ids, List<Edge<V>> edges) {
        Oracle<V> oracle = ids.newOracle();
        edges.forEach(edge -> oracle.addEdge(edge.src(), edge.dst()));
        return oracle;
    }

    private static <V> void check(Oracle<V> oracle, Answer<V> answer) {
        List<V> asked = answer.query().vertices();
        assertThat(answer.complete()).isTrue();
        if (answer instanceof Answer.Connected<V> pair) {
            assertThat(pair.connected()).isEqualTo(oracle.connected(asked.get(0), asked.get(1)));
        } else if (answer instanceof Answer.Membership<V> member) {
            V vertex = asked.get(0);
            assertThat(member.component())
                    .isEqualTo(
                            new Component<>(vertex, oracle.label(vertex), oracle.size(vertex), oracle.knows(vertex)));
        } else if (answer instanceof Answer.Path<V> path) {
            oracle.assertPath(asked.get(0), asked.get(1), path.vertices());
        } else {
            assertThat(Ids.counts(((Answer.Counts<V>) answer).stats())).isEqualTo(oracle.counts());
        }
    }

    /** Leaves it to Flink to find the type of an edge. */
    private record Pick(long[][] edges) implements MapFunction<Tuple2<Long, Integer>, Edge<Long>> {
        @Override
        public Edge<Long> map(Tuple2<Long, Integer> arrival) {
            return new Edge<>(edges[arrival.f1][0], edges[arrival.f1][1]);
        }
    }

    /** Passes values slowly until a checkpoint holds some of them, and then fails once. */
    private static final class FailAfterCheckpoint<T> implements MapFunction<T, T>, CheckpointListener {
        private int passed;
        private int completed;

        @Override
        public T map(T value) {
            passed++;
            if (CHECKPOINTED.get() && !FAILED.getAndSet(true)) {
                throw new IllegalStateException("a planned failure");
            }
            LockSupport.parkNanos(FAILED.get() ? 0 : 10_000_000);
            return value;
        }

        @Override
        public void notifyCheckpointComplete(long checkpointId) {
            if (passed > 20 && ++completed == 2) {
                CHECKPOINTED.set(true);
            }
        }
    }
}

package io.tributary.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tributary.core.Assignment;
import io.tributary.core.EdgeBatch;
import io.tributary.core.LongEdges;
import io.tributary.flink.internal.wire.Wire;
import io.tributary.testing.Ids;
import io.tributary.testing.LiveEdges;
import io.tributary.testing.Oracle;
import io.tributary.testing.RandomChanges;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changing graphs and assignments, in a real Flink. */
class ChangesTest {
    @RegisterExtension
    static final MiniClusterExtension FLINK = MiniClusterTest.flink();

    private static final AtomicInteger LIVES = new AtomicInteger();
    private static final AtomicLong SENT = new AtomicLong();
    private static final AtomicLong SENT_AT_CHECKPOINT = new AtomicLong();

    private final Configuration config = new Configuration().set(PipelineOptions.GENERIC_TYPES, false);

    @ParameterizedTest
    @CsvSource({"true,1,1,false,0", "false,2,7,true,0", "true,3,100,true,300", "false,3,100000,false,300"})
    void everyOutputMatchesASearchOfTheLiveEdges(
            boolean text, int parallelism, int batchSize, boolean keyed, int window) throws Exception {
        check(Ids.of(text), parallelism, batchSize, keyed, window);
    }

    private <V> void check(Ids<V> ids, int parallelism, int batchSize, boolean keyed, int window) throws Exception {
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(parallelism);
        RandomChanges<V> random = new RandomChanges<>(ids, new Random(batchSize), 200, keyed);
        EdgeBatch<V> batch = random.next(4000);
        LiveEdges<V> live = new LiveEdges<>(ids.oracles(), window);
        int leftOut = live.apply(batch).size();
        List<Tuple2<Change<V>, Long>> changes = IntStream.range(0, batch.size())
                .mapToObj(entry -> Tuple2.of(change(batch, entry), batch.time(entry)))
                .toList();
        List<Query<V>> queries = Stream.generate(
                        () -> Stream.of(Query.members(random.any(), 4), Query.path(random.any(), random.any())))
                .limit(200)
                .flatMap(pair -> pair)
                .toList();

        ConnectedComponentsBuilder<V> builder =
                ConnectedComponents.builder(ids.type(), "graph").batchSize(batchSize);
        DataStream<Change<V>> stream = env.fromData(
                        changes, Types.<Tuple2<Change<V>, Long>>TUPLE(TributaryTypes.change(), Types.LONG))
                .setParallelism(1)
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Tuple2<Change<V>, Long>>noWatermarks()
                        .withTimestampAssigner((change, earlier) -> change.f1))
                .map(change -> change.f0, TributaryTypes.<V>change())
                .setParallelism(1);
        ConnectedComponents<V> graph = (window > 0 ? builder.window(Duration.ofMillis(window)) : builder)
                .buildFromChanges(stream, env.fromData(queries, TributaryTypes.query()));
        List<Answer<V>> answers = Gathered.from(graph.answers());
        List<Assignment<V>> assignments = Gathered.from(graph.assignments());
        List<RejectedEdge<V>> rejects = Gathered.from(graph.rejects());
        env.execute();

        Oracle<V> oracle = live.oracle();
        assertThat(table(assignments)).isNotEmpty().isEqualTo(oracle.labels());
        assertThat(rejects)
                .isNotEmpty()
                .hasSize(leftOut)
                .allMatch(reject -> reject.reason().endsWith("is blocked"));
        assertThat(answers).hasSameSizeAs(queries).allMatch(Answer::complete).allSatisfy(answer -> {
            List<V> asked = answer.query().vertices();
            if (answer instanceof Answer.Members<V> members) {
                oracle.assertMembers(asked.get(0), 4, members.vertices());
                assertThat(members.truncated()).isEqualTo(oracle.size(asked.get(0)) > 4);
            } else {
                oracle.assertPath(asked.get(0), asked.get(1), ((Answer.Path<V>) answer).vertices());
            }
        });
    }

    /** Three subtasks race to add and delete the same edges, so only one sequence makes the replicas agree. */
    @Test
    void replicasAgreeWhateverOrderTheInputsMeetIn() throws Exception {
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(3);
        DataStream<EdgeBlock<Long>> blocks = env.fromSequence(0, 60_000)
                .rebalance()
                .map(
                        i -> EdgeBlock.of(new LongEdges()
                                .add(i / 2, -1)
                                .as(i % 2 == 0 ? EdgeBatch.Op.INSERT : EdgeBatch.Op.DELETE)),
                        TributaryTypes.<Long>edgeBlock());
        DataStream<Query<Long>> queries =
                env.fromSequence(1, 20_000).map(i -> Query.stats(), TributaryTypes.<Long>query());
        List<Answer<Long>> answers = Gathered.from(ConnectedComponents.int64("graph")
                .deletions()
                .buildFromBlocks(blocks, queries)
                .answers());
        env.execute();
        assertThat(answers).hasSize(20_000);
        assertThat(Set.copyOf(answers)).hasSize(1);
    }

    /** One edge renames a large component. Its reader is slow, and fails at the first checkpoint that falls in between. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void checkpointsGoOnWhileALargeComponentIsWrittenOutAndARestoreSendsTheRest(boolean deletions) throws Exception {
        int size = 200_000;
        LIVES.set(0);
        SENT.set(0);
        config.set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay")
                .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ZERO)
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMillis(100));
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(1);
        DataGeneratorSource<EdgeBlock<Long>> source = new DataGeneratorSource<>(
                step -> {
                    LongEdges edges = new LongEdges();
                    LongStream.range(1, step == 0 ? size : 0).forEach(i -> edges.add(1, i + 1));
                    return EdgeBlock.of(step == 20 ? edges.add(1, 0) : edges);
                },
                Long.MAX_VALUE,
                RateLimiterStrategy.perSecond(50),
                TributaryTypes.edgeBlock());
        ConnectedComponentsBuilder<Long> builder = ConnectedComponents.int64("graph");
        List<Assignment<Long>> assignments = Gathered.from((deletions ? builder.deletions() : builder)
                .buildFromBlocks(env.fromSource(source, WatermarkStrategy.noWatermarks(), "edges"))
                .assignments()
                .map(new SlowReader(), Wire.ASSIGNMENT.<Assignment<Long>>type())
                .startNewChain());
        JobClient job = env.executeAsync();
        try {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> table(List.copyOf(assignments)).values().stream()
                                    .filter(id -> id == 0)
                                    .count()
                            == size + 1);
        } finally {
            job.cancel().get();
        }
        assertThat(LIVES).hasValue(2);
        assertThat(SENT_AT_CHECKPOINT).hasValueBetween(1, size - 1);
    }

    @Test
    void aTimeTooFarAheadIsRejectedAndExpiresNothing() throws Exception {
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(1);
        long now = System.currentTimeMillis();
        DataStream<Edge<Long>> edges = env.fromData(new Edge<>(1L, now), new Edge<>(2L, 2 * now))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Edge<Long>>noWatermarks()
                        .withTimestampAssigner((edge, earlier) -> edge.dst()));
        ConnectedComponents<Long> graph = ConnectedComponents.int64("graph")
                .window(Duration.ofDays(7))
                .maxFuture(Duration.ofDays(1))
                .build(edges);
        List<Assignment<Long>> assignments = Gathered.from(graph.assignments());
        List<RejectedEdge<Long>> rejects = Gathered.from(graph.rejects());
        env.execute();
        assertThat(table(assignments)).containsOnlyKeys(1L, now);
        assertThat(rejects)
                .singleElement()
                .extracting(RejectedEdge::reason)
                .asString()
                .contains("maxFuture");
    }

    @Test
    void whatDoesNotGoWithDeletionsIsRefusedByName() {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(config);
        DataStream<Change<String>> changes = env.fromData(List.of(Change.erase("a")), TributaryTypes.change());
        assertThatThrownBy(() ->
                        ConnectedComponents.text("g").buildFromChanges(changes).merges())
                .hasMessageContaining("assignments()");
        assertThatThrownBy(() -> ConnectedComponents.text("g")
                        .consistency(Consistency.EVENT_TIME)
                        .buildFromChanges(changes))
                .hasMessageContaining("EVENT_TIME");
        assertThatThrownBy(() -> ConnectedComponents.text("g").window(Duration.ZERO))
                .hasMessageStartingWith("window is");
        assertThatThrownBy(() -> Change.deleteKey("")).hasMessageContaining("1 byte to 4 KiB");
    }

    private static <V> Map<V, V> table(List<Assignment<V>> assignments) {
        Map<V, V> table = new HashMap<>();
        assignments.forEach(update -> table.compute(update.vertex(), (vertex, old) -> update.component()));
        return table;
    }

    private static <V> Change<V> change(EdgeBatch<V> batch, int entry) {
        V src = batch.src(entry);
        String key = batch.key(entry);
        Change<V> change = switch (batch.op(entry)) {
            case INSERT -> batch.isVertex(entry) ? Change.insert(src) : Change.insert(src, batch.dst(entry));
            case DELETE ->
                key != null
                        ? Change.deleteKey(key)
                        : batch.isVertex(entry) ? Change.delete(src) : Change.delete(src, batch.dst(entry));
            case ERASE -> Change.erase(src);
            case BLOCK -> Change.block(src);
            case UNBLOCK -> Change.unblock(src);
        };
        return key == null ? change : change.withKey(key);
    }

    private static final class SlowReader extends RichMapFunction<Assignment<Long>, Assignment<Long>>
            implements CheckpointedFunction, CheckpointListener {
        private final Map<Long, Long> sentAt = new HashMap<>();

        @Override
        public void initializeState(FunctionInitializationContext context) {
            LIVES.incrementAndGet();
        }

        @Override
        public Assignment<Long> map(Assignment<Long> assignment) throws InterruptedException {
            if (assignment.component() == 0 && SENT.incrementAndGet() % 50 == 0 && LIVES.get() == 1) {
                Thread.sleep(1); // the back-pressure under test
            }
            return assignment;
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) {
            sentAt.put(context.getCheckpointId(), SENT.get());
        }

        @Override
        public void notifyCheckpointComplete(long checkpoint) {
            if (LIVES.get() == 1 && sentAt.get(checkpoint) > 0) {
                SENT_AT_CHECKPOINT.set(sentAt.get(checkpoint));
                throw new IllegalStateException("the planned failure");
            }
        }
    }
}

package io.tributary.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Stats;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.testutils.CommonTestUtils;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Savepoints of a job in which one subtask of the source is slow, so that its barrier comes late. */
class SavepointAlignmentTest {
    @RegisterExtension
    static final MiniClusterExtension FLINK = MiniClusterTest.flink();

    private static final int EDGES = 60_000;

    private static volatile Pace pace = Pace.FULL;
    private static volatile CountDownLatch begun = new CountDownLatch(0);

    @TempDir
    Path folder;

    private final Configuration config = new Configuration();
    private MiniCluster cluster;

    private enum Pace {
        UNEVEN,
        NO_EDGES,
        FULL
    }

    /** Each has another step at which the subtasks' edges meet. */
    enum Kind {
        REPLICAS,
        SHARDS,
        IN_ORDER,
        EVENT_TIME
    }

    @BeforeEach
    void findCluster(@InjectMiniCluster MiniCluster injected) {
        cluster = injected;
    }

    /** A job that a failed test has left must end, and free its slots. */
    @AfterEach
    void hurry() {
        pace = Pace.FULL;
    }

    @ParameterizedTest
    @EnumSource
    void withNoIntervalASavepointAmidEdgesIsDeclinedAndAStopCountsEachEdgeOnce(Kind kind) throws Exception {
        JobClient job = start(kind, Pace.UNEVEN);
        assertThatThrownBy(() -> savepoint(job)).hasStackTraceContaining("set execution.checkpointing.interval");
        String stopped = job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                .get();
        assertThat(resume(kind, stopped).edges()).isEqualTo(EDGES);
    }

    @Test
    void withAnIntervalASavepointAmidEdgesCountsEachEdgeOnce() throws Exception {
        config.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofDays(1));
        JobClient job = start(Kind.REPLICAS, Pace.UNEVEN);
        String savepoint = savepoint(job);
        job.cancel().get();
        assertThat(resume(Kind.REPLICAS, savepoint).edges()).isEqualTo(EDGES);
    }

    @Test
    void withNoIntervalASavepointIsTakenWhileNoEdgesArrive() throws Exception {
        JobClient job = start(Kind.REPLICAS, Pace.NO_EDGES);
        assertThat(savepoint(job)).contains("savepoint-");
        job.cancel().get();
    }

    private String savepoint(JobClient job) throws Exception {
        return job.triggerSavepoint(folder.toString(), SavepointFormatType.CANONICAL)
                .get();
    }

    private JobClient start(Kind kind, Pace wanted) throws Exception {
        pace = wanted;
        begun = new CountDownLatch(2);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(config);
        builder(kind).build(edges(env));
        JobClient job = env.executeAsync();
        CommonTestUtils.waitForAllTaskRunning(cluster, job.getJobID(), false);
        begun.await();
        return job;
    }

    private Stats resume(Kind kind, String savepoint) throws Exception {
        pace = Pace.FULL;
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(
                new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));
        Query<Long> stats = kind == Kind.EVENT_TIME ? Query.<Long>stats().withAt(EDGES) : Query.stats();
        List<Answer<Long>> answers = Gathered.from(builder(kind)
                .build(edges(env), env.fromData(List.of(stats), TributaryTypes.<Long>query()))
                .answers());
        env.execute();
        return ((Answer.Counts<Long>) answers.get(0)).stats();
    }

    private static ConnectedComponentsBuilder<Long> builder(Kind kind) {
        ConnectedComponentsBuilder<Long> builder = ConnectedComponents.int64("graph");
        return switch (kind) {
            case REPLICAS -> builder;
            case SHARDS -> builder.shards(2).shardSize(EDGES);
            case IN_ORDER -> builder.maxSize(2 * EDGES);
            case EVENT_TIME -> builder.consistency(Consistency.EVENT_TIME);
        };
    }

    private static DataStream<Edge<Long>> edges(StreamExecutionEnvironment env) {
        return env.setParallelism(2)
                .fromSequence(1, EDGES)
                .uid("numbers")
                .flatMap(new Paced(), TributaryTypes.<Long>edge())
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Edge<Long>>noWatermarks().withTimestampAssigner((edge, none) -> edge.src()));
    }

    private static final class Paced extends RichFlatMapFunction<Long, Edge<Long>> {
        private boolean counted;

        @Override
        public void flatMap(Long number, Collector<Edge<Long>> out) throws InterruptedException {
            if (!counted) {
                counted = true;
                begun.countDown();
            }
            if (pace != Pace.FULL) {
                Thread.sleep(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0 ? 2 : 200);
            }
            if (pace != Pace.NO_EDGES) {
                out.collect(new Edge<>(number, number + 1));
            }
        }
    }
}

package io.tributary.system.sql;

import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Edge;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.FlinkAdapter;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.flink.util.ExceptionUtils;

/**
 * An endless job with no checkpoint interval. It builds one component, and then gives it a new id with one edge, so that most
 * assignments must go out while no edge arrives. After that, edges keep coming, and a savepoint is tried among them.
 */
final class UnalignedJob implements FlatMapFunction<Long, Edge<Long>> {
    private static final int VERTICES = 20_000;
    private static final AtomicInteger ASSIGNED = new AtomicInteger();
    private static final AtomicInteger RENAMED = new AtomicInteger();

    private boolean joined;

    /** Prints what it sees. It does not return unless all assignments arrive and a savepoint is declined. */
    static void run(Configuration config) throws Exception {
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(1);
        DataStream<Edge<Long>> edges = env.fromSource(new Endless(), WatermarkStrategy.noWatermarks(), "numbers")
                .flatMap(new UnalignedJob(), TributaryTypes.edge());
        System.out.println("bounded " + FlinkAdapter.isBounded(edges));
        ConnectedComponents.int64("unaligned")
                .build(edges)
                .assignments()
                .rebalance() // gives the graph's task network buffers to look at
                .filter(assignment -> (assignment.component() == 0 ? RENAMED : ASSIGNED).incrementAndGet() < 0);
        JobClient job = env.executeAsync();
        while (RENAMED.get() <= VERTICES) {
            Thread.sleep(10);
        }
        System.out.println("renamed " + RENAMED);
        System.out.println("declined " + declinedSavepoint(job).contains("set execution.checkpointing.interval"));
        job.stopWithSavepoint(false, savepoints(), SavepointFormatType.CANONICAL)
                .get();
        System.out.println("stopped");
    }

    /** A savepoint during which no edge happens to arrive is taken, so this tries until one fails. */
    private static String declinedSavepoint(JobClient job) throws InterruptedException {
        while (true) {
            try {
                job.triggerSavepoint(savepoints(), SavepointFormatType.CANONICAL)
                        .get();
            } catch (ExecutionException e) {
                e.printStackTrace();
                return ExceptionUtils.stringifyException(e);
            }
        }
    }

    private static String savepoints() {
        return Path.of("savepoints").toUri().toString();
    }

    @Override
    public void flatMap(Long number, Collector<Edge<Long>> out) throws InterruptedException {
        if (number < VERTICES) {
            out.collect(new Edge<>(1L, number + 1));
        } else if ((!joined && ASSIGNED.get() == VERTICES) || RENAMED.get() > VERTICES) {
            joined = true;
            out.collect(new Edge<>(0L, 1L));
        } else {
            Thread.sleep(1);
        }
    }

    private static final class Endless extends NumberSequenceSource {
        Endless() {
            super(1, Long.MAX_VALUE - 1);
        }

        @Override
        public Boundedness getBoundedness() {
            return Boundedness.CONTINUOUS_UNBOUNDED;
        }
    }
}

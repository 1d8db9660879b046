package io.tributary.system.sql;

import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Edge;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.FlinkAdapter;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Three graphs of three paths each, whose source fails once, after a checkpoint. It prints the counts of each, and then runs
 * the {@link UnalignedJob}.
 */
public final class FailingJob extends RichMapFunction<Long, Edge<Long>> implements CheckpointListener {
    static final int EDGES = 30_000;

    private static volatile boolean failed;

    private long edges;
    private int checkpoints;

    public static void main(String[] args) throws Exception {
        Configuration config = Configuration.fromMap(Map.of(
                "rest.bind-address", "127.0.0.1",
                "taskmanager.numberOfTaskSlots", "4",
                "execution.checkpointing.interval", "100ms",
                "restart-strategy.type", "fixed-delay",
                "pipeline.generic-types", "false"));
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(2);
        DataStream<Edge<Long>> edges = env.fromSequence(0, EDGES - 1)
                .setParallelism(1)
                .map(new FailingJob(), TributaryTypes.edge())
                .setParallelism(1);
        DataStream<Query<Long>> query = env.fromData(List.of(Query.<Long>stats()), TributaryTypes.<Long>query());
        Map.of(
                        "replicas", ConnectedComponents.int64("replicas"),
                        "shards", ConnectedComponents.int64("shards").shards(3).shardSize(EDGES / 2),
                        "changes", ConnectedComponents.int64("changes").deletions())
                .forEach((name, builder) -> builder.build(edges, query)
                        .answers()
                        .filter(answer -> print(name + " " + ((Answer.Counts<Long>) answer).stats())));
        print("on " + EnvironmentInformation.getVersion().replaceFirst("\\.\\d+$", ""));
        print("bounded " + FlinkAdapter.isBounded(edges));
        env.execute();
        config.removeKey("execution.checkpointing.interval");
        config.setString("restart-strategy.type", "none");
        UnalignedJob.run(config);
        System.exit(0);
    }

    private static boolean print(String line) {
        System.out.println(line);
        return false;
    }

    /** It dawdles in the second shard until a checkpoint is complete that began there. */
    @Override
    public Edge<Long> map(Long number) throws InterruptedException {
        if (edges++ == 0 && number > 2 * EDGES / 3) {
            print("restored");
        }
        if (!failed && number > 2 * EDGES / 3) {
            Thread.sleep(5);
            if (checkpoints > 1) {
                failed = true;
                throw new IllegalStateException("the planned failure");
            }
        }
        return new Edge<>(number, number + 3);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        checkpoints += edges > 2 * EDGES / 3 + 1 ? 1 : 0;
    }
}

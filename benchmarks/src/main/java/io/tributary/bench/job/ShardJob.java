package io.tributary.bench.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.core.LongEdges;
import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The real operators behind a generator, with one thread each. It prints the counts, and what each shard took and holds. */
public final class ShardJob {
    static final int SHARDS = 4;

    private static final int BLOCK = 10_000;
    private static final Pattern GRAPH_TASK = Pattern.compile("bench (connectivity|shard-\\d+)");

    private static final Map<String, Long> NANOS = new ConcurrentSkipListMap<>();

    private ShardJob() {}

    /** The edges, each a function of its number. */
    enum Family {
        RANDOM(0.33),
        GROUPS(0.37);

        /** A shard's size, as the share of the vertices at which all shards come into use. */
        final double share;

        Family(double share) {
            this.share = share;
        }

        int src(long edge, int vertices) {
            return Math.floorMod(HashCommon.murmurHash3(2 * edge + 1), vertices);
        }

        int dst(long edge, int vertices) {
            int other = Math.floorMod(HashCommon.murmurHash3(2 * edge + 2), vertices);
            return this == RANDOM ? other : Math.min(vertices - 1, src(edge, vertices) / 5 * 5 + other % 5);
        }

        LongEdges edges(long from, long to, int vertices) {
            LongEdges edges = new LongEdges();
            for (long edge = from; edge < to; edge++) {
                edges.add(HashCommon.murmurHash3((long) src(edge, vertices)), HashCommon.murmurHash3((long)
                        dst(edge, vertices)));
            }
            return edges;
        }
    }

    /** Takes the family, the vertices, the edges, and the size of a shard or 0 for none. */
    @SuppressWarnings("FutureReturnValueIgnored") // a failed sampler leaves no times
    public static void main(String[] args) throws Exception {
        Family family = Family.valueOf(args[0]);
        int vertices = Integer.parseInt(args[1]);
        long edges = Long.parseLong(args[2]);
        int size = Integer.parseInt(args[3]);
        Configuration config = LastGauges.configuration().set(TaskManagerOptions.NUM_TASK_SLOTS, SHARDS);
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(1);
        ConnectedComponentsBuilder<Long> builder =
                ConnectedComponents.int64("bench").threads(1).batchTime(Duration.ofSeconds(1));
        DataStream<EdgeBlock<Long>> blocks = env.fromSequence(0, (edges - 1) / BLOCK)
                .map(
                        block -> EdgeBlock.of(
                                family.edges(block * BLOCK, Math.min(edges, (block + 1) * BLOCK), vertices)),
                        TributaryTypes.edgeBlock());
        (size == 0 ? builder : builder.shards(SHARDS).shardSize(size))
                .buildFromBlocks(blocks, env.fromData(List.of(Query.<Long>stats()), TributaryTypes.<Long>query()))
                .answers()
                .filter(ShardJob::print);
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        sampler.scheduleAtFixedRate(ShardJob::sample, 0, 50, TimeUnit.MILLISECONDS);
        try {
            env.execute();
        } finally {
            sampler.shutdown();
        }
        System.exit(0);
    }

    /** A task's thread does all of its work, the reading and writing of records included. It may end before the answer. */
    private static void sample() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            Matcher task = GRAPH_TASK.matcher(thread == null ? "" : thread.getThreadName());
            if (task.lookingAt()) {
                NANOS.merge(task.group(1), threads.getThreadCpuTime(thread.getThreadId()), Math::max);
            }
        }
    }

    private static boolean print(Answer<Long> answer) {
        sample();
        ObjectNode line = Rig.JSON.valueToTree(((Answer.Counts<Long>) answer).stats());
        line.put("held", LastGauges.sum("shardVertices"));
        System.out.println(line.putPOJO("nanos", NANOS.values()));
        return false;
    }
}

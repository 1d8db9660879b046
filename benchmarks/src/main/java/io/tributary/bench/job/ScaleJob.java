package io.tributary.bench.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.core.LongEdges;
import io.tributary.examples.Loopback;
import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The real operator behind a generator of random {@code int64} edges, five for each vertex. It prints its gauges. */
public final class ScaleJob {
    static final int EDGES_PER_VERTEX = 5;

    private static final int BLOCK = 10_000;

    private ScaleJob() {}

    /** Takes the vertices, how often the edges come, the nanoseconds that a merge takes to sink, and Flink settings. */
    public static void main(String[] args) throws Exception {
        int vertices = Integer.parseInt(args[0]);
        long blocks = (long) EDGES_PER_VERTEX * vertices / BLOCK;
        long sinkNanos = Long.parseLong(args[2]);
        Configuration config = Loopback.configuration();
        config.setString("metrics.reporter.gauges.factory.class", GaugeLog.class.getName());
        config.setString("metrics.reporter.gauges.interval", "200 ms");
        config.setString("restart-strategy.type", "none");
        for (int i = 3; i < args.length; i += 2) {
            config.setString(args[i], args[i + 1]);
        }
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment(config).setParallelism(1);
        DataStream<EdgeBlock<Long>> edges = env.fromSequence(0, blocks * Integer.parseInt(args[1]) - 1)
                .map(index -> block(vertices, index % blocks), TributaryTypes.edgeBlock());
        ConnectedComponents<Long> graph = ConnectedComponents.int64("scale")
                .buildFromBlocks(edges, env.fromData(List.of(Query.<Long>stats()), TributaryTypes.<Long>query()));
        graph.answers().filter(ScaleJob::print);
        if (sinkNanos > 0) {
            graph.merges().rebalance().filter(merge -> dawdle(sinkNanos));
        }
        env.execute();
        System.exit(0);
    }

    /** Ids are spread over all 64 bits, so that they do not compress. */
    private static EdgeBlock<Long> block(int vertices, long index) {
        int[] ends = new int[2 * BLOCK];
        new EdgeList(vertices, (long) EDGES_PER_VERTEX * vertices).generator.fill(index * BLOCK, BLOCK, ends);
        LongEdges edges = new LongEdges();
        for (int i = 0; i < ends.length; i += 2) {
            edges.add(HashCommon.murmurHash3((long) ends[i]), HashCommon.murmurHash3((long) ends[i + 1]));
        }
        return EdgeBlock.of(edges);
    }

    private static boolean print(Answer<Long> answer) {
        ObjectNode counts = Rig.JSON.valueToTree(((Answer.Counts<Long>) answer).stats());
        System.out.println(counts.put("answer", true));
        return false;
    }

    private static boolean dawdle(long nanos) {
        LockSupport.parkNanos(nanos);
        return false;
    }
}

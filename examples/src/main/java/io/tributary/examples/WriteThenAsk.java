package io.tributary.examples;

import io.tributary.core.LongEdges;
import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Write-then-ask answers from a source of your own: here, a table whose rows are numbered. */
public final class WriteThenAsk {
    private WriteThenAsk() {}

    /** Prints one answer. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration())
                .setParallelism(1);
        DataStream<Long> rows = env.fromSequence(0, 999);

        DataStream<EdgeBlock<Long>> blocks = rows.map(
                row -> EdgeBlock.of(new LongEdges().add((long) row, row + 1), Progress.of("links", row + 1)),
                TributaryTypes.edgeBlock());
        Query<Long> query = Query.connected(0L, 500L).withAfter(Progress.of("links", 500));
        ConnectedComponents<Long> graph =
                ConnectedComponents.int64("links").buildFromBlocks(blocks, env.fromData(TributaryTypes.query(), query));

        Answer.Connected<Long> answer =
                (Answer.Connected<Long>) graph.answers().executeAndCollect(1).get(0);
        System.out.println("connected " + answer.connected() + ", complete " + answer.complete());
    }
}

package io.tributary.kafka.internal.source;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Records of one topic, to be decoded together.
 *
 * @param records the records, if any
 * @param reached how far the input has come with them
 * @param ends see {@link Parsed#ends}
 */
public record Chunk(List<ConsumerRecord<byte[], byte[]>> records, Progress reached, Progress ends) {
    private static final int BLOCK_EDGES = 8192;

    /**
     * The records' edges as blocks, the last with the progress. There is always one.
     *
     * @param batch an empty batch, which is left empty
     * @param parser adds a record's edges to that batch
     */
    public <V> List<EdgeBlock<V>> blocks(EdgeBatch<V> batch, Consumer<ConsumerRecord<byte[], byte[]>> parser) {
        List<EdgeBlock<V>> blocks = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (batch.size() >= BLOCK_EDGES) {
                blocks.add(take(batch, unmoved(reached)));
            }
            parser.accept(record);
        }
        blocks.add(take(batch, reached));
        return blocks;
    }

    /** The same partitions at position 0. A block with this progress names its partitions, and releases no query. */
    public static Progress unmoved(Progress progress) {
        return Progress.of(progress.positions().keySet().stream()
                .collect(Collectors.toMap(partition -> partition, partition -> 0L)));
    }

    /** Has each query of a list wait for these ends, if there are any, beside what it waits for already. */
    public static <V> List<Query<V>> stamp(List<Query<V>> queries, Progress ends) {
        if (!ends.positions().isEmpty()) {
            queries.replaceAll(query -> query.withAfter(
                    query.after().isEmpty() ? ends : ends.max(query.after().get())));
        }
        return queries;
    }

    private static <V> EdgeBlock<V> take(EdgeBatch<V> batch, Progress progress) {
        EdgeBlock<V> block = EdgeBlock.of(batch, progress);
        batch.clear();
        return block;
    }
}

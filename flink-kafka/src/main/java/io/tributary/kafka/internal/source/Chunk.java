package io.tributary.kafka.internal.source;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What one poll brought from one partition.
 *
 * @param records the records; none if only the position moved, as it does over markers and aborted records
 * @param reached the partition, and the position after them
 * @param leader in a chunk without records, a {@linkplain Topics#leader leader} that has been checked, if any
 * @param ends see {@link Parsed#ends}
 */
public record Chunk(List<ConsumerRecord<byte[], byte[]>> records, TopicSplit reached, Progress leader, Progress ends) {
    private static final int BLOCK_EDGES = 8192;

    /**
     * The records' edges as blocks, each with the progress that it completes. There is always one.
     *
     * @param batch an empty batch, which is left empty
     * @param parser adds a record's edges to that batch
     */
    public <V> List<EdgeBlock<V>> blocks(EdgeBatch<V> batch, Consumer<ConsumerRecord<byte[], byte[]>> parser) {
        String name = Topics.name(reached.partition());
        List<EdgeBlock<V>> blocks = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (batch.size() >= BLOCK_EDGES) {
                blocks.add(take(batch, Progress.of(name, record.offset())));
            }
            parser.accept(record);
        }
        blocks.add(take(batch, Progress.of(name, reached.offset()).max(leader)));
        return blocks;
    }

    /** Has each query of a list wait for these ends, if there are any, beside what it waits for already. */
    public static <V> List<Query<V>> stamp(List<Query<V>> queries, Progress ends) {
        if (!ends.positions().isEmpty()) {
            queries.replaceAll(query -> query.withAfter(
                    query.after().isEmpty() ? ends : ends.max(query.after().get())));
        }
        return queries;
    }

    private static <V> EdgeBlock<V> take(EdgeBatch<V> batch, Progress reached) {
        EdgeBlock<V> block = EdgeBlock.of(batch, reached);
        batch.clear();
        return block;
    }
}

package io.tributary.kafka.internal.schema;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.TopicFormat;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.metrics.Counter;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Packs the edges that a user's deserializer gives.
 *
 * @param type the kind of ids
 * @param schema the deserializer
 * @param timed whether each edge gets its record's timestamp
 * @param <V> the type of ids
 */
public record EdgeSchemaFormat<V>(IdType<V> type, KafkaRecordDeserializationSchema<Edge<V>> schema, boolean timed)
        implements TopicFormat<EdgeBlock<V>, RejectedEdge<V>> {
    private static final Logger LOG = LoggerFactory.getLogger(EdgeSchemaFormat.class);

    @Override
    public Decoder<EdgeBlock<V>, RejectedEdge<V>> open(String name, SourceReaderContext context) throws Exception {
        OpenSchema<Edge<V>> edges = new OpenSchema<>(schema, context);
        Counter rejected = context.metricGroup().addGroup("tributary").counter("rejects");
        EdgeBatch<V> batch = type.newBatch();
        return chunk -> {
            List<RejectedEdge<V>> rejects = new ArrayList<>();
            List<EdgeBlock<V>> blocks = chunk.blocks(batch, record -> {
                for (Edge<V> edge : edges.read(record)) {
                    try {
                        add(edge, record, batch);
                    } catch (IllegalArgumentException e) {
                        rejects.add(new RejectedEdge<>(edge, String.valueOf(e.getMessage())));
                        warnOfFirst(rejected, record, e);
                    }
                }
            });
            return new Parsed<>(blocks, rejects, List.of(), chunk.ends());
        };
    }

    private void add(Edge<V> edge, ConsumerRecord<byte[], byte[]> record, EdgeBatch<V> batch) {
        batch.add(edge.src(), edge.dst());
        if (timed) {
            batch.setTime(batch.size() - 1, OpenSchema.timestamp(record));
        }
    }

    private static void warnOfFirst(Counter rejected, ConsumerRecord<byte[], byte[]> record, Exception cause) {
        rejected.inc();
        if (rejected.getCount() == 1) {
            LOG.warn(
                    "An edge at {} is left out: {}. rejects() has all such edges.",
                    OpenSchema.place(record),
                    cause.getMessage());
        }
    }
}

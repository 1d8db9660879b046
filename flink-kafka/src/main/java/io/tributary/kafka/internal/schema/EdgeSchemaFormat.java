package io.tributary.kafka.internal.schema;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.RejectedEdge;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.TopicFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Packs the edges or changes that a user's deserializer gives.
 *
 * @param type the kind of ids
 * @param schema the deserializer
 * @param asChange says what each of its items does
 * @param timed whether each insert gets its record's timestamp
 * @param maxFuture how far that may be ahead of the clock, if there is a limit
 * @param <I> the type of its items
 * @param <V> the type of ids
 */
public record EdgeSchemaFormat<I, V>(
        IdType<V> type,
        KafkaRecordDeserializationSchema<I> schema,
        SerializableFunction<I, Change<V>> asChange,
        boolean timed,
        @Nullable Duration maxFuture)
        implements TopicFormat<EdgeBlock<V>, RejectedEdge<V>> {
    private static final Logger LOG = LoggerFactory.getLogger(EdgeSchemaFormat.class);

    @Override
    public Decoder<EdgeBlock<V>, RejectedEdge<V>> open(String name, SourceReaderContext context, Counters counters)
            throws Exception {
        OpenSchema<I> items = new OpenSchema<>(schema, context);
        Counter rejected = counters.named("rejects");
        EdgeBatch<V> batch = type.newBatch();
        return chunk -> {
            long latest = maxFuture == null ? Long.MAX_VALUE : System.currentTimeMillis() + maxFuture.toMillis();
            List<RejectedEdge<V>> rejects = new ArrayList<>();
            List<EdgeBlock<V>> blocks = chunk.blocks(batch, record -> {
                for (I item : items.read(record)) {
                    Change<V> change = asChange.apply(item);
                    try {
                        add(change, record, latest, batch);
                    } catch (IllegalArgumentException e) {
                        List<V> ends = change.vertices();
                        rejects.add(new RejectedEdge<>(
                                new Edge<>(ends.get(0), ends.get(ends.size() - 1)), String.valueOf(e.getMessage())));
                        warnOfFirst(rejected, record, e);
                    }
                }
            });
            return new Parsed<>(blocks, rejects, List.of(), chunk.ends());
        };
    }

    private void add(Change<V> change, ConsumerRecord<byte[], byte[]> record, long latest, EdgeBatch<V> batch) {
        boolean hasTime = timed
                && change.op() == EdgeBatch.Op.INSERT
                && !change.vertices().isEmpty();
        if (hasTime && OpenSchema.timestamp(record) > latest) {
            throw new IllegalArgumentException(
                    "its time " + Instant.ofEpochMilli(record.timestamp()) + " is further ahead than maxFuture allows");
        }
        change.addTo(batch);
        if (hasTime) {
            batch.at(record.timestamp());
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

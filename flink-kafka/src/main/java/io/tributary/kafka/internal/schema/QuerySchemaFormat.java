package io.tributary.kafka.internal.schema;

import io.tributary.flink.Query;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.TopicFormat;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Stamps the queries that a user's deserializer gives.
 *
 * @param schema the deserializer
 * @param timed whether a query without a time gets its record's timestamp
 * @param <V> the type of ids
 * @param <R> the type of rejects, of which there are none
 */
public record QuerySchemaFormat<V, R>(KafkaRecordDeserializationSchema<Query<V>> schema, boolean timed)
        implements TopicFormat<Query<V>, R> {
    @Override
    public Decoder<Query<V>, R> open(String name, SourceReaderContext context, Counters counters) throws Exception {
        OpenSchema<Query<V>> questions = new OpenSchema<>(schema, context);
        return chunk -> {
            List<Query<V>> queries = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : chunk.records()) {
                for (Query<V> query : questions.read(record)) {
                    queries.add(needsTime(query) ? query.withAt(OpenSchema.timestamp(record)) : query);
                }
            }
            return new Parsed<>(Chunk.stamp(queries, chunk.ends()), List.of(), List.of(), chunk.ends());
        };
    }

    private boolean needsTime(Query<V> query) {
        return timed && query.at().isEmpty() && query.op().takesTime();
    }
}

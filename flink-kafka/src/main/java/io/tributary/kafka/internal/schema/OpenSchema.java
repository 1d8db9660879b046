package io.tributary.kafka.internal.schema;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.util.Collector;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.flink.util.UserCodeClassLoader;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** A user's deserializer at work in one reader. */
final class OpenSchema<T> implements Collector<T> {
    private final KafkaRecordDeserializationSchema<T> schema;
    private final List<T> items = new ArrayList<>();

    OpenSchema(KafkaRecordDeserializationSchema<T> schema, SourceReaderContext reader) throws Exception {
        this.schema = schema;
        schema.open(new DeserializationSchema.InitializationContext() {
            @Override
            public MetricGroup getMetricGroup() {
                return reader.metricGroup().addGroup("deserializer");
            }

            @Override
            public UserCodeClassLoader getUserCodeClassLoader() {
                return reader.getUserCodeClassLoader();
            }
        });
    }

    /** The items of a record, in a list that the next call reuses. */
    List<T> read(ConsumerRecord<byte[], byte[]> record) {
        items.clear();
        try {
            schema.deserialize(record, this);
            items.forEach(item -> Objects.requireNonNull(item, "it collected null"));
        } catch (IOException | RuntimeException e) {
            throw new FlinkRuntimeException("the deserializer failed on " + place(record) + ": " + e, e);
        }
        return items;
    }

    @Override
    public void collect(T item) {
        items.add(item);
    }

    @Override
    public void close() {}

    static long timestamp(ConsumerRecord<byte[], byte[]> record) {
        if (record.timestamp() < 0) {
            throw KafkaProblem.fatal(new IllegalStateException(
                    "event time and changes need timestamps, and " + place(record) + " has none"));
        }
        return record.timestamp();
    }

    static String place(ConsumerRecord<byte[], byte[]> record) {
        return "offset " + record.offset() + " of "
                + Topics.name(new TopicPartition(record.topic(), record.partition()));
    }
}

package io.tributary.job.kafka;

import org.apache.flink.api.common.serialization.SerializationSchema;
import org.jspecify.annotations.Nullable;
import io.tributary.job.output.Line;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;

/** Writes lines to a topic. */
public final class TopicSink {
    /** The client property that replaces the start of our transactional ids. */
    private static final String PREFIX = "transactional.id.prefix";

    private TopicSink() {}

    /**
     * The sink.
     *
     * @param owner tells this output from any other that may write at the same time, and stays the same across restarts
     */
    public static KafkaSink<Line> of(KafkaAccess access, String topic, boolean exactlyOnce, String owner) {
        Properties properties = access.producer();
        String prefix = properties.getProperty(PREFIX, "tributary") + "-" + topic + "-" + owner;
        properties.remove(PREFIX);
        return KafkaSink.<Line>builder()
                .setKafkaProducerConfig(properties)
                .setRecordSerializer(KafkaRecordSerializationSchema.<Line>builder()
                        .setTopic(topic)
                        .setKeySerializationSchema(new Part(true))
                        .setValueSerializationSchema(new Part(false))
                        .build())
                .setDeliveryGuarantee(exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
                .setTransactionalIdPrefix(prefix)
                // The default takes a new id for each checkpoint, and a broker remembers each for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

/** A line's key or value. The connector reads a schema's type from its class, so a lambda will not do. */
private record Part(boolean isKey) implements SerializationSchema<Line> {
@Override
public byte @Nullable [] serialize(Line line) {
return isKey ? line.key() : line.value();
}
}
}

package io.tributary.job.kafka;

import io.tributary.formats.output.Line;
import io.tributary.kafka.internal.client.KafkaAccess;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Writes lines to a topic.
 *
 * @param topic its name
 */
public record TopicSink(String topic) implements KafkaRecordSerializationSchema<Line> {
    /** The client property that replaces the start of our transactional ids. */
    private static final String PREFIX = "transactional.id.prefix";

    /** How long a producer waits for a broker that is down. */
    private static final String PATIENCE_MILLIS = "3600000";

    private static final Map<String, String> DEFAULTS = Map.of(
            "linger.ms", "1",
            "batch.size", "131072",
            "delivery.timeout.ms", PATIENCE_MILLIS,
            "max.block.ms", PATIENCE_MILLIS,
            "transaction.timeout.ms", "900000"); // the most that a stock broker allows

    /**
     * The sink. It takes a new transactional id for each checkpoint: where ids are pooled, this version of the connector
     * leaves an admin client's thread behind at every start, and the job's class loader with it.
     *
     * @param owner tells this output from any other that may write at the same time, and stays the same across restarts
     */
    public KafkaSink<Line> sink(KafkaAccess access, boolean exactlyOnce, String owner) {
        Properties properties = access.merge(DEFAULTS, Map.of());
        String prefix = properties.getProperty(PREFIX, "tributary") + "-" + topic + "-" + owner;
        properties.remove(PREFIX);
        return KafkaSink.<Line>builder()
                .setKafkaProducerConfig(properties)
                .setRecordSerializer(this)
                .setDeliveryGuarantee(exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
                .setTransactionalIdPrefix(prefix)
                .build();
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(Line line, KafkaSinkContext context, Long timestamp) {
        return new ProducerRecord<>(topic, line.key(), line.value());
    }
}

package io.tributary.job.kafka;

import java.util.Properties;
import java.util.function.Supplier;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Makes the producers of one writer. */
final class Producers {
    private final TopicSink sink;
    private final Properties properties;
    private final MetricGroup metrics;

    Producers(TopicSink sink, long batchBytes, MetricGroup metrics) {
        this.sink = sink;
        this.properties = sink.producerProperties();
        this.metrics = metrics;
        properties.setProperty(ProducerConfig.BATCH_SIZE_CONFIG, Long.toString(batchBytes));
    }

    Producer<byte[], byte[]> plain() {
        Producer<byte[], byte[]> producer = open(() -> new KafkaProducer<>(properties));
        show(producer);
        return producer;
    }

    /** The connector's producer, which unlike Kafka's own can commit a transaction that another has begun. */
    FlinkKafkaInternalProducer<byte[], byte[]> transactional(String id) {
        return open(() -> new FlinkKafkaInternalProducer<>(properties, id));
    }

    /** Has a producer's metrics appear where Flink's own Kafka sink has them. */
    void show(Producer<byte[], byte[]> producer) {
        MetricGroup group = metrics.addGroup("KafkaProducer");
        producer.metrics().forEach((name, metric) -> {
            if (name.group().equals("producer-metrics")) {
                group.gauge(name.name(), metric::metricValue);
            }
        });
    }

    private <P> P open(Supplier<P> producer) {
        return sink.patiently(() -> sink.access().open(producer));
    }
}

package io.tributary.job.kafka;

import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends each record at least once. */
record AtLeastOnceSender(Producer<byte[], byte[]> producer, DeliveryMonitor monitor) implements RecordSender {
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the monitor is told of the outcome
    public void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record, monitor.expect());
    }

    @Override
    public void sendWarily(ProducerRecord<byte[], byte[]> record) {
        producer.flush(); // it must have a batch to itself
        Topics.await(producer.send(record));
    }

    @Override
    public void flush() {
        producer.flush();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}

package io.tributary.job.kafka;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Sends records under one delivery guarantee. Every call except {@link #close} may block while the broker is away. */
interface RecordSender extends AutoCloseable {
    void send(ProducerRecord<byte[], byte[]> record);

    /**
     * Sends a record that may be too large, in such a way that a refusal harms no other.
     *
     * @throws RecordTooLargeException if it is
     */
    void sendWarily(ProducerRecord<byte[], byte[]> record);

    /** Waits until the broker has all records. */
    void flush();

    /** Ends a checkpoint's transaction, after a flush, and returns all transactions that wait to be committed. */
    default List<Committable> precommit(long checkpoint) {
        return List.of();
    }

    /** Commits the transactions of a completed checkpoint, and of all earlier ones. */
    default void commit(long checkpoint) {}
}

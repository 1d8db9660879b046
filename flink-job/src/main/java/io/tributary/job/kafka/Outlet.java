package io.tributary.job.kafka;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** A way to send records. A call may block for as long as the broker is away, but for {@link #close}. */
interface Outlet extends AutoCloseable {
    void send(ProducerRecord<byte[], byte[]> record);

    /**
     * Sends a record that may be too large, in such a way that a refusal harms no other.
     *
     * @throws RecordTooLargeException if it is
     */
    void sendWarily(ProducerRecord<byte[], byte[]> record);

    /** Waits until the broker has all records. */
    void flush();

    /** Ends what belongs to a checkpoint, after a flush, and returns all that waits to be committed. */
    default List<Sealed> seal(long checkpoint) {
        return List.of();
    }

    /** Is told that a checkpoint is complete, and with it all earlier ones. */
    default void commit(long checkpoint) {}
}

package io.tributary.kafka.internal.source;

import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * How the records of a topic become items.
 *
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public interface TopicFormat<T, R> extends Serializable {
    /** Starts the decoder of one reader of the source that messages call {@code name}. */
    Decoder<T, R> open(String name, SourceReaderContext context, Counters counters) throws Exception;

    /**
     * Decodes on the task's thread.
     *
     * @param <T> the type of items
     * @param <R> the type of what is set aside
     */
    interface Decoder<T, R> {
        /** Whether it can decode these records yet, which may need a schema. The fetching thread asks until it can. */
        default boolean isReadyFor(List<ConsumerRecord<byte[], byte[]>> records) {
            return true;
        }

        /** Parses a chunk's records. */
        Parsed<T, R> decode(Chunk chunk);

        /** Called after the last chunk. */
        default void end() {}
    }
}

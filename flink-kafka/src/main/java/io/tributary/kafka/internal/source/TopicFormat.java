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
        /** Whether it has all that it needs for some records. Unlike the others, this is called on the thread that fetches, until it does. */
        default boolean isReadyFor(List<ConsumerRecord<byte[], byte[]>> records) {
            return true;
        }

        /** What a chunk holds. */
        Parsed<T, R> decode(Chunk chunk);

        /** Is told that no more chunks come. */
        default void end() {}
    }
}

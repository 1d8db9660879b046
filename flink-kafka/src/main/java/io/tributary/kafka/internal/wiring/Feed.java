package io.tributary.kafka.internal.wiring;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.source.FiniteSource;
import io.tributary.kafka.internal.source.TopicFormat;
import org.jspecify.annotations.Nullable;

/**
 * One source of edges or of queries.
 *
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 */
public sealed interface Feed<T, R> {
    /** What its uids end in. It follows the source, and not its place among the others. */
    String id();

    /**
     * A topic.
     *
     * @param id see {@link Feed#id}
     * @param topic its name
     * @param idAtStart its id at this moment, if the brokers were asked
     * @param format how its records are parsed
     * @param <T> the type of items
     * @param <R> the type of what is set aside
     */
    record Topic<T, R>(String id, String topic, @Nullable String idAtStart, TopicFormat<T, R> format)
            implements Feed<T, R> {}

    /**
     * A source with an end, such as a file of history, that one subtask reads.
     *
     * @param id see {@link Feed#id}; also what {@link Progress} calls it
     * @param name what messages call it
     * @param source the source
     * @param <T> the type of items
     * @param <R> the type of what is set aside
     */
    record Finite<T, R>(String id, String name, FiniteSource<T, R, ?> source) implements Feed<T, R> {
        /** Its position once it has been read to its end. Until then it is at 0. */
        public static final long DONE = 1;
    }
}

package io.tributary.job.source;

import io.tributary.flink.Progress;
import io.tributary.formats.Findings;
import io.tributary.formats.InputFile;
import io.tributary.formats.registry.Registry;
import io.tributary.kafka.internal.source.Chunk;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of content is read, from files and from topics.
 *
 * @param <T> the type of items
 */
public interface Intake<T> extends Serializable {
    /** Starts on one file of the source that {@link Progress} calls {@code sourceId}. */
    Cursor<T> open(InputFile file, String sourceId, Findings findings) throws IOException;

    /** The items that follow the last file of a source. */
    List<T> afterFiles(String sourceId);

    /** Turns the chunks of a topic into items. */
    Function<Chunk, List<T>> decoder(String sourceName, @Nullable Registry registry, Findings findings);

    /** Whether the decoder looks into the key of a record. */
    default boolean readsKey(boolean tombstone) {
        return false;
    }

    /**
     * An open file.
     *
     * @param reader reads on
     * @param file closes it
     * @param <T> the type of items
     */
    record Cursor<T>(Reader<T> reader, Closeable file) {}

    /** Handles up to {@code max} records of a file, good or bad. */
    interface Reader<T> {
        Stretch<T> read(int max) throws IOException;
    }

    /**
     * What one read gave.
     *
     * @param items the items
     * @param records how many good records they hold
     * @param last whether the file is exhausted
     * @param <T> the type of items
     */
    record Stretch<T>(List<T> items, int records, boolean last) {}
}

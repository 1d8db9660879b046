package io.tributary.job.file;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What an output file needs to know of its run, to tell which of its lines are to be kept.
 *
 * @param from the path of the state that the run resumes from, if it does
 * @param note where it may keep a note that lasts as long as the run's checkpoints, if anywhere
 */
public record Resumption(@Nullable String from, @Nullable String note) implements Serializable {
    boolean isFromSavepoint() {
        return from != null && from.matches(".*savepoint-[^/]*(/(_metadata)?)?");
    }
}

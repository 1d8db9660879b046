package io.tributary.job.plan;

import io.tributary.flink.Progress;
import io.tributary.job.file.SourceFile;
import io.tributary.kafka.internal.wiring.Feed;
import java.util.List;

/** A source that has been found. */
public sealed interface Origin {
    /** What the user called it. */
    Place place();

    /** What saved state calls it. */
    String id();

    /** Where it ended when the run began. */
    Progress ends();

    /**
     * A file, or the files of a directory.
     *
     * @param place see {@link Origin#place}
     * @param id see {@link Origin#id}
     * @param files the files, in the order of reading
     */
    record Files(Place place, String id, List<SourceFile> files) implements Origin {
        @Override
        public Progress ends() {
            return Progress.of(id, Feed.Finite.DONE);
        }
    }

    /**
     * A topic.
     *
     * @param place see {@link Origin#place}
     * @param id see {@link Origin#id}
     * @param topicId what tells it from an earlier topic of its name
     * @param ends see {@link Origin#ends}
     */
    record Topic(Place place, String id, String topicId, Progress ends) implements Origin {}
}

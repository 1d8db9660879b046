package io.tributary.job.source;

/** What becomes of a record that cannot be read. It is counted in every case. */
public enum BadRecords {
    /** It goes to {@code --rejects}, and so does an edge with a blocked id. */
    KEEP,

    /** It ends the run, as suits a file. */
    FAIL,

    /** It goes to the log at a limited rate, as suits a topic. */
    LOG
}

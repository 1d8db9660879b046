package io.tributary.job.format;

import org.jspecify.annotations.Nullable;

/** How the delimited lines of a source are to be read. */
interface Dialect {
    /** The separator of a line. */
    char separator(byte[] bytes, int from, int to) throws BadRecord;

    /** The columns of a row that is not blank, or null if it is no record, as a header is not. */
    @Nullable
    Columns columns(Row row) throws BadRecord;

    /** Whether a line with this first character, other than {@code #} and {@code %}, is a comment. */
    default boolean isComment(int first) {
        return false;
    }
}

package io.tributary.formats.delimited;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the delimited lines of a source are to be read. */
public interface Dialect {
    /** The separator of every line that holds it, or {@link Separators#DETECT}. */
    char separator();

    /** The separator of a line. */
    default char separator(byte[] bytes, int from, int to) throws BadRecord {
        return separator();
    }

    /** The columns of a row that is not blank, or null if it is no record, as a header is not. */
    @Nullable
    Columns columns(Row row) throws BadRecord;

    /** Whether a line with this first character is a comment, besides those that {@link Comments} knows. */
    default boolean isComment(int first) {
        return false;
    }

    /** Refuses a comment that must not be passed over. */
    default void checkComment(String comment) throws BadRecord {}

    /** The names in the latest header. */
    default List<String> names() {
        return List.of();
    }
}

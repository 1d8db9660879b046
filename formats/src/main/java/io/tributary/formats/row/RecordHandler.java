package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import org.jspecify.annotations.Nullable;

/** Makes something of each record of a source. */
public interface RecordHandler {
    /** Takes the current record. */
    void accept(Row row, Columns columns) throws BadRecord;

    /** Reports the current record, which could not be cut out, split or taken. */
    void refuse(BadRecord bad);

    /** The short way for the next records with these columns, if there is one. */
    default @Nullable PlainPairs shortcut(Columns columns) {
        return null;
    }
}

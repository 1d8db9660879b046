package io.tributary.formats.row;

import io.tributary.formats.BadRecord;

/** Makes something of each record of a source. */
public interface RecordHandler {
    /** Takes the current record. */
    void accept(Row row, Columns columns) throws BadRecord;

    /** Reports the current record, which could not be cut out, split or taken. */
    void refuse(BadRecord bad);
}

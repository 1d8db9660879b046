package io.tributary.job.format;

/** Makes something of each record of a source. */
interface RecordHandler {
    /** Takes the current record. */
    void accept(Row row, Columns columns) throws BadRecord;

    /** Reports the current record, which could not be cut out, split or taken. */
    void refuse(BadRecord bad);
}

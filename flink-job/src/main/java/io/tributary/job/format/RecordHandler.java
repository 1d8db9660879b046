package io.tributary.job.format;

/** Makes something of each record of a source. */
interface RecordHandler {
    /** Takes the current record. */
    void accept(Row row, Columns columns) throws BadRecord;

    /** Reports the current record, which could not be cut out, split or taken. */
    void refuse(BadRecord bad);

    /** Takes or reports the next record, or returns false if there is none. */
    default boolean handleNext(Records records) {
        try {
            if (!records.next()) {
                return false;
            }
            accept(records.row(), records.columns());
        } catch (BadRecord bad) {
            refuse(bad);
        }
        return true;
    }
}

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

    /** Takes records that are two ordinary ids and nothing else, without a {@link Row}. What it declines goes the long way. */
    interface PlainPairs {
        /** Returns whether it has taken these bytes, which need not be UTF-8. */
        boolean text(byte[] src, int srcFrom, int srcTo, byte[] dst, int dstFrom, int dstTo);

        void numbers(long src, long dst);
    }
}

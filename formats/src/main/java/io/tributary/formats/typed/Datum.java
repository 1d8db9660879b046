package io.tributary.formats.typed;

import io.tributary.formats.BadRecord;

/** Reads single records that one schema describes. */
public interface Datum {
    /** Decodes the one record that some bytes hold, into cells that the next call reuses. */
    RowBuilder read(byte[] bytes, int from, int length) throws BadRecord;
}

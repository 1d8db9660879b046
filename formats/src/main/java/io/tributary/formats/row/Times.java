package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import io.tributary.formats.TimeFormat;

/** Reads fields as times. */
public final class Times {
    private Times() {}

    /** The microseconds in a field, as {@link TimeFormat#parse} gives them. A whole number takes no allocation. */
    public static long read(Row row, int field, TimeFormat unit) throws BadRecord {
        long units = row.digits(field);
        if (unit.holds(units)) {
            return unit.toMicros(units);
        }
        try {
            return unit.parse(row.text(field));
        } catch (IllegalArgumentException e) {
            throw new BadRecord(String.valueOf(e.getMessage()));
        }
    }
}

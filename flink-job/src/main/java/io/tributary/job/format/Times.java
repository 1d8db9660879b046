package io.tributary.job.format;

/** Reads fields as times. */
final class Times {
    private Times() {}

    /** The microseconds in a field, as {@link TimeFormat#parse} gives them. A whole number takes no allocation. */
    static long read(Row row, int field, TimeFormat unit) throws BadRecord {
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

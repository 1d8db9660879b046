package io.tributary.formats.row;

import java.util.Arrays;

/**
 * Where an event has its ids.
 *
 * @param fields for each field of {@code --link}, the places that hold it: none, one, or one for each element of an array
 * @param old the same for the row as it was before an update; empty if the record has none
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record LinkColumns(int[][] fields, int[][] old) {
    /** A place that stands for every field of the row but its key, operation and time. */
    public static final int EVERY = -2;

    /** Whether {@link #EVERY} is among the places. */
    public boolean takeEvery() {
        return Arrays.stream(fields).flatMapToInt(Arrays::stream).anyMatch(place -> place == EVERY);
    }
}

package io.tributary.formats.row;

import io.tributary.formats.FormatOptions;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the field with a record's time.
 *
 * @param timed whether times are read at all
 * @param given what {@code --time-column} names
 */
record TimeFinder(boolean timed, @Nullable String given) {
    /** The position that the user gave, or {@link Columns#NONE}. */
    int position() {
        return timed && given != null ? FormatOptions.position(given) : Columns.NONE;
    }

    /** The fields that may be the time: the one that the user named among all, or else those with a usual name among some. */
    List<Integer> in(Names all, Names beside) {
        if (!timed) {
            return List.of();
        }
        if (given == null) {
            return beside.times();
        }
        if (position() >= 0) {
            return List.of(position());
        }
        return Stream.of("", Envelope.PAYLOAD, "after.", "payload.after.", "data.", "fullDocument.")
                .map(place -> all.given(place + given))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether a path may be the time, given what is left of it inside its envelope. */
    boolean mayNeed(String path, String own) {
        if (given != null) {
            return path.equalsIgnoreCase(given) || own.equalsIgnoreCase(given);
        }
        return timed && !own.contains(".") && !new Names(List.of(own)).times().isEmpty();
    }
}

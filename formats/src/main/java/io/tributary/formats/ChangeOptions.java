package io.tributary.formats;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about edges that change.
 *
 * @param deletions whether edges can be taken out; a key and a window imply it
 * @param edgeKey where a row has its key: a header name, a position from 1, a dotted JSON path, or {@link #RECORD_KEY}
 * @param opColumn where a row has its operation, if not in {@code op}
 * @param windowed whether edges and declarations expire, so that each needs a time
 * @param maxFuture how far ahead of the clock a time may be, or null for any distance
 */
public record ChangeOptions(
        boolean deletions,
        @Nullable String edgeKey,
        @Nullable String opColumn,
        boolean windowed,
        @Nullable Duration maxFuture)
        implements Serializable {
    /** The {@link #edgeKey} that stands for the key of the Kafka record. */
    public static final String RECORD_KEY = "@key";

    /** A graph that only grows. */
    public static final ChangeOptions NONE = new ChangeOptions(false, null, null, false, null);

    /** Throws {@link IllegalArgumentException}, with a message that names the option, for a value that cannot work. */
    public ChangeOptions {
        edgeKey = edgeKey == null ? null : field("--edge-key", edgeKey);
        opColumn = opColumn == null ? null : field("--op-column", opColumn);
        deletions = deletions || edgeKey != null || windowed;
        if (maxFuture != null && maxFuture.isNegative()) {
            throw new IllegalArgumentException("--max-future must not be negative");
        }
    }

    /** Whether the key of a row is that of its Kafka record. */
    public boolean usesRecordKey() {
        return RECORD_KEY.equals(edgeKey);
    }

    /** The option for whose sake times are read, for a message. */
    public String timeOption() {
        return windowed ? "--window" : "--consistency event-time";
    }

    private static String field(String option, String given) {
        String name = given.strip();
        if (name.isEmpty()) {
            throw new IllegalArgumentException(option + " must name a column or field, but is blank");
        }
        if (name.matches("0+|-\\d+")) {
            throw new IllegalArgumentException(option + " counts positions from 1, but is " + BadRecord.quote(name));
        }
        return name;
    }
}

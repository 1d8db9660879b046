package io.tributary.formats.edges;

import io.tributary.core.EdgeBatch;
import io.tributary.formats.BadRecord;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.row.Row;
import io.tributary.formats.row.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Gives inserts their times, and refuses those that are missing or too far ahead. */
final class EdgeTimes {
    private final FormatOptions options;
    private final LongSupplier clockMillis;
    private final long maxAhead;
    private long fallback = EdgeBatch.NO_TIME;

    /** The latest time allowed when the clock was last read. Only a later time is a reason to read it again. */
    private long horizon;

    EdgeTimes(FormatOptions options, LongSupplier clockMillis) {
        Duration maxFuture = options.changes().maxFuture();
        this.options = options;
        this.clockMillis = clockMillis;
        this.maxAhead = maxFuture == null ? 0 : Math.min(TimeUnit.MICROSECONDS.convert(maxFuture), Long.MAX_VALUE / 2);
        this.horizon = maxFuture == null ? Long.MAX_VALUE : EdgeBatch.NO_TIME;
    }

    /** Sets the time of rows that have none. */
    void fallBackOn(long micros) {
        fallback = micros;
    }

    /** The time of an edge or a declaration in microseconds, or {@link EdgeBatch#NO_TIME} if it needs none. */
    long read(Row row, int field, boolean declaration) throws BadRecord {
        if (!options.timed()) {
            return EdgeBatch.NO_TIME;
        }
        long time = row.isEmpty(field) ? fallback : Times.read(row, field, options.times());
        if (time == EdgeBatch.NO_TIME && (!declaration || options.changes().windowed())) {
            throw new BadRecord("the " + (declaration ? "vertex" : "edge") + " has no time, which "
                    + options.changes().timeOption() + " needs");
        }
        if (time > horizon) {
            checkAgainstClock(time);
        }
        return time;
    }

    private void checkAgainstClock(long time) throws BadRecord {
        horizon = TimeUnit.MILLISECONDS.toMicros(clockMillis.getAsLong()) + maxAhead;
        if (time > horizon) {
            throw new BadRecord("the time " + options.times().format(time) + " is "
                    + Instant.EPOCH.plus(time, ChronoUnit.MICROS) + " under --time-unit " + options.times()
                    + ", which is further ahead of the clock than --max-future allows");
        }
    }
}

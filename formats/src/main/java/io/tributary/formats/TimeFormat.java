package io.tributary.formats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit of numeric times, in and out. Inside the job every time is a count of microseconds since 1970. */
public enum TimeFormat {
    /** Milliseconds. */
    MS(3, 1_000),
    /** Seconds. */
    S(6, 1_000_000);

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d\\d?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}\\b.*");
    private static final Pattern ISO = Pattern.compile(
            "(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
                    + "(?:[T ](?<time>\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
                    + " ?(?:Z|UTC|GMT|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?)?",
            Pattern.CASE_INSENSITIVE);

    /** Far enough from the ends of {@code long}, which mean "no time" and "the end of input". */
    private static final long MAX_MICROS = 9_000_000_000_000_000_000L;

    private final int decimals;
    private final long microsPerUnit;

    TimeFormat(int decimals, long microsPerUnit) {
        this.decimals = decimals;
        this.microsPerUnit = microsPerUnit;
    }

    /**
     * The microseconds, rounded down, of a number in this unit or an ISO-8601 date or time. No zone means UTC.
     *
     * @throws IllegalArgumentException with a message for the user, if it is neither, ambiguous or out of range
     */
    public long parse(String time) {
        String text = time.strip();
        if (NUMBER.matcher(text).matches()) {
            BigDecimal micros = new BigDecimal(text).movePointRight(decimals).setScale(0, RoundingMode.FLOOR);
            if (micros.abs().compareTo(BigDecimal.valueOf(MAX_MICROS)) > 0) {
                throw refusal(text, "is out of range for --time-unit " + this);
            }
            return micros.longValue();
        }
        Matcher iso = ISO.matcher(text);
        if (iso.matches()) {
            try {
                return micros(iso);
            } catch (DateTimeException e) {
                throw refusal(text, "is not in the calendar");
            }
        }
        throw refusal(
                text,
                YEAR_LAST.matcher(text).matches()
                        ? "is ambiguous, since day or month may come first; write it as YYYY-MM-DD"
                        : "is neither a number nor ISO-8601, such as 2026-03-04T12:00:00Z");
    }

    /** Whether a count of this unit is one that {@link #toMicros} takes: not negative, and in range. */
    public boolean holds(long units) {
        return units >= 0 && units <= MAX_MICROS / microsPerUnit;
    }

    /** The microseconds of a count that this unit {@link #holds}. */
    public long toMicros(long units) {
        return units * microsPerUnit;
    }

    /** The plain number in this unit, with a fraction only where there is one. */
    public String format(long micros) {
        return micros % microsPerUnit == 0
                ? Long.toString(micros / microsPerUnit)
                : BigDecimal.valueOf(micros, decimals).stripTrailingZeros().toPlainString();
    }

    /** {@code ms} or {@code s}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static long micros(Matcher iso) {
        String time = iso.group("time");
        String offset = iso.group("offset");
        OffsetDateTime moment = OffsetDateTime.of(
                LocalDate.of(
                        Integer.parseInt(iso.group("year")),
                        Integer.parseInt(iso.group("month")),
                        Integer.parseInt(iso.group("day"))),
                time == null ? LocalTime.MIDNIGHT : LocalTime.parse(time.replace(',', '.')),
                offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
        return moment.toEpochSecond() * 1_000_000 + moment.getNano() / 1_000;
    }

    private static IllegalArgumentException refusal(String time, String cause) {
        return new IllegalArgumentException("the time " + BadRecord.quote(time) + " " + cause);
    }
}

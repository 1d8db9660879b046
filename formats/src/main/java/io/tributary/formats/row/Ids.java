package io.tributary.formats.row;

import io.tributary.core.IdType;
import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Words;
import io.tributary.formats.text.Formulas;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads fields as ids, and warns once of each kind of damage that a spreadsheet does to them. */
public final class Ids<V> {
    private static final Pattern ROUNDED = Pattern.compile("-?\\d([.,]\\d+)?[eE]\\+\\d+");
    private static final Pattern POINT_ZERO = Pattern.compile("-?\\d+\\.0");

    private static final Pattern FLOAT = Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE]\\+?\\d\\d?)?");
    private static final BigDecimal INEXACT = BigDecimal.valueOf(1L << 53);

    /** How MySQL, PostgreSQL and Hive export a null. */
    private static final String NULL_MARK = "\\N";

    /** So that a stretch of such ids stays small. */
    private static final int SHORT = 128;

    private final IdType<V> type;
    private final Consumer<String> warnings;
    private final Set<Pattern> seen = new HashSet<>();

    public Ids(IdType<V> type, Consumer<String> warnings) {
        this.type = type;
        this.warnings = warnings;
    }

    /** The id in a field, which messages call {@code part}. */
    public V read(Row row, int field, String part) throws BadRecord {
        if (type == IdType.INT64) {
            return type.javaType().cast(int64(row, field, part));
        }
        checkText(row, field, part);
        return type.javaType().cast(row.text(field));
    }

    /** Checks that a field's bytes are a text id. */
    public void checkText(Row row, int field, String part) throws BadRecord {
        int length = row.length(field);
        if (length <= NULL_MARK.length() || length > IdType.MAX_TEXT_BYTES || row.kind(field) == Row.Kind.OTHER) {
            checkUnusual(row, field, part);
        } else if (mayBeDamaged(row.bytes(), row.from(field), row.to(field))) {
            warnOfDamage(row, field);
        }
    }

    /** Whether bytes are a short text id of ASCII, about which there is nothing to say. */
    public static boolean isOrdinary(byte[] bytes, int from, int to) {
        return to - from > NULL_MARK.length()
                && to - from <= SHORT
                && !mayBeDamaged(bytes, from, to)
                && Words.afterPrintable(bytes, from, to) == to;
    }

    private static boolean mayBeDamaged(byte[] bytes, int from, int to) {
        return bytes[to - 2] == '.' || bytes[to - 3] == '+' || bytes[from] == '#';
    }

    private static void checkUnusual(Row row, int field, String part) throws BadRecord {
        checkPresent(row, field, part);
        if (row.length(field) > IdType.MAX_TEXT_BYTES) {
            throw new BadRecord(part + " has " + row.length(field) + " bytes; the limit for an id is 4 KiB");
        }
    }

    /** The {@code int64} id in a field, read without allocation. */
    public static long int64(Row row, int field, String part) throws BadRecord {
        long plain = row.digits(field);
        return plain >= 0 ? plain : signed(row, field, part);
    }

    private static long signed(Row row, int field, String part) throws BadRecord {
        checkPresent(row, field, part);
        byte[] bytes = row.bytes();
        int from = row.from(field);
        boolean negative = bytes[from] == '-';
        int first = (negative || bytes[from] == '+') && row.length(field) > 1 ? from + 1 : from;
        try {
            // The sum runs below zero, where Long.MIN_VALUE has room.
            long value = 0;
            for (int i = first; i < row.to(field); i++) {
                if (bytes[i] < '0' || bytes[i] > '9') {
                    return wholeFloat(row, field, part);
                }
                value = Math.subtractExact(Math.multiplyExact(value, 10), bytes[i] - '0');
            }
            return negative ? value : Math.negateExact(value);
        } catch (ArithmeticException e) {
            throw notInt64(row, field, part, "overflows int64");
        }
    }

    /** As pandas writes a column of integers that has a gap. From 2^53 on, a float may stand for another integer. */
    private static long wholeFloat(Row row, int field, String part) throws BadRecord {
        BigDecimal value = FLOAT.matcher(row.text(field)).matches() ? new BigDecimal(row.text(field)) : null;
        if (value == null || value.stripTrailingZeros().scale() > 0) {
            throw notInt64(row, field, part, "is not a whole number");
        }
        if (value.scale() < 0 || value.abs().compareTo(INEXACT) >= 0) {
            throw notInt64(row, field, part, "is a float that may have lost digits");
        }
        return value.longValue();
    }

    private static BadRecord notInt64(Row row, int field, String part, String cause) {
        return new BadRecord(part + " " + BadRecord.quote(row.text(field)) + " " + cause + "; --ids text takes any id");
    }

    private static void checkPresent(Row row, int field, String part) throws BadRecord {
        if (!row.has(field)) {
            throw new BadRecord(
                    part + " is missing: the record has " + row.size() + (row.size() == 1 ? " field" : " fields"));
        }
        Row.Kind kind = row.kind(field);
        if (kind == Row.Kind.NULL || isNullMark(row, field)) {
            throw new BadRecord(part + " is null");
        }
        if (kind == Row.Kind.OTHER) {
            throw new BadRecord(part + " is neither a number nor a string of valid Unicode");
        }
        if (row.isEmpty(field)) {
            throw new BadRecord(part + " is empty");
        }
    }

    /** Whether a row has a field, and that is null or empty. */
    public static boolean isVacant(Row row, int field) {
        return row.has(field) && (row.isEmpty(field) || isNullMark(row, field));
    }

    private static boolean isNullMark(Row row, int field) {
        return row.kind(field) == Row.Kind.BARE
                && row.hasAt(field, 0, "\\")
                && row.text(field).equals(NULL_MARK);
    }

    private void warnOfDamage(Row row, int field) {
        int length = row.length(field);
        if (row.hasAt(field, length - 4, "e+")) {
            warnOnce(
                    ROUNDED,
                    row,
                    field,
                    "looks rounded by a spreadsheet, which makes different ids equal; export the column as text");
        } else if (row.hasAt(field, length - 2, ".0")) {
            warnOnce(
                    POINT_ZERO,
                    row,
                    field,
                    "looks like a whole number that a spreadsheet or pandas wrote as a decimal;"
                            + " it is not the same vertex as the number without .0");
        } else if (row.hasAt(field, 0, "#")) {
            warnOnce(
                    Formulas.CELL_ERROR,
                    row,
                    field,
                    "is a spreadsheet's error value, and joins every row that has it; pass it to --block-id");
        }
    }

    private void warnOnce(Pattern damage, Row row, int field, String meaning) {
        if (!seen.contains(damage) && damage.matcher(row.text(field)).matches()) {
            seen.add(damage);
            warnings.accept("the id " + BadRecord.quote(row.text(field)) + " " + meaning);
        }
    }
}

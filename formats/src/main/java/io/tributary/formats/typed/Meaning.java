package io.tributary.formats.typed;

import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.text.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.UUID;

/**
 * What an integer or some bytes stand for, and so how they are written as an id or a time: as they would be in CSV.
 *
 * @param kind what they are
 * @param scale the digits after the point of a decimal, or of the seconds that a timestamp counts
 */
public record Meaning(Kind kind, int scale) {
    /** An integer, or bytes that are text if they can be. */
    public static final Meaning PLAIN = new Meaning(Kind.PLAIN, 0);

    public static final Meaning TEXT = new Meaning(Kind.TEXT, 0);
    public static final Meaning UNSIGNED = new Meaning(Kind.UNSIGNED, 0);
    public static final Meaning DATE = new Meaning(Kind.DATE, 0);
    public static final Meaning UUID = new Meaning(Kind.UUID, 0);
    public static final Meaning HEX = new Meaning(Kind.HEX, 0);

    /** Of a decimal's bytes, and of its digits after the point. */
    private static final int MAX_DECIMAL = 128;

    /** The kinds. */
    public enum Kind {
        PLAIN,
        TEXT,
        UNSIGNED,
        DATE,
        TIMESTAMP,
        DECIMAL,
        UUID,
        HEX
    }

    public static Meaning decimal(int scale) {
        return new Meaning(Kind.DECIMAL, scale);
    }

    public static Meaning timestamp(int digits) {
        return new Meaning(Kind.TIMESTAMP, digits);
    }

    public void put(RowBuilder cells, int slot, long value) {
        if (kind == Kind.PLAIN) {
            cells.number(slot, value);
            return;
        }
        try {
            switch (kind) {
                case UNSIGNED -> cells.number(slot, new BigDecimal(Long.toUnsignedString(value)));
                case DATE -> cells.text(slot, LocalDate.ofEpochDay(value).toString());
                case TIMESTAMP -> cells.text(slot, instant(value).toString());
                case DECIMAL -> decimal(cells, slot, BigInteger.valueOf(value));
                default -> cells.number(slot, value);
            }
        } catch (DateTimeException e) {
            cells.other(slot, value + ", which is outside the calendar");
        }
    }

    public void put(RowBuilder cells, int slot, byte[] bytes, int from, int to) {
        if (kind == Kind.TEXT
                || to - from > Text.MAX_RECORD
                || (kind == Kind.PLAIN
                        && Signatures.controls(bytes, from, to, null) == 0
                        && Utf8.isValid(bytes, from, to))) {
            cells.text(slot, bytes, from, to);
        } else if (kind == Kind.UUID && to - from == 2 * Long.BYTES) {
            ByteBuffer halves = ByteBuffer.wrap(bytes, from, to - from);
            cells.text(slot, new UUID(halves.getLong(), halves.getLong()).toString());
        } else if (kind == Kind.DECIMAL && to > from && to - from <= MAX_DECIMAL) {
            decimal(cells, slot, new BigInteger(bytes, from, to - from));
        } else {
            cells.text(slot, HexFormat.of().formatHex(bytes, from, to));
        }
    }

    private void decimal(RowBuilder cells, int slot, BigInteger unscaled) {
        if (scale < -MAX_DECIMAL || scale > MAX_DECIMAL) {
            cells.other(slot, "a decimal of scale " + scale);
        } else {
            cells.number(slot, new BigDecimal(unscaled, scale));
        }
    }

    private Instant instant(long count) {
        long perSecond = (long) Math.pow(10, scale);
        return Instant.ofEpochSecond(
                Math.floorDiv(count, perSecond), Math.floorMod(count, perSecond) * (1_000_000_000 / perSecond));
    }
}

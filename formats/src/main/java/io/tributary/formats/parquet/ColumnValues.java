package io.tributary.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.typed.Meaning;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.TypedRecords;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column, a page at a time. Plain values and dictionaries are nearly all there is, and are read where
 * they lie, since the library makes objects for each value and takes longer than CSV does. It decodes the other encodings.
 */
final class ColumnValues {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final Leaf leaf;
    private final PrimitiveTypeName type;
    private final Meaning meaning;
    private final boolean integers;
    private final boolean texts;

    /** The bytes of a value, or 0 if each has its own length. */
    private final int width;

    private final byte[] decoded = new byte[Long.BYTES];
    private ByteBuffer dictionary = ByteBuffer.allocate(0);
    private int[] entries = {};
    private @Nullable Runs indexes;
    private @Nullable ValuesReader library;

    /** The current value is {@code bytes[from, to)}, in plain form. The page ends at the {@code limit}. */
    private byte[] bytes = {};

    private int from;
    private int to;
    private int limit;

    ColumnValues(Leaf leaf) {
        this.leaf = leaf;
        this.type = leaf.descriptor().getPrimitiveType().getPrimitiveTypeName();
        this.meaning = leaf.meaning();
        this.integers =
                meaning.equals(Meaning.PLAIN) && (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64);
        this.texts = meaning.equals(Meaning.TEXT) && type == PrimitiveTypeName.BINARY;
        this.width = switch (type) {
            case BINARY -> 0;
            case BOOLEAN -> 1;
            case INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> Long.BYTES + Integer.BYTES;
            case FIXED_LEN_BYTE_ARRAY ->
                1
                        + Objects.checkIndex(
                                leaf.descriptor().getPrimitiveType().getTypeLength() - 1, TypedRecords.MAX_BLOCK);
        };
    }

    void setDictionary(Pages.Page page) {
        dictionary = page.values();
        entries = new int
                [Objects.checkIndex(page.count(), dictionary.remaining() / (width == 0 ? Integer.BYTES : width) + 1)];
        aim(dictionary);
        for (int entry = 0; entry < entries.length; entry++) {
            entries[entry] = to;
            step(to);
        }
    }

    void start(Pages.Page page) throws IOException {
        ByteBuffer data = page.values();
        indexes = null;
        library = null;
        if (page.encoding().usesDictionary()) {
            indexes = new Runs(data, data.hasRemaining() ? data.get() : 0);
            aim(dictionary);
        } else if (page.encoding() == Encoding.PLAIN && type != PrimitiveTypeName.BOOLEAN) {
            aim(data);
        } else if (data.hasRemaining()) {
            library = page.encoding().getValuesReader(leaf.descriptor(), ValuesType.VALUES);
            library.initFromPage(page.count(), ByteBufferInputStream.wrap(data.slice()));
        } else {
            aim(data);
        }
    }

    private void aim(ByteBuffer plain) {
        bytes = plain.array();
        to = plain.arrayOffset() + plain.position();
        limit = plain.arrayOffset() + plain.limit();
    }

    void next() {
        if (library != null) {
            decode(library);
        } else {
            step(indexes == null ? to : entries[indexes.next()]);
        }
    }

    private void step(int at) {
        from = width == 0 ? at + Integer.BYTES : at;
        int length = width == 0 ? (int) INT.get(bytes, at) : width;
        to = Objects.checkFromIndexSize(from, length, limit) + length;
    }

    private void decode(ValuesReader reader) {
        bytes = decoded;
        from = 0;
        switch (type) {
            case BOOLEAN -> bytes[0] = (byte) (reader.readBoolean() ? 1 : 0);
            case INT32 -> INT.set(bytes, 0, reader.readInteger());
            case INT64 -> LONG.set(bytes, 0, reader.readLong());
            case FLOAT -> INT.set(bytes, 0, Float.floatToRawIntBits(reader.readFloat()));
            case DOUBLE -> LONG.set(bytes, 0, Double.doubleToRawLongBits(reader.readDouble()));
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 ->
                bytes = reader.readBytes().getBytesUnsafe();
        }
        to = bytes.length;
    }

    /** The current value as text. */
    String text() {
        return new String(bytes, from, to - from, UTF_8);
    }

    /**
     * Hands over that many values with another column's, from the current ones on, and returns how many were taken. It stays
     * at the last, or at the first that was not taken.
     */
    int giveWith(ColumnValues other, int count, PlainPairs pairs) {
        int given = 0;
        while (giveWith(other, pairs) && ++given < count) {
            next();
            other.next();
        }
        return given;
    }

    private boolean giveWith(ColumnValues other, PlainPairs pairs) {
        if (integers && other.integers) {
            pairs.numbers(integer(), other.integer());
            return true;
        }
        return texts && other.texts && pairs.text(bytes, from, to, other.bytes, other.from, other.to);
    }

    private long integer() {
        return width == Long.BYTES ? (long) LONG.get(bytes, from) : int32(from);
    }

    /** Puts the current value. */
    void put(RowBuilder cells, int slot) {
        switch (type) {
            case BINARY, FIXED_LEN_BYTE_ARRAY -> meaning.put(cells, slot, bytes, from, to);
            case INT64 -> meaning.put(cells, slot, (long) LONG.get(bytes, from));
            case INT32 ->
                meaning.put(
                        cells,
                        slot,
                        meaning.kind() == Meaning.Kind.UNSIGNED ? Integer.toUnsignedLong(int32(from)) : int32(from));
            case FLOAT -> cells.real(slot, Float.intBitsToFloat(int32(from)), true);
            case DOUBLE -> cells.real(slot, Double.longBitsToDouble((long) LONG.get(bytes, from)), false);
            case BOOLEAN -> cells.other(slot, Boolean.toString(bytes[from] != 0));
            case INT96 -> cells.text(slot, instant().toString());
        }
    }

    private int int32(int at) {
        return (int) INT.get(bytes, at);
    }

    /** As Hive and Spark write a timestamp: the nanoseconds of the day, and the Julian day. */
    private Instant instant() {
        return Instant.EPOCH
                .plus(Duration.ofDays(int32(from + Long.BYTES) - JULIAN_DAY_OF_1970))
                .plusNanos((long) LONG.get(bytes, from));
    }
}

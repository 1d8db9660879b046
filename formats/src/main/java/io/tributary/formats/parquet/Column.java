package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.Cells;
import io.tributary.formats.typed.Meaning;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Puts one column's values into the cells, a row at a time. */
final class Column {
    private static final int MAX_ENTRIES = 1 << 20;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final Leaf leaf;
    private final Leaf.Group[] groups;
    private final ColumnReader reader;
    private final PrimitiveTypeName type;
    private final int defined;
    private final boolean repeats;
    private final @Nullable Column keys;
    private long left;

    Column(Leaf leaf, Pages pages, @Nullable Column keys) {
        this.leaf = leaf;
        this.groups = leaf.groups().toArray(Leaf.Group[]::new);
        this.reader = new ColumnReaderImpl(leaf.descriptor(), pages, new PrimitiveConverter() {}, null);
        this.type = leaf.descriptor().getPrimitiveType().getPrimitiveTypeName();
        this.defined = leaf.descriptor().getMaxDefinitionLevel();
        this.repeats = leaf.descriptor().getMaxRepetitionLevel() > 0;
        this.keys = keys;
        this.left = pages.getTotalValueCount();
    }

    boolean isExhausted() {
        return left == 0;
    }

    void readRow(Cells cells) throws BadRecord {
        for (Leaf.Group group : groups) {
            if (reader.getCurrentDefinitionLevel() >= group.level()) {
                cells.object(group.slot());
            }
        }
        readEntry(cells);
        for (int entries = 1; repeats && left > 0 && reader.getCurrentRepetitionLevel() > 0; entries++) {
            if (entries == MAX_ENTRIES) {
                throw new BadRecord(
                        "a list in the Parquet file has more than the limit of " + MAX_ENTRIES + " elements");
            }
            readEntry(cells);
        }
    }

    private void readEntry(Cells cells) {
        int slot = keys == null ? leaf.slot() : leaf.byKey().getOrDefault(keys.nextKey(), -1);
        if (reader.getCurrentDefinitionLevel() == defined) {
            if (cells.wants(slot)) {
                put(cells, slot);
            } else {
                reader.skip();
            }
        }
        consume();
    }

    private String nextKey() {
        String key = reader.getCurrentDefinitionLevel() == defined
                ? reader.getBinary().toStringUsingUTF8()
                : "";
        consume();
        return key;
    }

    private void consume() {
        if (left-- == 0) {
            throw new IllegalStateException("a column has fewer values than its row group has rows");
        }
        reader.consume();
    }

    private void put(Cells cells, int slot) {
        Meaning meaning = leaf.meaning();
        switch (type) {
            case INT64 -> meaning.put(cells, slot, reader.getLong());
            case INT32 ->
                meaning.put(
                        cells,
                        slot,
                        meaning.kind() == Meaning.Kind.UNSIGNED
                                ? Integer.toUnsignedLong(reader.getInteger())
                                : reader.getInteger());
            case BINARY, FIXED_LEN_BYTE_ARRAY -> {
                ByteBuffer value = reader.getBinary().toByteBuffer();
                meaning.put(
                        cells,
                        slot,
                        value.array(),
                        value.arrayOffset() + value.position(),
                        value.arrayOffset() + value.limit());
            }
            case INT96 -> cells.text(slot, instant(reader.getBinary()).toString());
            case FLOAT -> cells.real(slot, reader.getFloat(), true);
            case DOUBLE -> cells.real(slot, reader.getDouble(), false);
            case BOOLEAN -> cells.other(slot, Boolean.toString(reader.getBoolean()));
        }
    }

    /** As Hive and Spark write a timestamp: the nanoseconds of the day, and the Julian day. */
    private static Instant instant(Binary int96) {
        ByteBuffer value = ByteBuffer.wrap(int96.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = value.getLong();
        return Instant.EPOCH
                .plus(Duration.ofDays(value.getInt() - JULIAN_DAY_OF_1970))
                .plusNanos(nanos);
    }
}

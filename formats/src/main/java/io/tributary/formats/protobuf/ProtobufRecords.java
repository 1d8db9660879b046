package io.tributary.formats.protobuf;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import io.tributary.formats.BadRecord;
import io.tributary.formats.typed.Datum;
import io.tributary.formats.typed.Meaning;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decodes the messages of one type, and keeps only the fields that are wanted. */
public final class ProtobufRecords implements Datum {
    private final Field root;
    private final RowBuilder cells;
    private byte[] bytes = {};
    private int start;
    private CodedInputStream in = CodedInputStream.newInstance(bytes);

    /** A decoder for the message that some indexes lead to. */
    public ProtobufRecords(Definitions definitions, List<Integer> indexes, RowLayout slots) throws BadRecord {
        this.root = new Field.Builder(definitions, slots).root(definitions.message(indexes));
        this.cells = slots.seal();
    }

    @Override
    public RowBuilder read(byte[] source, int from, int length) throws BadRecord {
        bytes = source;
        start = from;
        in = CodedInputStream.newInstance(source, from, length);
        cells.clear();
        try {
            fields(root);
        } catch (IOException | DateTimeException | ArithmeticException e) {
            throw new BadRecord("the Protobuf data is cut off, or does not fit its schema");
        }
        return cells;
    }

    private void fields(Field message) throws IOException {
        Set<Field> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            Field field = message.fields().get(WireFormat.getTagFieldNumber(tag));
            if (field == null
                    || (!cells.wants(field.slot())
                            && field.fields().isEmpty()
                            && field.byKey().isEmpty())) {
                skip(tag);
            } else {
                seen.add(field);
                values(field, tag);
            }
        }
        for (Field field : message.fields().values()) {
            if (field.implied() && cells.wants(field.slot()) && !seen.contains(field) && !cells.isTaken(field.slot())) {
                put(field, 0);
            }
        }
    }

    /** Numbers that repeat may come packed, under one length. */
    private void values(Field field, int tag) throws IOException {
        int found = WireFormat.getTagWireType(tag);
        int expected = wireType(field.type());
        if (field.type() == Field.Type.OPAQUE) {
            cells.object(field.slot());
            skip(tag);
        } else if (found == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
            int length = in.readRawVarint32();
            int outer = in.pushLimit(length);
            if (expected == found) {
                delimited(field, length);
            }
            while (expected != found && !in.isAtEnd()) {
                put(field, number(expected));
            }
            in.popLimit(outer);
        } else if (found == expected) {
            put(field, number(found));
        } else {
            throw new InvalidProtocolBufferException("another wire type");
        }
    }

    private void delimited(Field field, int length) throws IOException {
        int from = start + in.getTotalBytesRead();
        switch (field.type()) {
            case STRING, BYTES -> {
                in.skipRawBytes(length);
                (field.type() == Field.Type.STRING ? Meaning.TEXT : Meaning.PLAIN)
                        .put(cells, field.slot(), bytes, from, from + length);
            }
            case TIMESTAMP -> {
                long[] parts = numbers();
                cells.text(
                        field.slot(), Instant.ofEpochSecond(parts[1], parts[2]).toString());
            }
            case DATE -> {
                long[] parts = numbers();
                cells.text(field.slot(), String.format(Locale.ROOT, "%04d-%02d-%02d", parts[1], parts[2], parts[3]));
            }
            default -> {
                if (cells.wants(field.slot())) {
                    cells.object(field.slot());
                }
                Field inside = field.type() == Field.Type.MAP ? field.byKey().get(key(from, length)) : field;
                if (inside == null) {
                    in.skipRawBytes(length);
                } else {
                    fields(inside);
                }
            }
        }
    }

    /** The key of a map's entry, which may come after its value. */
    private String key(int from, int length) throws IOException {
        CodedInputStream entry = CodedInputStream.newInstance(bytes, from, length);
        for (int tag = entry.readTag(); tag != 0; tag = entry.readTag()) {
            if (tag == (1 << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED)) {
                return entry.readString();
            }
            entry.skipField(tag);
        }
        return "";
    }

    /** The fields 1 to 3 of a message of integers. */
    private long[] numbers() throws IOException {
        long[] numbers = new long[4];
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            if (WireFormat.getTagFieldNumber(tag) < numbers.length
                    && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_VARINT) {
                numbers[WireFormat.getTagFieldNumber(tag)] = in.readInt64();
            } else {
                skip(tag);
            }
        }
        return numbers;
    }

    private void skip(int tag) throws IOException {
        if (!in.skipField(tag)) {
            throw new InvalidProtocolBufferException("the end of a group that never began");
        }
    }

    private long number(int wireType) throws IOException {
        return switch (wireType) {
            case WireFormat.WIRETYPE_FIXED32 -> in.readRawLittleEndian32();
            case WireFormat.WIRETYPE_FIXED64 -> in.readRawLittleEndian64();
            default -> in.readRawVarint64();
        };
    }

    private void put(Field field, long bits) {
        int slot = field.slot();
        switch (field.type()) {
            case INT32, SFIXED32 -> cells.number(slot, bits << Integer.SIZE >> Integer.SIZE);
            case INT64, SFIXED64 -> cells.number(slot, bits);
            case UINT32, FIXED32 -> cells.number(slot, Integer.toUnsignedLong((int) bits));
            case UINT64, FIXED64 -> (bits < 0 ? Meaning.UNSIGNED : Meaning.PLAIN).put(cells, slot, bits);
            case SINT32, SINT64 -> cells.number(slot, CodedInputStream.decodeZigZag64(bits));
            case FLOAT -> cells.real(slot, Float.intBitsToFloat((int) bits), true);
            case DOUBLE -> cells.real(slot, Double.longBitsToDouble(bits), false);
            case BOOL -> cells.other(slot, Boolean.toString(bits != 0));
            case ENUM -> cells.text(slot, field.symbols().getOrDefault((int) bits, Long.toString(bits)));
            default -> cells.text(slot, "");
        }
    }

    private static int wireType(Field.Type type) {
        return switch (type) {
            case INT32, INT64, UINT32, UINT64, SINT32, SINT64, BOOL, ENUM -> WireFormat.WIRETYPE_VARINT;
            case FIXED32, SFIXED32, FLOAT -> WireFormat.WIRETYPE_FIXED32;
            case FIXED64, SFIXED64, DOUBLE -> WireFormat.WIRETYPE_FIXED64;
            default -> WireFormat.WIRETYPE_LENGTH_DELIMITED;
        };
    }
}

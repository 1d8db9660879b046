package io.tributary.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import io.tributary.formats.BadRecord;
import io.tributary.formats.avro.AvroRecords;
import io.tributary.formats.protobuf.Definitions;
import io.tributary.formats.protobuf.ProtobufRecords;
import io.tributary.formats.typed.Datum;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes keys or values in the registry's wire format, each by the schema that it was written with.
 *
 * <pre>
 * 0   schema id (4 bytes, big-endian)   for Protobuf: the indexes of its message   the data
 * </pre>
 */
public final class Framed {
    /** The bytes before the data of Avro or JSON. */
    public static final int PREFIX = 1 + Integer.BYTES;

    private static final int MAX_INDEXES = 64;
    private static final int MAX_DECODERS = 256;

    private final IntFunction<@Nullable Registered> schemas;
    private final Supplier<RowLayout> slots;
    private final Map<List<Integer>, Datum> decoders = new HashMap<>();
    private int lastId;
    private @Nullable Datum lastAvro;

    public Framed(IntFunction<@Nullable Registered> schemas, Supplier<RowLayout> slots) {
        this.schemas = schemas;
        this.slots = slots;
    }

    /** The id of the schema of some bytes. It is not positive unless they are in the wire format. */
    public static int id(byte[] bytes) {
        return bytes.length < PREFIX || bytes[0] != 0
                ? 0
                : ByteBuffer.wrap(bytes).getInt(1);
    }

    /** The fields of some bytes that have an {@link #id}, or null if JSON follows their {@link #PREFIX}. */
    public @Nullable RowBuilder read(byte[] bytes) throws BadRecord {
        int id = id(bytes);
        if (id == lastId && lastAvro != null) {
            return lastAvro.read(bytes, PREFIX, bytes.length - PREFIX);
        }
        Registered schema = schemas.apply(id);
        if (schema == null) {
            throw new BadRecord(
                    "the record starts as one for a schema registry does, but that of --schema-registry has no schema "
                            + id);
        }
        return switch (schema.type()) {
            case UNUSABLE -> throw new BadRecord("schema " + id + ": " + schema.text());
            case JSON -> null;
            case PROTOBUF -> protobuf(id, schema, bytes);
            case AVRO -> {
                lastId = id;
                lastAvro = decoder(List.of(id), schema);
                yield lastAvro.read(bytes, PREFIX, bytes.length - PREFIX);
            }
        };
    }

    /**
     * A key as text, the same under every version of its schema: a plain value as it is, and a record as JSON without
     * its nulls. Any other key stays as it is, since a number in binary starts with a zero too.
     */
    public byte[] asText(byte[] key) {
        if (id(key) <= 0) {
            return key;
        }
        try {
            RowBuilder cells = read(key);
            if (cells == null) {
                return Arrays.copyOfRange(key, PREFIX, key.length);
            }
            cells.check();
            boolean lossy = IntStream.range(0, cells.row().size())
                    .anyMatch(field -> cells.row().text(field).contains("\uFFFD"));
            return lossy
                    ? key
                    : (cells.paths().equals(List.of("")) ? cells.row().text(0) : cells.toJson()).getBytes(UTF_8);
        } catch (BadRecord notFramed) {
            return key;
        }
    }

    /** The indexes are their count and then each, in zigzag. A count of 0 stands for the first message. */
    private RowBuilder protobuf(int id, Registered schema, byte[] bytes) throws BadRecord {
        CodedInputStream in = CodedInputStream.newInstance(bytes, PREFIX, bytes.length - PREFIX);
        List<Integer> place = new ArrayList<>(List.of(id));
        try {
            int count = Objects.checkIndex(in.readSInt32(), MAX_INDEXES + 1);
            for (int i = 0; i < Math.max(1, count); i++) {
                place.add(count == 0 ? 0 : in.readSInt32());
            }
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new BadRecord("the Protobuf data does not start with the indexes of its message");
        }
        int from = PREFIX + in.getTotalBytesRead();
        return decoder(place, schema).read(bytes, from, bytes.length - from);
    }

    /** The decoder for an id and any indexes. A schema that cannot be used is found out once. */
    private Datum decoder(List<Integer> place, Registered schema) {
        if (decoders.size() > MAX_DECODERS) {
            decoders.clear();
        }
        return decoders.computeIfAbsent(place, absent -> {
            try {
                return schema.type() == Registered.Type.AVRO
                        ? new AvroRecords(schema.text(), schema.references(), slots.get())
                        : new ProtobufRecords(
                                new Definitions(schema.text(), schema.references()),
                                place.subList(1, place.size()),
                                slots.get());
            } catch (BadRecord unusable) {
                return (bytes, from, length) -> {
                    throw new BadRecord("schema " + place.get(0) + ": " + unusable.reason());
                };
            }
        });
    }
}

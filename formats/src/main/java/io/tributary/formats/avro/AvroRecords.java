package io.tributary.formats.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.text.Text;
import io.tributary.formats.typed.Datum;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** Decodes the records of one Avro schema. It walks each record once, and keeps only the fields that are wanted. */
public final class AvroRecords implements Datum {
    /** A type that holds itself nests as deep as its data. */
    private static final int MAX_DEPTH = 256;

    /** Some types take no bytes, so the values that bytes may claim to hold are bounded apart. */
    private static final int VALUES_PER_BYTE = 16;

    private final Node root;
    private final RowBuilder cells;
    private final int nodes;
    private BinaryDecoder in = DecoderFactory.get().binaryDecoder(new byte[0], null);
    private byte[] scratch = new byte[64];
    private int available;
    private long budget;

    /** A decoder for a schema in JSON, which may use the types of some others. */
    public AvroRecords(String schema, List<String> references, RowLayout slots) throws BadRecord {
        Node.Builder builder = new Node.Builder(slots);
        this.root = builder.root(parse(schema, references));
        this.nodes = builder.count();
        this.cells = slots.seal();
    }

    private static Schema parse(String schema, List<String> references) throws BadRecord {
        try {
            Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
            references.forEach(parser::parse);
            return parser.parse(schema);
        } catch (RuntimeException | StackOverflowError e) {
            throw TypedRecords.damaged("the Avro schema", e);
        }
    }

    RowBuilder cells() {
        return cells;
    }

    @Override
    public RowBuilder read(byte[] bytes, int from, int length) throws BadRecord {
        start(bytes, from, length, 1);
        next();
        finish();
        return cells;
    }

    /** Starts on some bytes that hold so many records. */
    void start(byte[] bytes, int from, int length, long records) {
        in = DecoderFactory.get().binaryDecoder(bytes, from, length, in);
        available = length;
        budget = (long) VALUES_PER_BYTE * length + records * nodes;
    }

    void next() throws BadRecord {
        cells.clear();
        try {
            value(root, 0);
        } catch (IOException | IndexOutOfBoundsException | AvroRuntimeException e) {
            throw new BadRecord(
                    "the Avro data " + (e instanceof EOFException ? "is cut off" : "does not fit its schema"));
        }
    }

    /** Checks that the bytes hold nothing more. */
    void finish() throws BadRecord {
        try {
            if (!in.isEnd()) {
                throw new BadRecord("the Avro data does not fit its schema: bytes are left over");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void value(Node node, int depth) throws IOException, BadRecord {
        if (--budget < 0 || depth > MAX_DEPTH) {
            throw new BadRecord("the Avro data claims more values than its bytes could hold, or nests deeper than "
                    + MAX_DEPTH + " levels");
        }
        switch (node.type) {
            case RECORD -> {
                if (cells.wants(node.slot)) {
                    cells.object(node.slot);
                }
                for (Node field : node.children) {
                    value(field, depth + 1);
                }
            }
            case UNION -> value(node.children[in.readIndex()], depth + 1);
            case ARRAY, MAP -> entries(node, depth + 1);
            case STRING, BYTES -> bytes(node, length());
            case FIXED -> bytes(node, node.size);
            case NULL -> {}
            default -> scalar(node, cells.wants(node.slot));
        }
    }

    private void scalar(Node node, boolean wanted) throws IOException {
        if (node.type == Schema.Type.FLOAT || node.type == Schema.Type.DOUBLE) {
            double value = node.type == Schema.Type.FLOAT ? in.readFloat() : in.readDouble();
            if (wanted) {
                cells.real(node.slot, value, node.type == Schema.Type.FLOAT);
            }
            return;
        }
        long value = node.type != Schema.Type.BOOLEAN ? in.readLong() : in.readBoolean() ? 1 : 0;
        if (wanted) {
            switch (node.type) {
                case BOOLEAN -> cells.other(node.slot, Boolean.toString(value == 1));
                case ENUM ->
                    cells.text(node.slot, node.symbols.get((int) Objects.checkIndex(value, node.symbols.size())));
                default -> node.meaning.put(cells, node.slot, value);
            }
        }
    }

    /** A block of entries has their count, and if that is negative also their length. */
    private void entries(Node node, int depth) throws IOException, BadRecord {
        if (node.type == Schema.Type.MAP && cells.wants(node.slot)) {
            cells.object(node.slot);
        }
        for (long count = in.readLong(); count != 0; count = in.readLong()) {
            if (count < 0) {
                in.readLong();
            }
            for (long left = Math.abs(count); left != 0; left--) {
                value(node.type == Schema.Type.MAP ? entry(node) : node.children[0], depth);
            }
        }
    }

    private Node entry(Node map) throws IOException {
        int length = length();
        if (map.byKey.isEmpty() || length > Text.MAX_RECORD) {
            in.skipFixed(length);
            return map.children[0];
        }
        return map.byKey.getOrDefault(new String(take(length), 0, length, UTF_8), map.children[0]);
    }

    private void bytes(Node node, int length) throws IOException {
        if (cells.wants(node.slot)) {
            node.meaning.put(cells, node.slot, take(length), 0, length);
        } else {
            in.skipFixed(length);
        }
    }

    private int length() throws IOException {
        return (int) Objects.checkIndex(in.readLong(), available + 1L);
    }

    private byte[] take(int length) throws IOException {
        if (length > scratch.length) {
            scratch = new byte[Objects.checkIndex(length, available + 1)];
        }
        in.readFixed(scratch, 0, length);
        return scratch;
    }
}

package io.tributary.formats.file;

import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.Reject;
import io.tributary.formats.avro.AvroFile;
import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.parquet.ParquetFile;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Names;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordHandler.PlainPairs;
import io.tributary.formats.row.Row;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A file with a schema. Its records are counted from 1, where text has lines. A new format is a line in {@link #open}. */
final class BinaryFile implements RecordFile {
    private static final int HEAD = 8;

    private final String name;
    private final TypedRecords records;
    private final RowBuilder cells;
    private long position;

    private interface Opener {
        TypedRecords open(InputFile input, RowLayout slots) throws IOException, BadRecord;
    }

    private BinaryFile(String name, TypedRecords records) {
        this.name = name;
        this.records = records;
        this.cells = records.cells();
    }

    /** Opens a file whose signature is that of such a format, or returns null. */
    static @Nullable BinaryFile open(InputFile input, Content content, FormatOptions options, Findings findings)
            throws IOException {
        byte[] head;
        try (InputStream in = input.open()) {
            head = in.readNBytes(HEAD);
        }
        Opener opener = switch (String.valueOf(Signatures.name(head, 0, head.length))) {
            case "Parquet" -> ParquetFile::open;
            case "Avro" -> AvroFile::open;
            default -> null;
        };
        if (opener == null) {
            return null;
        }
        RowLayout slots = RowLayout.of(content, options);
        try {
            TypedRecords records =
                    opener.open(input, content == Content.EDGES && Names.isNodeFile(input) ? slots.ofNodes() : slots);
            Columns columns = records.cells().columns();
            String problem = problem(columns, content, options);
            if (problem != null) {
                records.close();
                throw new BadRecord(problem);
            }
            findings.note(input.name() + ": " + records.describe() + "; " + columns.describe());
            return new BinaryFile(input.name(), records);
        } catch (BadRecord bad) {
            throw new BadInputException(input.name() + ": " + bad.reason());
        }
    }

    /** Why no record could be read. One that has an operation may do without ends. */
    private static @Nullable String problem(Columns columns, Content content, FormatOptions options) {
        boolean operations = content == Content.QUERIES
                ? columns.marks().op() != Columns.NONE
                : options.changes().deletions() && !columns.change().signs().isEmpty();
        int last = Math.max(Math.max(columns.src(), columns.dst()), columns.time());
        if (last >= columns.names().size()) {
            return "--columns asks for column " + (last + 1) + ", but there are only "
                    + columns.names().size();
        }
        return operations ? null : columns.problem();
    }

    @Override
    public boolean read(int max, RecordHandler handler) throws IOException {
        PlainPairs pairs = handler.shortcut(cells.columns());
        for (int count = 0, bytes = 0; count < max && bytes < BYTES_PER_READ; ) {
            int plain = pairs == null ? 0 : readPairs(max - count, pairs);
            if (plain > 0) {
                position += plain;
                count += plain;
                continue;
            }
            try {
                if (!records.next()) {
                    return false;
                }
            } catch (BadRecord bad) {
                throw new BadInputException(name, position + 1, bad.reason());
            }
            position++;
            count++;
            bytes += cells.size();
            cells.handTo(handler);
        }
        return true;
    }

    private int readPairs(int most, PlainPairs pairs) throws IOException {
        try {
            return records.nextPairs(most, pairs);
        } catch (BadRecord bad) {
            throw new BadInputException(
                    name, position + 1, "here or in the next " + most + " records, " + bad.reason());
        }
    }

    @Override
    public Reject reject(String reason) {
        return new Reject(name, Long.toString(position), reason, cells.excerpt());
    }

    @Override
    public Row row() {
        return cells.row();
    }

    @Override
    public Columns salvage() {
        return cells.columns();
    }

    @Override
    public Collection<String> fieldsSeen() {
        return cells.paths();
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}

package io.tributary.formats.edges;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.detect.Declaration;
import io.tributary.formats.file.RecordFile;
import io.tributary.formats.inspect.Inspector;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import java.io.Closeable;
import java.io.IOException;

/**
 * Reads the edges of one file, in any of the forms of {@code docs/formats.md}, in bounded memory. The same calls on
 * the same bytes give the same batches and findings. Not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class EdgeFileReader<V> implements Closeable {
    private static final int VERTICES_PER_READ = 1 << 16;

    private final String name;
    private final IdType<V> type;
    private final Blocklist<V> blocklist;
    private final Findings findings;
    private final RecordFile file;
    private final EdgeDecoder<V> decoder;
    private final Inspector inspector;
    private final Declared declared = new Declared();
    private long verticesAdded;
    private int goodRecords;
    private boolean exhausted;

    /**
     * Opens the file, works out its form and sends that to {@link Findings#note}.
     *
     * @throws BadInputException if it is no edge list, its form is ambiguous, or the options ask for a record's key
     */
    public EdgeFileReader(
            InputFile input, IdType<V> type, FormatOptions options, Blocklist<V> blocklist, Findings findings)
            throws IOException {
        if (options.changes().usesRecordKey()) {
            throw new BadInputException(input.name()
                    + ": --edge-key @key is the key of a Kafka record, and a file has none; name a column or field");
        }
        this.name = input.name();
        this.type = type;
        this.blocklist = blocklist;
        this.findings = findings;
        this.file = RecordFile.open(input, Content.EDGES, type, options, findings);
        this.decoder = new EdgeDecoder<>(name, type, options, blocklist, findings, file);
        this.inspector = new Inspector(name, true, options, findings, decoder);
    }

    /**
     * Handles up to {@code max} further records, good or bad, and fewer once they come to about 1 MB. A record may add
     * several entries, and one that is bad or blocked may still take out what its row held.
     *
     * @return false once the file is exhausted; that call too may have added entries
     * @throws BadInputException if the rest of the file cannot be read, or under deletions at the truncation of a table
     */
    public boolean read(EdgeBatch<V> into, int max) throws IOException {
        Declaration graph = file.declaration();
        goodRecords = 0;
        if (verticesAdded < graph.vertices()) {
            addVertices(into, Math.min(graph.vertices(), verticesAdded + Math.min(max, VERTICES_PER_READ)));
        } else if (!exhausted) {
            decoder.aim(into, null, EdgeBatch.NO_TIME);
            exhausted = !file.read(max, graph.vertices() < 0 ? inspector : declared);
            goodRecords = decoder.good();
            decoder.reportFields();
            if (exhausted) {
                end(graph);
            }
        }
        return !exhausted;
    }

    /**
     * How many records of the last {@link #read} were neither bad nor blocked; a vertex that a file declares by number
     * counts as one. With those findings it adds up to the {@code max} that would have led to the same place.
     */
    public int goodRecords() {
        return goodRecords;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void end(Declaration graph) {
        inspector.end();
        decoder.lastWarning().ifPresent(warning -> findings.warning(name + ": " + warning));
        if (graph.edges() >= 0 && declared.count != graph.edges()) {
            findings.warning(name + ": it declares " + graph.edges() + " edges and holds " + declared.count);
        }
    }

    private void addVertices(EdgeBatch<V> into, long last) {
        while (verticesAdded < last) {
            long number = file.declaration().first() + verticesAdded++;
            goodRecords++;
            Object id = type == IdType.INT64 ? Long.valueOf(number) : Long.toString(number);
            into.addVertex(type.javaType().cast(id));
            if (blocklist.blockedEnd(into, into.size() - 1) != null) {
                into.truncate(into.size() - 1);
            }
        }
    }

    /** Holds a file to the vertices that it declares, and counts its edges. */
    private final class Declared implements RecordHandler {
        private long count;

        @Override
        public void accept(Row row, Columns columns) throws BadRecord {
            Declaration graph = file.declaration();
            long src = row.digits(columns.src());
            long dst = row.digits(columns.dst());
            if (Math.min(src, dst) < graph.first() || Math.max(src, dst) > graph.last()) {
                throw new BadRecord(
                        "both ends must be among the declared vertices, " + graph.first() + " to " + graph.last());
            }
            dropLeadingZeros(row, columns.src());
            dropLeadingZeros(row, columns.dst());
            decoder.accept(row, columns);
            count++;
        }

        @Override
        public void refuse(BadRecord bad) {
            count++;
            decoder.refuse(bad);
        }

        /** These ids are numbers, so {@code 07} is the declared vertex 7 under text ids too. */
        private static void dropLeadingZeros(Row row, int field) {
            while (row.length(field) > 1 && row.hasAt(field, 0, "0")) {
                row.dropFirstByte(field);
            }
        }
    }
}

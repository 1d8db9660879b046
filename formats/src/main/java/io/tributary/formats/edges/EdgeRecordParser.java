package io.tributary.formats.edges;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.inspect.Inspector;
import io.tributary.formats.records.RecordValue;
import io.tributary.formats.registry.Framed;
import io.tributary.formats.registry.Registry;
import io.tributary.formats.typed.RowLayout;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges and changes in Kafka records. What a record means never depends on earlier ones, and a plain record
 * is read without allocation. Not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public final class EdgeRecordParser<V> {
    private final Findings findings;
    private final RecordValue value;
    private final EdgeDecoder<V> decoder;
    private final Inspector inspector;
    private final Tombstones tombstones;

    /** Only where the key of a record is that of its row, so that a value must not hold several. */
    private final @Nullable HeldFindings held;

    private final @Nullable Framed keys;

    /** A parser whose rejects name {@code source}. The registry must be {@linkplain Registry#prepare prepared} for each record. */
    public EdgeRecordParser(
            String source,
            IdType<V> type,
            FormatOptions options,
            Blocklist<V> blocklist,
            @Nullable Registry registry,
            Findings findings) {
        this.keys = registry == null ? null : new Framed(registry::get, RowLayout::ofAll);
        this.findings = findings;
        this.held = options.changes().usesRecordKey() ? new HeldFindings(findings) : null;
        this.value = new RecordValue(source, Content.EDGES, options, registry, findings);
        this.decoder = new EdgeDecoder<>(source, type, options, blocklist, held == null ? findings : held, value);
        this.inspector = new Inspector(source, false, options, findings, decoder);
        this.tombstones = new Tombstones(options, warning -> findings.warning(source + ": " + warning));
    }

    /**
     * Appends the changes in one record, whose value has one line or many. Bad data goes to the findings.
     *
     * @param recordKey the record's key
     * @param bytes the value, or null for a tombstone
     * @param timeMicros where times are read, the time of an edge that has none, or {@link EdgeBatch#NO_TIME}
     * @throws BadInputException only for the truncation of a table, under deletions
     */
    public void parse(
            byte @Nullable [] recordKey,
            byte @Nullable [] bytes,
            int partition,
            long offset,
            long timeMicros,
            EdgeBatch<V> into) {
        byte[] key = keys != null && recordKey != null && (held != null || bytes == null)
                ? keys.asText(recordKey)
                : recordKey;
        value.moveTo(partition, offset);
        decoder.aim(into, key, timeMicros);
        try {
            if (bytes == null) {
                tombstones.read(key, decoder);
            } else if (held == null) {
                value.read(bytes, inspector);
            } else {
                held.drop();
                int start = into.size();
                value.read(bytes, inspector);
                if (decoder.rows() > 1 && key != null && key.length > 0) {
                    into.truncate(start);
                    throw new BadRecord("the value holds " + decoder.rows()
                            + " records, and under --edge-key @key its key can hold only one edge");
                }
                held.release();
            }
        } catch (BadRecord bad) {
            findings.bad(value.reject(bad.reason(), bytes));
        }
    }

    /** Tells the findings what the records so far show together: the fields that they lack, and doubts about their reading. */
    public void report() {
        inspector.pause();
        decoder.reportFields();
    }
}

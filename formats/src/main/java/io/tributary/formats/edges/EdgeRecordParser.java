package io.tributary.formats.edges;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.records.RecordValue;

/**
 * Reads the edges in Kafka records. What a record means never depends on earlier ones, and a plain record is read
 * without allocation. Not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public final class EdgeRecordParser<V> {
    private final Findings findings;
    private final RecordValue value;
    private final EdgeDecoder<V> decoder;

    /** A parser whose rejects name {@code source}. */
    public EdgeRecordParser(
            String source, IdType<V> type, FormatOptions options, Blocklist<V> blocklist, Findings findings) {
        this.findings = findings;
        this.value = new RecordValue(source, Content.EDGES, options, findings);
        this.decoder = new EdgeDecoder<>(source, type, options, blocklist, findings, value);
    }

    /**
     * Appends the edges in one record's value, of one line or many. Bad data goes to the findings and never throws.
     *
     * @param length the length of the value, or -1 for a tombstone
     * @param timeMicros under event time, the time of an edge that has none, or {@link EdgeBatch#NO_TIME}
     */
    public void parse(
            byte[] bytes, int from, int length, int partition, long offset, long timeMicros, EdgeBatch<V> into) {
        value.moveTo(partition, offset);
        decoder.aim(into, timeMicros);
        try {
            if (length < 0) {
                throw new BadRecord("the record is a tombstone: " + BadRecord.DELETION);
            }
            value.read(bytes, from, length, decoder);
        } catch (BadRecord bad) {
            findings.bad(value.reject(bad.reason(), bytes, from, length));
        }
    }
}

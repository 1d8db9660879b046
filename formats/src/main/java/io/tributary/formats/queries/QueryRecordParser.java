package io.tributary.formats.queries;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Query;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.records.RecordValue;
import io.tributary.formats.registry.Registry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the queries in Kafka records. Every record gives at least one query or one call of {@link Findings#badQuery},
 * so that no sender waits for ever. Not safe for use by several threads.
 *
 * @param <V> the type of ids
 */
public final class QueryRecordParser<V> {
    private final Findings findings;
    private final RecordValue value;
    private final QueryDecoder<V> decoder;

    /** A parser whose rejects name {@code source}. */
    public QueryRecordParser(
            String source, IdType<V> type, FormatOptions options, @Nullable Registry registry, Findings findings) {
        this.findings = findings;
        this.value = new RecordValue(source, Content.QUERIES, options, registry, findings);
        this.decoder = new QueryDecoder<>(source, type, options, findings, value);
    }

    /**
     * Appends the queries in one record's value, of one line or many. Bad data goes to the findings and never throws.
     *
     * @param key the id of a query that has none
     * @param bytes the value, or null for a tombstone
     * @param timeMicros under event time, the {@code at} of a query that has none, or {@link EdgeBatch#NO_TIME}
     */
    public void parse(
            byte @Nullable [] key,
            byte @Nullable [] bytes,
            int partition,
            long offset,
            long timeMicros,
            List<Query<V>> into) {
        value.moveTo(partition, offset);
        decoder.aim(into, key, timeMicros);
        try {
            if (bytes == null || !value.read(bytes, decoder)) {
                throw new BadRecord(bytes == null ? "the record is a tombstone" : "the record holds no query");
            }
        } catch (BadRecord bad) {
            findings.badQuery(value.reject(bad.reason(), bytes), decoder.keyId());
        }
    }
}

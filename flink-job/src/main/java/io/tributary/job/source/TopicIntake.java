package io.tributary.job.source;

import io.tributary.core.EdgeBatch;
import io.tributary.formats.BadInputException;
import io.tributary.formats.output.Line;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.TopicFormat;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * An intake at work on a topic.
 *
 * @param intake how records are parsed
 * @param badRecords what becomes of a bad record
 * @param <T> the type of items
 */
public record TopicIntake<T>(Intake<T> intake, BadRecords badRecords) implements TopicFormat<T, Line> {
    /** A topic has no end, so a field is missed after this many records, or after this long. */
    private static final int PATIENCE_RECORDS = 10_000;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public Decoder<T, Line> open(String name, SourceReaderContext context, Counters counters) {
        Tally tally = new Tally(badRecords, counters);
        Function<Chunk, List<T>> items = intake.decoder(name, tally);
        return new Decoder<>() {
            private long records;
            private long firstRead;

            @Override
            public Parsed<T, Line> decode(Chunk chunk) {
                try {
                    Parsed<T, Line> parsed = tally.take(items.apply(chunk), chunk.ends());
                    firstRead = records == 0 ? System.nanoTime() : firstRead;
                    records += chunk.records().size();
                    if (records >= PATIENCE_RECORDS || System.nanoTime() - firstRead > PATIENCE.toNanos()) {
                        tally.warnOfFields(name);
                    }
                    return parsed;
                } catch (BadInputException e) { // a record that cannot be passed over, such as a truncation
                    throw new SuppressRestartsException(e);
                }
            }

            @Override
            public void end() {
                tally.summarize(name);
            }
        };
    }

    static byte[] value(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? new byte[0] : record.value();
    }

    /** The length of the value, or -1 for a tombstone. */
    static int length(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null ? -1 : record.value().length;
    }

    static long micros(ConsumerRecord<byte[], byte[]> record) {
        long millis = record.timestamp();
        return (millis < 0 || millis >= Long.MAX_VALUE / 1000) ? EdgeBatch.NO_TIME : millis * 1000;
    }
}

package io.tributary.job.source;

import io.tributary.core.EdgeBatch;
import io.tributary.formats.BadInputException;
import io.tributary.formats.output.Line;
import io.tributary.formats.registry.Registry;
import io.tributary.formats.registry.RegistryAccess;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.TopicFormat;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * An intake at work on a topic.
 *
 * @param intake how records are parsed
 * @param registry where schemas are, if anywhere
 * @param badRecords what becomes of a bad record
 * @param <T> the type of items
 */
public record TopicIntake<T>(Intake<T> intake, @Nullable RegistryAccess registry, BadRecords badRecords)
        implements TopicFormat<T, Line> {
    /** A topic has no end, so a field is missed after this many records, or after this long. */
    private static final int PATIENCE_RECORDS = 10_000;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public Decoder<T, Line> open(String name, SourceReaderContext context, Counters counters) {
        return open(name, counters);
    }

    /** The same for a reader that Flink does not run. */
    public Decoder<T, Line> open(String name, Counters counters) {
        Tally tally = new Tally(badRecords, counters);
        Registry schemas = connect(warning -> tally.warning(name + ": " + warning));
        Function<Chunk, List<T>> items = intake.decoder(name, schemas, tally);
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
            public boolean isReadyFor(List<ConsumerRecord<byte[], byte[]>> fetched) {
                return schemas == null || prepare(schemas, fetched);
            }

            @Override
            public void end() {
                tally.summarize(name);
            }
        };
    }

    private @Nullable Registry connect(Consumer<String> warnings) {
        try {
            return registry == null ? null : new Registry(registry, warnings);
        } catch (BadInputException e) {
            throw new SuppressRestartsException(e);
        }
    }

    /** Every record is asked about, so that the waits for unknown ids run side by side. */
    private boolean prepare(Registry schemas, List<ConsumerRecord<byte[], byte[]>> records) {
        boolean ready = true;
        try {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                ready &= schemas.prepare(record.value());
                ready &= !intake.readsKey(record.value() == null) || schemas.prepare(record.key());
            }
        } catch (BadInputException e) {
            throw new SuppressRestartsException(e);
        }
        return ready;
    }

    static long micros(ConsumerRecord<byte[], byte[]> record) {
        long millis = record.timestamp();
        return (millis < 0 || millis >= Long.MAX_VALUE / 1000) ? EdgeBatch.NO_TIME : millis * 1000;
    }
}

package io.tributary.job.source;

import io.tributary.core.IdType;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.queries.QueryFileReader;
import io.tributary.formats.queries.QueryRecordParser;
import io.tributary.formats.registry.Registry;
import io.tributary.kafka.internal.source.Chunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads queries, and tells each how far it must see the edges.
 *
 * @param type the kind of ids
 * @param format what the user said about the input
 * @param endsAtStart where the edge sources ended when the run began, which is what the queries of a file wait for;
 *     empty if queries name no progress
 * @param <V> the type of ids
 */
public record QueryIntake<V>(IdType<V> type, FormatOptions format, Map<String, Long> endsAtStart)
        implements Intake<Query<V>> {
    @Override
    public Cursor<Query<V>> open(InputFile file, String sourceId, Findings findings) throws IOException {
        QueryFileReader<V> reader = new QueryFileReader<>(file, type, format, findings);
        Progress ends = Progress.of(endsAtStart);
        return new Cursor<>(
                max -> {
                    List<Query<V>> queries = new ArrayList<>();
                    boolean more = reader.read(queries, max);
                    return new Stretch<>(Chunk.stamp(queries, ends), queries.size(), !more);
                },
                reader);
    }

    @Override
    public List<Query<V>> afterFiles(String sourceId) {
        return List.of();
    }

    @Override
    public Function<Chunk, List<Query<V>>> decoder(String sourceName, @Nullable Registry registry, Findings findings) {
        QueryRecordParser<V> parser = new QueryRecordParser<>(sourceName, type, format, registry, findings);
        return chunk -> {
            List<Query<V>> queries = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : chunk.records()) {
                parser.parse(
                        record.key(),
                        record.value(),
                        record.partition(),
                        record.offset(),
                        TopicIntake.micros(record),
                        queries);
            }
            return Chunk.stamp(queries, chunk.ends());
        };
    }
}

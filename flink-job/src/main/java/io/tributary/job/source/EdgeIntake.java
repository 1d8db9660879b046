package io.tributary.job.source;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.edges.EdgeRecordParser;
import io.tributary.formats.registry.Registry;
import io.tributary.kafka.internal.source.Chunk;
import io.tributary.kafka.internal.wiring.Feed;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads edges straight into blocks, each with the progress that it completes.
 *
 * @param type the kind of ids
 * @param fileFormat how files are read
 * @param topicFormat how topics are read
 * @param blocklist the ids whose edges are left out
 * @param ranked under event time, the ids of the sources in the order that breaks ties between files
 * @param <V> the type of ids
 */
public record EdgeIntake<V>(
        IdType<V> type,
        FormatOptions fileFormat,
        FormatOptions topicFormat,
        Blocklist<V> blocklist,
        List<String> ranked)
        implements Intake<EdgeBlock<V>> {
    @Override
    public Cursor<EdgeBlock<V>> open(InputFile file, String sourceId, Findings findings) throws IOException {
        EdgeFileReader<V> reader = new EdgeFileReader<>(file, type, fileFormat, blocklist, findings);
        EdgeBatch<V> batch = type.newBatch();
        // Ties go by the first name in a block's progress, and this one comes before any source's.
        Progress rank = ranked.isEmpty()
                ? Progress.NONE
                : Progress.of(String.format(Locale.ROOT, "#%06d", ranked.indexOf(sourceId)), 0);
        Progress underWay = Progress.of(sourceId, 0).max(rank);
        return new Cursor<>(
                max -> {
                    batch.clear();
                    boolean more = reader.read(batch, max);
                    return new Stretch<>(List.of(EdgeBlock.of(batch, underWay)), reader.goodRecords(), !more);
                },
                reader);
    }

    @Override
    public List<EdgeBlock<V>> afterFiles(String sourceId) {
        return List.of(EdgeBlock.of(type.newBatch(), Progress.of(sourceId, Feed.Finite.DONE)));
    }

    @Override
    public Function<Chunk, List<EdgeBlock<V>>> decoder(
            String sourceName, @Nullable Registry registry, Findings findings) {
        EdgeRecordParser<V> parser =
                new EdgeRecordParser<>(sourceName, type, topicFormat, blocklist, registry, findings);
        EdgeBatch<V> batch = type.newBatch();
        return chunk -> {
            List<EdgeBlock<V>> blocks = chunk.blocks(
                    batch,
                    record -> parser.parse(
                            record.key(),
                            record.value(),
                            record.partition(),
                            record.offset(),
                            TopicIntake.micros(record),
                            batch));
            parser.report();
            return blocks;
        };
    }

    @Override
    public boolean readsKey(boolean tombstone) {
        return tombstone || topicFormat.changes().usesRecordKey();
    }
}

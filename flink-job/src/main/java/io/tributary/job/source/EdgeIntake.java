package io.tributary.job.source;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.TributaryTypes;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.edges.EdgeRecordParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Reads edges straight into blocks, each with the progress that it completes.
 *
 * @param type the kind of ids
 * @param format what the user said about the input
 * @param blocklist the ids whose edges are left out
 * @param <V> the type of ids
 */
public record EdgeIntake<V>(IdType<V> type, FormatOptions format, Blocklist<V> blocklist)
        implements Intake<EdgeBlock<V>> {
    private static final int BLOCK_EDGES = 8192;

    @Override
    public TypeInformation<EdgeBlock<V>> itemType() {
        return TributaryTypes.edgeBlock();
    }

    @Override
    public Cursor<EdgeBlock<V>> open(InputFile file, String sourceId, Findings findings) throws IOException {
        EdgeFileReader<V> reader = new EdgeFileReader<>(file, type, format, blocklist, findings);
        EdgeBatch<V> batch = type.newBatch();
        Progress underWay = Progress.of(sourceId, 0);
        return new Cursor<>() {
            @Override
            public Stretch<EdgeBlock<V>> read(int max) throws IOException {
                batch.clear();
                boolean more = reader.read(batch, max);
                return new Stretch<>(List.of(EdgeBlock.of(batch, underWay)), batch.size(), !more);
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }

    @Override
    public List<EdgeBlock<V>> afterFiles(String sourceId) {
        return List.of(EdgeBlock.of(type.newBatch(), Progress.of(sourceId, FILES_DONE)));
    }

    @Override
    public Function<Chunk, List<EdgeBlock<V>>> decoder(String sourceName, Findings findings) {
        EdgeRecordParser<V> parser = new EdgeRecordParser<>(sourceName, type, format, blocklist, findings);
        EdgeBatch<V> batch = type.newBatch();
        return chunk -> {
            String partition = Chunk.name(chunk.partition());
            List<EdgeBlock<V>> blocks = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : chunk.records()) {
                if (batch.size() >= BLOCK_EDGES) {
                    blocks.add(take(batch, Progress.of(partition, record.offset())));
                }
                parser.parse(
                        Chunk.value(record),
                        0,
                        Chunk.length(record),
                        record.partition(),
                        record.offset(),
                        Chunk.micros(record),
                        batch);
            }
            blocks.add(take(batch, Progress.of(partition, chunk.position())));
            return blocks;
        };
    }

    private static <V> EdgeBlock<V> take(EdgeBatch<V> batch, Progress reached) {
        EdgeBlock<V> block = EdgeBlock.of(batch, reached);
        batch.clear();
        return block;
    }
}

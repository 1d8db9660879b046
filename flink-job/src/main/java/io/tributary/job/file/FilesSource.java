package io.tributary.job.file;

import io.tributary.formats.output.Line;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.Intake;
import io.tributary.kafka.internal.source.Parsed;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads files one after another, at parallelism 1. The reader keeps its own {@link Bookmark}, so the enumerator that
 * Flink asks for has nothing to do.
 *
 * @param name what messages call the source
 * @param id what progress calls it
 * @param files its files
 * @param intake how they are read
 * @param badRecords what becomes of a bad record
 * @param <T> the type of items
 */
public record FilesSource<T>(String name, String id, List<SourceFile> files, Intake<T> intake, BadRecords badRecords)
        implements Source<Parsed<T, Line>, Bookmark, Bookmark> {
    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public SourceReader<Parsed<T, Line>, Bookmark> createReader(SourceReaderContext context) {
        return new FilesReader<>(this, context.metricGroup());
    }

    @Override
    public SplitEnumerator<Bookmark, Bookmark> createEnumerator(SplitEnumeratorContext<Bookmark> context) {
        return new IdleEnumerator();
    }

    @Override
    public SplitEnumerator<Bookmark, Bookmark> restoreEnumerator(
            SplitEnumeratorContext<Bookmark> context, Bookmark saved) {
        return new IdleEnumerator();
    }

    @Override
    public SimpleVersionedSerializer<Bookmark> getSplitSerializer() {
        return new Bookmark.Serializer();
    }

    @Override
    public SimpleVersionedSerializer<Bookmark> getEnumeratorCheckpointSerializer() {
        return new Bookmark.Serializer();
    }

    private static final class IdleEnumerator implements SplitEnumerator<Bookmark, Bookmark> {
        @Override
        public void start() {}

        @Override
        public void handleSplitRequest(int subtask, @Nullable String host) {}

        @Override
        public void addSplitsBack(List<Bookmark> splits, int subtask) {}

        @Override
        public void addReader(int subtask) {}

        @Override
        public Bookmark snapshotState(long checkpointId) {
            return new Bookmark(0, 0);
        }

        @Override
        public void close() {}
    }
}

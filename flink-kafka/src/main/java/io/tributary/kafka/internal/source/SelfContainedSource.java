package io.tributary.kafka.internal.source;

import java.util.List;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A source whose one reader finds its own work, so that the enumerator which Flink asks for has nothing to do.
 *
 * @param <T> the type of records
 * @param <S> the type of splits
 */
public interface SelfContainedSource<T, S extends SourceSplit> extends Source<T, S, S> {
    /** Any split, for the enumerator to give as its state. */
    S placeholder();

    @Override
    default SplitEnumerator<S, S> createEnumerator(SplitEnumeratorContext<S> context) {
        return restoreEnumerator(context, placeholder());
    }

    @Override
    default SplitEnumerator<S, S> restoreEnumerator(SplitEnumeratorContext<S> context, S saved) {
        return new SplitEnumerator<>() {
            @Override
            public void start() {}

            @Override
            public void handleSplitRequest(int subtask, @Nullable String host) {}

            @Override
            public void addSplitsBack(List<S> splits, int subtask) {}

            @Override
            public void addReader(int subtask) {}

            @Override
            public S snapshotState(long checkpointId) {
                return saved;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    default SimpleVersionedSerializer<S> getEnumeratorCheckpointSerializer() {
        return getSplitSerializer();
    }
}

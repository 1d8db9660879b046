package io.tributary.kafka.internal.source;

import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;

/**
 * A source with an end that one subtask reads, such as files. Its reader keeps its own place, in one split, and is always
 * ready. So it needs no enumerator, and another reader can run it as a part of its own work.
 *
 * @param <T> the type of items
 * @param <R> the type of what is set aside
 * @param <S> the type of its place
 */
public interface FiniteSource<T, R, S extends SourceSplit> extends SelfContainedSource<Parsed<T, R>, S> {
    /** A reader at the start. */
    SourceReader<Parsed<T, R>, S> createReader(Counters counters);

    @Override
    default SourceReader<Parsed<T, R>, S> createReader(SourceReaderContext context) {
        return createReader(new Counters(context.metricGroup()));
    }

    @Override
    default Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }
}

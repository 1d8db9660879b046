package io.tributary.job;

import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;

/** What Flink's {@link DataStream} lacks. */
final class Streams {
    private Streams() {}

    @SuppressWarnings("unchecked") // a generic array for Flink's varargs
    static <T> DataStream<T> union(List<DataStream<T>> streams) {
        return streams.stream().reduce((first, second) -> first.union(second)).orElseThrow();
    }
}

package io.tributary.kafka.internal.wiring;

import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;

/** What Flink's {@link DataStream} lacks. */
public final class Streams {
    private Streams() {}

    /** The union of one stream or more. */
    @SuppressWarnings("unchecked") // a generic array for Flink's varargs
    public static <T> DataStream<T> union(List<DataStream<T>> streams) {
        return streams.stream().reduce((first, second) -> first.union(second)).orElseThrow();
    }
}

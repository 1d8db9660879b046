package io.tributary.flink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.streaming.api.datastream.DataStream;

/** The values of a stream, gathered in this JVM, those before a restart included. */
final class Gathered {
    private static final Map<UUID, List<Object>> LISTS = new ConcurrentHashMap<>();

    private Gathered() {}

    @SuppressWarnings("unchecked")
    static <T> List<T> from(DataStream<T> stream) {
        UUID key = UUID.randomUUID();
        LISTS.put(key, Collections.synchronizedList(new ArrayList<>()));
        stream.filter(value -> !LISTS.get(key).add(value));
        return (List<T>) LISTS.get(key);
    }
}

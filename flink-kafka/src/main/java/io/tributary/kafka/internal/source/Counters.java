package io.tributary.kafka.internal.source;

import java.util.HashMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The counters of one reader, which may read several sources. Flink shows only the first metric of a name. */
public final class Counters {
    private final MetricGroup group;
    private final Map<String, Counter> counters = new HashMap<>();

    /** Counters in Tributary's group within a reader's. */
    public Counters(MetricGroup reader) {
        this.group = reader.addGroup("tributary");
    }

    /** The one counter of that name. */
    public Counter named(String name) {
        return counters.computeIfAbsent(name, group::counter);
    }
}

package io.tributary.flink.internal;

import org.apache.flink.metrics.MetricGroup;

/** Where every step of a graph registers its metrics. */
public final class Metrics {
    private Metrics() {}

    /** Tributary's group within that of an operator. */
    public static MetricGroup group(MetricGroup operator) {
        return operator.addGroup("tributary");
    }
}

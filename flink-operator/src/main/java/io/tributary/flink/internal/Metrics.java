package io.tributary.flink.internal;

import io.tributary.core.Stats;
import java.util.function.Supplier;
import org.apache.flink.metrics.MetricGroup;

/** Where every step of a graph registers its metrics. */
public final class Metrics {
    private Metrics() {}

    /** Tributary's group within that of an operator. */
    public static MetricGroup group(MetricGroup operator) {
        return operator.addGroup("tributary");
    }

    /** Shows the counts of a graph. */
    public static void counts(MetricGroup group, Supplier<Stats> stats) {
        group.gauge("edges", () -> stats.get().edges());
        group.gauge("vertices", () -> stats.get().vertices());
        group.gauge("components", () -> stats.get().components());
        group.gauge("largestComponent", () -> stats.get().largest());
    }
}

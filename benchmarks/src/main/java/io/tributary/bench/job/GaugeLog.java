package io.tributary.bench.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.bench.Report;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.metrics.reporter.Scheduled;

/** Prints some of a job's gauges as a line of JSON. With {@code -Dcollect=true} it adds the heap after a collection. */
public final class GaugeLog implements MetricReporterFactory, MetricReporter, Scheduled {
    private static final Set<String> WANTED = Set.of(
            "edges",
            "vertices",
            "bytesHeld",
            "checkpointPauseMillis",
            "lastCheckpointSize",
            "lastCheckpointDuration",
            "lastCheckpointExternalPath");

    private final Map<String, Gauge<?>> gauges = new ConcurrentHashMap<>();

    @Override
    public void report() {
        ObjectNode line = Report.fields();
        if (Boolean.getBoolean("collect")) {
            System.gc();
            line.put(
                    "liveBytes",
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getType() == MemoryType.HEAP)
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum());
        }
        gauges.forEach((name, gauge) -> line.putPOJO(name, gauge.getValue()));
        System.out.println(line);
    }

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        if (WANTED.contains(name) && metric instanceof Gauge<?> gauge) {
            gauges.put(name, gauge);
        }
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return new GaugeLog();
    }

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void close() {}
}

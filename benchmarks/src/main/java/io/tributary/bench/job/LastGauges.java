package io.tributary.bench.job;

import io.tributary.examples.Loopback;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Keeps the gauges of the job in this process, also after its tasks have ended. */
public class LastGauges implements MetricReporterFactory, MetricReporter {
    static final List<Map.Entry<String, Gauge<?>>> ALL = new CopyOnWriteArrayList<>();

    /** Settings for a job on the loopback address whose gauges are kept. */
    static Configuration configuration() {
        Configuration config = Loopback.configuration();
        config.setString("metrics.reporter.last.factory.class", LastGauges.class.getName());
        return config;
    }

    /** The sum of the gauges of that name. */
    static long sum(String name) {
        return ALL.stream()
                .filter(gauge -> gauge.getKey().equals(name))
                .mapToLong(gauge -> ((Number) gauge.getValue().getValue()).longValue())
                .sum();
    }

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        if (metric instanceof Gauge<?> gauge) {
            ALL.add(Map.entry(name, gauge));
        }
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return this;
    }

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void close() {}
}

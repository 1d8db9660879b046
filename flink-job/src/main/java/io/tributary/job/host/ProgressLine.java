package io.tributary.job.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.metrics.reporter.Scheduled;

/** One line at the foot of a terminal that shows how a local run is going. Flink drives it as a metric reporter. */
public final class ProgressLine implements MetricReporterFactory, MetricReporter, Scheduled {
    private static final PrintStream TERMINAL = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    private static final Set<String> SHOWN = Set.of("edges", "components", "bytesRead", "pendingRecords");
    private static final AtomicBoolean VISIBLE = new AtomicBoolean();

    private final Map<Metric, String> metrics = new ConcurrentHashMap<>();
    private long lastEdges;
    private long lastNanos = System.nanoTime();

    /** Whether standard error is a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has nothing better
    public static boolean isWanted() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** Registers this as a metric reporter, so that Flink redraws the line twice a second. */
    static void install(Configuration config) {
        config.setString("metrics.reporter.progress.factory.class", ProgressLine.class.getName());
        config.setString("metrics.reporter.progress.interval", "500 ms");
        guardOutput();
    }

    /** Has all other output erase the line first. */
    public static void guardOutput() {
        System.setOut(erasing(System.out));
        System.setErr(erasing(System.err));
    }

    public static void erase() {
        if (VISIBLE.getAndSet(false)) {
            TERMINAL.print("\r\033[K");
        }
    }

    private static PrintStream erasing(PrintStream stream) {
        return new PrintStream(stream, true, UTF_8) {
            @Override
            public void write(byte[] bytes, int from, int length) {
                erase();
                super.write(bytes, from, length);
            }
        };
    }

    @Override
    public void report() {
        if (!metrics.containsValue("edges")) {
            return;
        }
        long edges = values("edges").max().orElse(0);
        long now = System.nanoTime();
        String input = metrics.containsValue("pendingRecords")
                ? String.format(Locale.ROOT, "lag %,d", values("pendingRecords").sum())
                : String.format(Locale.ROOT, "%,.1f MB", values("bytesRead").sum() / 1e6);
        VISIBLE.set(true);
        TERMINAL.print(String.format(
                Locale.ROOT,
                "\r\033[K%s | %,d edges, %,.0f a second | %,d components",
                input,
                edges,
                Math.max(0, edges - lastEdges) * 1e9 / (now - lastNanos),
                values("components").max().orElse(0)));
        lastEdges = edges;
        lastNanos = now;
    }

    private LongStream values(String name) {
        return metrics.entrySet().stream()
                .filter(entry -> entry.getValue().equals(name))
                .mapToLong(entry -> entry.getKey() instanceof Gauge<?> gauge
                        ? ((Number) gauge.getValue()).longValue()
                        : ((Counter) entry.getKey()).getCount());
    }

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        if (SHOWN.contains(name)) {
            metrics.put(metric, name);
        }
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
        metrics.remove(metric);
    }

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return new ProgressLine();
    }

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void close() {}
}

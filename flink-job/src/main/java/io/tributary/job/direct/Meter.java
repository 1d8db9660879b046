package io.tributary.job.direct;

import io.tributary.job.host.ProgressLine;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.SimpleCounter;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;

/** Drives the {@link ProgressLine} on a terminal, as Flink would. */
final class Meter implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    private final ProgressLine line = new ProgressLine();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // a failure would only end the display
    Meter() {
        if (ProgressLine.isWanted()) {
            ProgressLine.guardOutput();
            timer.scheduleAtFixedRate(line::report, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** A group that registers each metric, also those of its subgroups, with the progress line. */
    MetricGroup metrics() {
        return new UnregisteredMetricsGroup() {
            @Override
            public Counter counter(String name) {
                Counter counter = new SimpleCounter();
                line.notifyOfAddedMetric(counter, name, this);
                return counter;
            }

            @Override
            public <T, G extends Gauge<T>> G gauge(String name, G gauge) {
                line.notifyOfAddedMetric(gauge, name, this);
                return gauge;
            }

            @Override
            public MetricGroup addGroup(String name) {
                return this;
            }
        };
    }

    @Override
    public void close() throws InterruptedException {
        timer.shutdownNow();
        timer.awaitTermination(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        ProgressLine.erase();
    }
}

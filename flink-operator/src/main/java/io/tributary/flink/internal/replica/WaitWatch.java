package io.tributary.flink.internal.replica;

import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.answering.Coverage;
import io.tributary.flink.internal.answering.WaitingQueries;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees to it that no query waits unnoticed: it ends waits for a watermark that has stalled, and warns of long ones. */
final class WaitWatch<V> {
    private static final Logger LOGGER = LoggerFactory.getLogger(WaitWatch.class);
    private static final long WARN_MILLIS = 30_000;

    private final GraphSpec<V> spec;
    private final Coverage coverage;
    private final WaitingQueries<V> waiting;
    private final QueryMetrics gauges;
    private long lastEdgeTime;
    private long lastWarning;

    WaitWatch(GraphSpec<V> spec, Coverage coverage, WaitingQueries<V> waiting, QueryMetrics gauges, long now) {
        this.spec = spec;
        this.coverage = coverage;
        this.waiting = waiting;
        this.gauges = gauges;
        this.lastEdgeTime = now;
    }

    void edgesArrived(long now) {
        lastEdgeTime = now;
    }

    /** Hands the queries that are overdue to {@code answer}, and reports on those that still wait. */
    void check(long now, Consumer<List<Query<V>>> answer) {
        long quiet = spec.get(OperatorOptions.QUIET_TIMEOUT).toMillis();
        if (OperatorOptions.timed(spec) && !spec.has(OperatorOptions.EDGES_BOUNDED) && now - lastEdgeTime >= quiet) {
            List<Query<V>> overdue = waiting.takeOldest(Integer.MAX_VALUE, now - quiet + 1);
            if (!overdue.isEmpty()) {
                warn(now, "The edges are quiet, so queries ahead of their watermark are answered as incomplete.");
                answer.accept(overdue);
            }
        }
        long longest = waiting.longestWait(now);
        gauges.longestWaitMillis = longest;
        if (longest >= WARN_MILLIS && !coverage.holdsAll()) {
            warn(now, waiting.size() + " queries are waiting for edges, the oldest for " + longest / 1000 + " s.");
        }
    }

    private void warn(long now, String message) {
        if (now - lastWarning >= WARN_MILLIS) {
            lastWarning = now;
            LOGGER.warn(message);
        }
    }
}

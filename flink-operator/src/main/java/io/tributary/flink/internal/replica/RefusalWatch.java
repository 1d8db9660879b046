package io.tributary.flink.internal.replica;

import io.tributary.core.Connectivity;
import io.tributary.core.identity.Limit;
import io.tributary.core.identity.Refusal;
import io.tributary.core.identity.RefusalTally;
import io.tributary.flink.internal.Metrics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the leader's refusals visible: in a stream, in a metric for each limit, and in the log with the ids to block. */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class RefusalWatch<V> {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalWatch.class);
    private static final long LOG_EVERY_MILLIS = 60_000;
    private static final int NAMED = 5;

    private final Map<Limit, Counter> counters = new HashMap<>();
    private final RefusalTally<V> tally = new RefusalTally<>();
    private final Consumer<Refusal<V>> out;
    private boolean hasNews;
    private long lastLogged;

    RefusalWatch(List<Limit> limits, MetricGroup operator, Consumer<Refusal<V>> out) {
        this.out = out;
        limits.forEach(limit -> counters.put(
                limit, Metrics.group(operator).addGroup("limit", limit.name()).counter("refusedEdges")));
    }

    void follow(Connectivity<V> graph) {
        for (Refusal<V> refusal : graph.refusals()) {
            Objects.requireNonNull(counters.get(refusal.limit())).inc();
            tally.add(refusal);
            out.accept(refusal);
            hasNews = true;
        }
    }

    /** For a run that has no end. */
    void summarizeIfDue(long now) {
        if (hasNews && now - lastLogged >= LOG_EVERY_MILLIS) {
            lastLogged = now;
            summarize();
        }
    }

    void summarize() {
        if (hasNews) {
            hasNews = false;
            LOG.warn(
                    "Edges refused by a limit: {}. The ids refused most often, which may be worth blocking: {}",
                    listed(tally.byLimit()),
                    listed(tally.mostRefused(NAMED)));
        }
    }

    private static String listed(Map<?, Long> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getKey().toString().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + " ("
                        + count.getValue() + ")")
                .collect(Collectors.joining(", "));
    }
}

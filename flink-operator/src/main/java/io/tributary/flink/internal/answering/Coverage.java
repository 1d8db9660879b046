package io.tributary.flink.internal.answering;

import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Consistency;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.ordering.Sequencer;

/** The consistency rules: given how far the edges have come, whether a query must wait and what its answer covers. */
public final class Coverage {
    private final boolean waits;
    private final boolean timed;
    private final boolean bounded;
    private Progress progress;
    private boolean ended;

    // Queries in a row mostly share one Progress, so the last comparison is kept.
    private Progress lastAsked = Progress.NONE;
    private boolean lastCovered = true;

    public Coverage(GraphSpec<?> spec, Progress progress) {
        this.waits = spec.get(OperatorOptions.CONSISTENCY) != Consistency.LATEST;
        this.timed = OperatorOptions.timed(spec);
        this.bounded = spec.has(OperatorOptions.EDGES_BOUNDED);
        this.progress = progress;
    }

    public Progress progress() {
        return progress;
    }

    public void advance(Progress further) {
        progress = progress.max(further);
        lastAsked = Progress.NONE;
        lastCovered = true;
    }

    public void end() {
        ended = true;
    }

    /** Whether all queries wait, whatever they ask. */
    public boolean holdsAll() {
        return bounded && !ended && waits;
    }

    public boolean mustWait(Query<?> query) {
        return holdsAll() || (!ended && waits && !reached(query));
    }

    /** A live input also ends when its job is stopped with a drain; that says nothing of the edges still unread. */
    public boolean isComplete(Query<?> query) {
        boolean namesGoal = timed ? query.at().isPresent() : query.after().isPresent();
        return (ended && bounded) || (namesGoal && reached(query));
    }

    private long watermark() {
        return progress.positions().getOrDefault(Sequencer.TIME, Long.MIN_VALUE);
    }

    private boolean reached(Query<?> query) {
        if (timed && query.at().orElse(Long.MIN_VALUE) > watermark()) {
            return false;
        }
        if (query.after().isEmpty()) {
            return true;
        }
        if (!query.after().get().equals(lastAsked)) {
            lastAsked = query.after().get();
            lastCovered = progress.covers(lastAsked);
        }
        return lastCovered;
    }
}

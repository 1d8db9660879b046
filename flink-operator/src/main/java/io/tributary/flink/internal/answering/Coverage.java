package io.tributary.flink.internal.answering;

import io.tributary.flink.Consistency;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.internal.Settings;
import io.tributary.flink.internal.ordering.Sequencer;

/** The consistency rules: given how far the edges have come, whether a query must wait and what its answer covers. */
public final class Coverage {
    private final Settings<?> settings;
    private Progress progress;
    private boolean ended;

    // Queries in a row mostly share one Progress, so the last comparison is kept.
    private Progress lastAsked = Progress.NONE;
    private boolean lastCovered = true;

    public Coverage(Settings<?> settings, Progress progress) {
        this.settings = settings;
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
        return settings.edgesBounded && !ended && settings.consistency != Consistency.LATEST;
    }

    public boolean mustWait(Query<?> query) {
        return holdsAll() || (!ended && settings.consistency != Consistency.LATEST && !reached(query));
    }

    /** A live input also ends when its job is stopped with a drain; that says nothing of the edges still unread. */
    public boolean isComplete(Query<?> query) {
        boolean namesGoal =
                settings.timed() ? query.at().isPresent() : query.after().isPresent();
        return (ended && settings.edgesBounded) || (namesGoal && reached(query));
    }

    private long watermark() {
        return progress.positions().getOrDefault(Sequencer.TIME, Long.MIN_VALUE);
    }

    private boolean reached(Query<?> query) {
        if (settings.timed() && query.at().orElse(Long.MIN_VALUE) > watermark()) {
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

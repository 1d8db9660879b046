package io.tributary.bench.engine.changes;

import java.util.ArrayList;
import java.util.List;

/** A contender that was loaded with a stream's live edges, and goes on through its changes at its own pace. */
final class Churn implements AutoCloseable {
    /** Small batches are prepared and timed in stretches, since reading the clock costs a good part of a change. */
    private static final int MAX_BATCHES_TIMED_TOGETHER = 4096;

    final Kind kind;
    private final ChangeStream stream;
    private final Subject subject;
    private long changes;

    /** Minibatches in a row. Their mean has its share of whatever the contender does only now and then. */
    record Round(long batches, long nanos, long recomputations) {
        double nanosPerBatch() {
            return (double) nanos / (double) batches;
        }
    }

    Churn(Kind kind, ChangeStream stream, int threads) {
        this.kind = kind;
        this.stream = stream;
        this.subject = kind.open(stream, threads);
        stream.load(subject, stream.live());
    }

    /** Applies minibatches until they have taken the given time, which may be after the first. */
    Round runFor(long leastNanos, int batch) {
        long before = subject.recomputations();
        long longest = Math.min(MAX_BATCHES_TIMED_TOGETHER, Plan.LARGE_BATCH / batch);
        long batches = 1;
        long nanos = apply(1, batch);
        while (nanos < leastNanos) {
            long missing = 1 + (leastNanos - nanos) * batches / Math.max(1, nanos);
            int stretch = (int) Math.min(missing, Math.min(batches, longest));
            nanos += apply(stretch, batch);
            batches += stretch;
        }
        return new Round(batches, nanos, subject.recomputations() - before);
    }

    /** Applies so many minibatches, and returns their nanoseconds. */
    long apply(int batches, int batch) {
        List<Runnable> stretch = new ArrayList<>(batches);
        for (; stretch.size() < batches; changes += batch) {
            stretch.add(subject.prepare(stream.changes(changes, batch)));
        }
        long start = System.nanoTime();
        stretch.forEach(Runnable::run);
        return System.nanoTime() - start;
    }

    /** Fails unless the contender's counts are right at this point of the stream. */
    void check() {
        stream.checkChanged(kind, subject.stats(), changes);
    }

    @Override
    public void close() {
        subject.close();
    }
}

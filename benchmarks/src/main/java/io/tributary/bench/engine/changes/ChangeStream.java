package io.tributary.bench.engine.changes;

import io.tributary.bench.Report;
import io.tributary.core.Stats;

/**
 * An endless stream of changes. A graph's edges stand in a ring, and the first 90% of them are live at the start. Each
 * step is two changes: it deletes the oldest live edge, and inserts the one that has been out the longest. So a
 * minibatch of more than a fifth of the edges brings back some that it has deleted.
 */
final class ChangeStream {
    final Family family;
    final int vertices;
    private final long[] ring;

    ChangeStream(Family family, int vertices) {
        this.family = family;
        this.vertices = vertices;
        this.ring = family.edges(vertices);
    }

    int edges() {
        return ring.length;
    }

    /** The edges that are live after any whole step. */
    int live() {
        return (int) (9L * ring.length / 10);
    }

    /** Inserts the ring's first edges in large batches, and returns the nanoseconds that the subject took. */
    long load(Subject subject, int edges) {
        long nanos = 0;
        for (int first = 0; first < edges; first += Plan.LARGE_BATCH) {
            Minibatch batch = new Minibatch(Math.min(Plan.LARGE_BATCH, edges - first));
            System.arraycopy(ring, first, batch.pairs, 0, batch.size());
            Runnable work = subject.prepare(batch);
            long start = System.nanoTime();
            work.run();
            nanos += System.nanoTime() - start;
        }
        return nanos;
    }

    /** The changes from the one numbered {@code first}. */
    Minibatch changes(long first, int count) {
        Minibatch batch = new Minibatch(count);
        int live = live();
        for (int i = 0; i < count; i++) {
            long change = first + i;
            batch.deletes[i] = change % 2 == 0;
            batch.pairs[i] = edge(change / 2 + (batch.deletes[i] ? 0 : live));
        }
        return batch;
    }

    /** Fails unless these are the counts of the ring's first edges. */
    void checkLoaded(Kind kind, Stats found, int edges) {
        Pair.check(kind + " loaded with " + this, found, edges, this::edge);
    }

    /** Fails unless these are the counts after so many changes. */
    void checkChanged(Kind kind, Stats found, long changes) {
        long oldest = (changes + 1) / 2;
        Pair.check(
                kind + " after " + changes + " changes of " + this,
                found,
                live() - (int) (changes % 2),
                edge -> edge(oldest + edge));
    }

    private long edge(long place) {
        return ring[(int) (place % ring.length)];
    }

    @Override
    public String toString() {
        return Report.format("%s (%,d vertices, %,d edges)", family, vertices, edges());
    }
}

package io.tributary.core.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one graph, and the parallel loop that runs on them. Whatever was written before a loop is visible
 * inside it, and whatever it writes is visible once it returns.
 */
public final class Workers implements AutoCloseable {
    /** The most threads that one graph may use. */
    public static final int MAX_THREADS = 1024;

    private final int threads;
    private final @Nullable ForkJoinPool pool;

    /** The body of a parallel loop. */
    @FunctionalInterface
    public interface Body {
        /** Handles {@code [from, to)}. Calls that run at the same time have different values of {@code worker}. */
        void run(int worker, int from, int to);
    }

    /** Threads start on first need; a count of one starts none. */
    public Workers(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads is " + threads + "; use 1 to " + MAX_THREADS);
        }
        this.threads = threads;
        this.pool = threads == 1 ? null : new ForkJoinPool(threads, Workers::newThread, null, false);
    }

    private static ForkJoinWorkerThread newThread(ForkJoinPool pool) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
        thread.setName("tributary-worker-" + thread.getId());
        return thread;
    }

    /** How many chunks {@link #forEach} cuts {@code count} items into. */
    public static int chunks(int count, int grain) {
        return (int) (((long) count + grain - 1) / grain);
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs {@code body} over {@code [0, count)} in chunks that start at the multiples of {@code grain}. The caller
     * works too, as worker 0, and takes a lone chunk without waking anyone.
     */
    public void forEach(int count, int grain, Body body) {
        if (count <= grain) {
            if (count > 0) {
                body.run(0, 0, count);
            }
            return;
        }
        AtomicLong cursor = new AtomicLong();
        ForkJoinTask<?>[] helpers = new ForkJoinTask<?>[Math.min(threads, chunks(count, grain)) - 1];
        if (pool != null) {
            for (int i = 0; i < helpers.length; i++) {
                int worker = i + 1;
                helpers[i] = pool.submit(() -> drain(cursor, count, grain, body, worker));
            }
        }
        try {
            drain(cursor, count, grain, body, 0);
        } finally {
            for (ForkJoinTask<?> helper : helpers) {
                helper.quietlyJoin();
            }
        }
        for (ForkJoinTask<?> helper : helpers) {
            helper.join(); // rethrows its failure, now that nothing is running
        }
    }

    private static void drain(AtomicLong cursor, int count, int grain, Body body, int worker) {
        for (long from = cursor.getAndAdd(grain); from < count; from = cursor.getAndAdd(grain)) {
            body.run(worker, (int) from, (int) Math.min(count, from + grain));
        }
    }

    /** Runs two pieces of work side by side. Calls may nest, for divide and conquer. */
    public void both(Runnable left, Runnable right) {
        if (pool == null) {
            left.run();
            right.run();
        } else if (ForkJoinTask.getPool() == pool) {
            ForkJoinTask.invokeAll(ForkJoinTask.adapt(left), ForkJoinTask.adapt(right));
        } else {
            pool.invoke(ForkJoinTask.adapt(() -> both(left, right)));
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}

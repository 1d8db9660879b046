package io.tributary.job.direct;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A group of threads, one for each task of a run. The first failure ends them all. */
final class TaskGroup implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(5);

    private final List<Thread> threads = new ArrayList<>();
    private final List<CompletableFuture<Void>> ends = new ArrayList<>();
    private final CompletableFuture<Void> failure = new CompletableFuture<>();

    interface Task {
        void run() throws Exception;
    }

    void start(String role, Task task) {
        CompletableFuture<Void> end = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        task.run();
                        end.complete(null);
                    } catch (Exception | Error e) {
                        fail(e);
                    }
                },
                "tributary-" + role);
        thread.setDaemon(true);
        threads.add(thread);
        ends.add(end);
        thread.start();
    }

    void fail(Throwable cause) {
        failure.completeExceptionally(cause);
    }

    /** Waits until all have ended well. */
    void await(CompletableFuture<Void> stop) throws InterruptedException, ExecutionException {
        CompletableFuture<Void> all = CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new));
        CompletableFuture.anyOf(failure, all, stop).get();
        if (!all.isDone()) {
            throw new CancellationException("stopped before the end of the input");
        }
    }

    /** A thread that is blocked in a pipe that no one reads is left behind. */
    @Override
    public void close() throws InterruptedException {
        threads.forEach(Thread::interrupt);
        for (Thread thread : threads) {
            thread.join(GRACE.toMillis());
        }
    }
}

package io.tributary.job.host;

import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Catches SIGINT and SIGTERM while it is open. A shutdown hook would not do: it runs side by side with Flink's own
 * hooks, which take away what a savepoint needs.
 */
final class StopSignal implements AutoCloseable {
    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final Map<Signal, SignalHandler> before = new HashMap<>();

    StopSignal() {
        for (Signal signal : List.of(new Signal("INT"), new Signal("TERM"))) {
            before.put(signal, Signal.handle(signal, caught -> {
                if (!requested.complete(null)) {
                    Runtime.getRuntime().halt(1);
                }
            }));
        }
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    @Override
    public void close() {
        before.forEach(Signal::handle);
    }
}

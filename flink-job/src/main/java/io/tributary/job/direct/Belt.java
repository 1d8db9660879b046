package io.tributary.job.direct;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** A bounded queue from one thread to another. An interrupt of either shows as a {@link CancellationException}. */
final class Belt<T> {
    private final BlockingQueue<Optional<T>> queue;

    Belt(int capacity) {
        this.queue = new ArrayBlockingQueue<>(capacity);
    }

    void put(T item) {
        offer(Optional.of(item));
    }

    void end() {
        offer(Optional.empty());
    }

    /** Takes each item up to the end. */
    void forEach(Consumer<T> action) {
        try {
            for (Optional<T> item = queue.take(); item.isPresent(); item = queue.take()) {
                action.accept(item.get());
            }
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }

    private void offer(Optional<T> item) {
        try {
            queue.put(item);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}

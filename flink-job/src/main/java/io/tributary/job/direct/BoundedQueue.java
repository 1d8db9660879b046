package io.tributary.job.direct;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** A bounded queue from one thread to another. An interrupt of either shows as a {@link CancellationException}. */
final class BoundedQueue<T> {
    private final BlockingQueue<Optional<Weighed<T>>> queue = new LinkedBlockingQueue<>();
    private final int capacity;
    private final Semaphore room;

    private record Weighed<T>(T item, int weight) {}

    /** A queue that holds items of this much weight in all. */
    BoundedQueue(int capacity) {
        this.capacity = capacity;
        this.room = new Semaphore(capacity);
    }

    void put(T item) {
        put(item, 1);
    }

    /** Waits for room. An item that is heavier than the capacity waits until the queue is empty. */
    void put(T item, int weight) {
        Weighed<T> weighed = new Weighed<>(item, Math.min(weight, capacity));
        try {
            room.acquire(weighed.weight);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
        queue.add(Optional.of(weighed));
    }

    void end() {
        queue.add(Optional.empty());
    }

    /** Takes each item up to the end. */
    void forEach(Consumer<T> action) {
        try {
            for (Optional<Weighed<T>> item = queue.take(); item.isPresent(); item = queue.take()) {
                room.release(item.get().weight);
                action.accept(item.get().item);
            }
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}

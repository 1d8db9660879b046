package io.tributary.flink.internal.replica;

import io.tributary.core.GraphTooLargeException;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** The engine's failures, as Flink should see them. */
final class Failures {
    private Failures() {}

    /** A restart would only run into the same wall, so none is tried. */
    static SuppressRestartsException tooLarge(GraphTooLargeException cause) {
        return new SuppressRestartsException(new IllegalStateException(
                cause.getMessage()
                        + " (on a cluster, taskmanager.memory.task.heap.size) and resume from the last checkpoint",
                cause));
    }
}

package io.tributary.flink.internal.replica;

import io.tributary.core.GraphKind;
import io.tributary.core.GraphTooLargeException;
import io.tributary.flink.internal.Settings;
import org.apache.flink.runtime.execution.SuppressRestartsException;
/** The engine's failures, as Flink should see them. A restart would only run into the same wall, so none is tried. */
public final class Failures {
    private Failures() {}

    public static SuppressRestartsException tooLarge(GraphTooLargeException cause, Settings<?> settings) {
        String remedy;
        if (!(cause.getCause() instanceof OutOfMemoryError)) {
            remedy = "; raise --shards (in the builder, shards) above " + settings.shards + " and resume from the last checkpoint";
        } else {
            remedy = " (on a cluster, taskmanager.memory.task.heap.size) and resume from the last checkpoint"
                    + switch (settings.kind) {
                        case GROWING -> settings.misfit(GraphKind.SHARDED) == null ? ", or spread the graph over machines with --shards" : "";
                        case SHARDED -> ", or lower --shard-size";
                        case CHANGING -> "";
                    };
        }
        return new SuppressRestartsException(new IllegalStateException(cause.getMessage() + remedy, cause));
    }
}

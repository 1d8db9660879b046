package io.tributary.flink.internal.replica;

import io.tributary.core.GraphKind;
import io.tributary.core.GraphTooLargeException;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.internal.OperatorOptions;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.function.SupplierWithException;

/** The engine's failures, as Flink should see them. A restart would only run into the same wall, so none is tried. */
public final class EngineFailures {
    private EngineFailures() {}

    /** Makes a call that may find the graph too large. */
    public static <T, E extends Exception> T explain(GraphSpec<?> spec, SupplierWithException<T, E> call) throws E {
        try {
            return call.get();
        } catch (GraphTooLargeException e) {
            throw tooLarge(e, spec);
        }
    }

    public static SuppressRestartsException tooLarge(GraphTooLargeException cause, GraphSpec<?> spec) {
        String remedy;
        if (!(cause.getCause() instanceof OutOfMemoryError)) {
            remedy = "; raise --shards (in the builder, shards) above " + spec.get(EngineOptions.SHARDS)
                    + (!spec.has(OperatorOptions.SHARD_SIZE) ? " or, where shards share a process, its heap" : "");
        } else {
            remedy = " (on a cluster, taskmanager.memory.task.heap.size)"
                    + switch (spec.kind()) {
                        case GROWING ->
                            SpecValidator.misfit(spec, GraphKind.SHARDED).isEmpty()
                                    ? " or spread it over machines with --shards"
                                    : "";
                        case SHARDED -> " or, for a shard that is still growing, lower --shard-size";
                        case CHANGING -> "";
                    };
        }
        return new SuppressRestartsException(new IllegalStateException(
                cause.getMessage() + remedy + ", and resume from the last checkpoint if there is one", cause));
    }
}

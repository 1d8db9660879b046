package io.tributary.flink.internal.replica;

import io.tributary.core.Assignment;
import io.tributary.core.Connectivity;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.flink.api.common.operators.ProcessingTimeService;

/**
 * Sends the leader's assignments. What a minibatch has changed goes out at once, unless that is far more than the
 * minibatch, as when a large component gets another id. The rest then waits in the graph, at a bit a vertex, and in its
 * checkpoints. It goes out a slice at a time whenever there is room downstream, between which edges and barriers pass.
 *
 * <p>A feed that is held sends nothing before the end of the edges but the erasures, whose ids no checkpoint may hold.
 */
final class AssignmentFeed<V> {
    private static final int SLICE = 4096;

    private final Connectivity<V> graph;
    private final Consumer<Assignment<V>> out;
    private final ProcessingTimeService timers;
    private final BooleanSupplier hasRoom;
    private boolean held;
    private boolean timerSet;

    AssignmentFeed(
            Connectivity<V> graph,
            Consumer<Assignment<V>> out,
            ProcessingTimeService timers,
            BooleanSupplier hasRoom,
            boolean held) {
        this.graph = graph;
        this.out = out;
        this.timers = timers;
        this.hasRoom = hasRoom;
        this.held = held;
        send(0); // starts on what a restored graph has left unsent
    }

    /** Sends what a minibatch with that many entries has changed. */
    void follow(int entries) {
        send(2 * entries + SLICE);
    }

    void beforeCheckpoint() {
        graph.takeAssignments(0, out);
    }

    void endOfEdges() {
        held = false;
        send(0);
    }

    void finish() {
        graph.takeAssignments(Integer.MAX_VALUE, out);
    }

    /** A timer that blocked in a full buffer would come again at once, and Flink would never get to read a barrier. */
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    private void send(int most) {
        if (!held && graph.takeAssignments(most, out) && !timerSet) {
            timerSet = true;
            timers.registerTimer(timers.getCurrentProcessingTime() + 1, now -> {
                timerSet = false;
                send(hasRoom.getAsBoolean() ? SLICE : 0);
            });
        }
    }
}

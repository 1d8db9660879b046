package io.tributary.kafka.internal.wiring;

import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.ordered.OrderedSplit;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How the topics of a graph are read.
 *
 * @param access how to reach them; null if there are none
 * @param bounded whether to stop at their present ends
 * @param skipLostEdges whether to go on when edges were deleted unread
 * @param stamped whether a query waits for the edges that were written before it
 * @param order where the one source of all edges starts, if they must come in one order
 * @param clock how the watermark is made, if one is
 */
public record ReadOptions(
        @Nullable KafkaAccess access,
        boolean bounded,
        boolean skipLostEdges,
        boolean stamped,
        @Nullable Order order,
        @Nullable Clock clock) {
    /**
     * The source that reads in order.
     *
     * @param id what its uids end in
     * @param start the positions that it takes over from other sources, unless it has saved some itself
     */
    public record Order(String id, List<OrderedSplit> start) {
        /** The source of a graph that has had no other. */
        public static final Order FROM_THE_START = new Order("changes", List.of());
    }
    /**
     * The promise that a watermark rests on.
     *
     * @param lateness how much older an edge may be than one that was written before it
     * @param unit the unit of the edges' times
     * @param suspects what to check when a time is far ahead
     */
    public record Clock(Duration lateness, TimeUnit unit, String suspects) implements Serializable {}
}

package io.tributary.flink.internal.wire;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;
import org.apache.flink.util.OutputTag;

/** The side outputs. */
public final class Outputs {
    private Outputs() {}

    public static <V> OutputTag<Answer<V>> answers() {
        return new OutputTag<>("answers", Wire.ANSWER.type());
    }

    public static <V> OutputTag<Component<V>> components() {
        return new OutputTag<>("components", Wire.COMPONENT.type());
    }

    public static <V> OutputTag<Assignment<V>> assignments() {
        return new OutputTag<>("assignments", Wire.ASSIGNMENT.type());
    }

    public static OutputTag<Stats> samples() {
        return new OutputTag<>("samples", Wire.STATS.type());
    }

    public static <V> OutputTag<RejectedEdge<V>> rejects() {
        return new OutputTag<>("rejects", Wire.REJECTED_EDGE.type());
    }

    public static <V> OutputTag<Refusal<V>> refusals() {
        return new OutputTag<>("refusals", Wire.REFUSAL.type());
    }
}

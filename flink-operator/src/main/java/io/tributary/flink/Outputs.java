package io.tributary.flink;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import org.apache.flink.util.OutputTag;

/** The side outputs. */
final class Outputs {
    private Outputs() {}

    static <V> OutputTag<Answer<V>> answers() {
        return new OutputTag<>("answers", Wire.ANSWER.type());
    }

    static <V> OutputTag<Component<V>> components() {
        return new OutputTag<>("components", Wire.COMPONENT.type());
    }

    static OutputTag<Stats> samples() {
        return new OutputTag<>("samples", Wire.STATS.type());
    }

    static <V> OutputTag<RejectedEdge<V>> rejects() {
        return new OutputTag<>("rejects", Wire.REJECTED_EDGE.type());
    }
}

package io.tributary.flink.internal.wire;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.OperatorOptions;
import java.util.List;
import org.apache.flink.util.OutputTag;

/** The streams that come out of a graph. Their names are those of the options that turn them on, where they cost something. */
public final class Outputs {
    private static final List<GraphOption<Boolean>> SWITCHES = List.of(
            EngineOptions.MERGES, EngineOptions.ASSIGNMENTS, OperatorOptions.COMPONENTS, OperatorOptions.SAMPLES);

    private Outputs() {}

    /** A spec under which the graph gives a stream. */
    public static <V> GraphSpec<V> turnOn(GraphSpec<V> spec, OutputTag<?> stream) {
        return SWITCHES.stream()
                .filter(option -> option.name().equals(stream.getId()))
                .findFirst()
                .map(option -> spec.with(option, true))
                .orElse(spec);
    }

    public static <V> OutputTag<Merge<V>> merges() {
        return new OutputTag<>("merges", Wire.MERGE.type());
    }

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

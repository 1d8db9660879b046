package io.tributary.flink.internal.topology;

import java.util.List;
import java.util.Objects;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.UnionTransformation;

/** Names the steps of one graph. Their uids are saved state. */
public record Steps(String graph) {
    /**
     * Chains a step without state to its input, and sends each of its blocks on without delay. Its uid follows the input's,
     * as Flink refuses to restore a step that had finished behind an input that is new.
     */
    public <T> SingleOutputStreamOperator<T> beside(
            DataStream<?> input, String step, SingleOutputStreamOperator<T> added) {
        if (input.getParallelism() > 0) {
            added.getTransformation().setParallelism(input.getParallelism(), false);
        }
        List<String> uids = input.getTransformation().getTransitivePredecessors().stream()
                .map(Transformation::getUid)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        return added.name(graph + " " + step)
                .uid(uid(step) + "/" + Integer.toHexString(uids.hashCode()))
                .setBufferTimeout(0);
    }

    /** As {@link #beside}, and keeps each input subtask's order, which spreading a part of a union over subtasks would not. */
    public <T> SingleOutputStreamOperator<T> besideInOrder(
            DataStream<?> input, String step, SingleOutputStreamOperator<T> added) {
        beside(input, step, added);
        return input.getTransformation() instanceof UnionTransformation ? added.setParallelism(1) : added;
    }

    public <T> SingleOutputStreamOperator<T> named(String step, SingleOutputStreamOperator<T> added) {
        return added.name(graph + " " + step).uid(uid(step));
    }

    private String uid(String step) {
        return "tributary/" + graph + "/" + step;
    }
}
